import * as vscode from "vscode";

/** How long the keyboard must rest before the server is asked; shorter than anyone notices. */
const restMilliseconds = 80;

/** Runs only the latest of a series of jobs: each one cancels the one before, whether it waits or runs. */
export class Latest implements vscode.Disposable {
  private timer?: NodeJS.Timeout;
  private source?: vscode.CancellationTokenSource;

  schedule(job: (token: vscode.CancellationToken) => Promise<void>): void {
    this.dispose();
    this.source = new vscode.CancellationTokenSource();
    const { token } = this.source;
    this.timer = setTimeout(() => void job(token), restMilliseconds);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.source?.cancel();
  }
}
