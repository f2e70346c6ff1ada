import * as vscode from "vscode";
import { registerClaimTests } from "./claimTests";
import { registerMachineView } from "./machineView";
import { Server } from "./server";
import { registerSymbolInput } from "./symbolInput";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.asAbsolutePath("bin"));
  running = server;
  void server.restart();
  context.subscriptions.push(
    vscode.commands.registerCommand("rexls.restartServer", () => server.restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("rexls.path")) {
        await server.restart();
      }
    }),
    registerSymbolInput(),
    registerMachineView(server, context.extensionUri),
    registerClaimTests(server),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
