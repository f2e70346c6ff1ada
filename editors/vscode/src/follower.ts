import * as vscode from "vscode";
import { fromPosition, toPosition, toRange } from "./convert";
import { Latest } from "./latest";
import type { Scene, ToPage } from "./messages";
import { follow } from "./offsets";
import type { ClaimsQuery, Statement } from "./protocol";
import { describeError, isServed, type Server } from "./server";

export interface Page {
  isVisible(): boolean;
  post(message: ToPage): void;
}

/** A place in a document that moves with the edits around it. */
interface Anchor {
  document: vscode.TextDocument;
  offset: number;
}

/** Chooses the statement that the machine view shows, and keeps its scene up to date. */
export class Follower implements vscode.Disposable {
  private readonly latest = new Latest();
  /** The start of the statement on show. */
  private shown?: Anchor;
  /** A place to move to, if a statement is there. */
  private wanted?: Anchor;
  private word?: string;
  private scene: Scene = { pinned: false };

  constructor(
    private readonly server: Server,
    private readonly page: Page,
  ) {}

  dispose(): void {
    this.latest.dispose();
  }

  /** Shows the statement at a position, pinned or not, and runs it on the word if one is given. */
  show(document: vscode.TextDocument, position: vscode.Position, word?: string): void {
    const isOtherFile = document !== (this.wanted ?? this.shown)?.document;
    if (word !== undefined || isOtherFile) {
      this.word = word;
      this.page.post({ type: "word", word: word ?? "" });
    }
    this.wanted = { document, offset: document.offsetAt(position) };
    this.refresh();
  }

  cursorMoved(document: vscode.TextDocument, position: vscode.Position): void {
    const { pinned, statement } = this.scene;
    const isOnShow = document === this.shown?.document && statement && toRange(statement.range).contains(position);
    if (!pinned && (!isOnShow || this.wanted)) {
      this.show(document, position);
    }
  }

  edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (!isServed(document) || contentChanges.length === 0) {
      return;
    }
    for (const anchor of [this.shown, this.wanted]) {
      if (anchor?.document === document) {
        anchor.offset = follow(anchor.offset, contentChanges);
      }
    }
    // The statement's range is out of date, so the next move of the cursor must not be judged by it.
    this.wanted ??= this.shown && { ...this.shown };
    this.refresh();
  }

  /** New diagnostics are the only sign that an imported file has changed on disk. */
  rechecked(uris: readonly vscode.Uri[]): void {
    if (uris.some((uri) => uri.toString() === this.shown?.document.uri.toString())) {
      this.refresh();
    }
  }

  run(word: string): void {
    this.word = word;
    this.refresh();
  }

  togglePin(): void {
    this.present({ ...this.scene, pinned: !this.scene.pinned });
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document === this.shown?.document);
    if (editor) {
      this.cursorMoved(editor.document, editor.selection.active);
    }
  }

  /** VS Code loads the page afresh each time that it comes into sight. */
  pageLoaded(): void {
    this.page.post({ type: "word", word: this.word ?? "" });
    this.refresh();
  }

  refresh(): void {
    this.latest.schedule(async (token) => {
      if (!this.page.isVisible()) {
        return;
      }
      this.page.post({ type: "busy" });
      try {
        await this.load(token);
      } catch (error) {
        if (!token.isCancellationRequested) {
          this.present({ pinned: this.scene.pinned, problem: describeError(error) });
        }
      }
    });
  }

  private async load(token: vscode.CancellationToken): Promise<void> {
    // Between statements, the one on show stays.
    for (const { document, offset } of [this.wanted, this.shown].filter((anchor) => anchor !== undefined)) {
      const query = { uri: document.uri.toString(), position: fromPosition(document.positionAt(offset)) };
      const statement = document.isClosed ? null : await this.server.machines({ ...query, word: this.word }, token);
      throwIfCancelled(token);
      if (statement) {
        const start = { document, offset: document.offsetAt(toPosition(statement.range.start)) };
        this.moveTo(start, statement);
        if (statement.kind === "claim") {
          await this.loadClaim(query, token);
        }
        return;
      }
    }
    this.shown = this.wanted = undefined;
    this.present({ pinned: false });
  }

  private moveTo(start: Anchor, statement: Statement): void {
    const isSame = start.document === this.shown?.document && start.offset === this.shown.offset;
    const before = isSame ? this.scene : undefined;
    this.shown = start;
    this.wanted = undefined;
    // While a statement is half typed its last diagrams stay, but not their runs, which may be on another word.
    const kept = before?.statement?.machines.map((machine) => ({ ...machine, trace: undefined, traceError: undefined }));
    const machines = statement.error === undefined ? statement.machines : (kept ?? []);
    this.present({ pinned: this.scene.pinned, word: this.word, statement: { ...statement, machines }, claim: before?.claim });
  }

  /** Shows the claim at once, and again when its verdict is there. */
  private async loadClaim(query: ClaimsQuery, token: vscode.CancellationToken): Promise<void> {
    for (const decide of [false, true]) {
      const [claim] = await this.server.claims({ ...query, decide }, token);
      throwIfCancelled(token);
      this.present({ ...this.scene, claim });
      if (claim?.verdict !== undefined) {
        return;
      }
    }
  }

  private present(scene: Scene): void {
    this.scene = scene;
    this.page.post({ type: "scene", scene });
  }
}

function throwIfCancelled(token: vscode.CancellationToken): void {
  if (token.isCancellationRequested) {
    throw new vscode.CancellationError();
  }
}
