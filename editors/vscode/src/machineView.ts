import * as vscode from "vscode";
import { toPosition, toRange } from "./convert";
import { Follower } from "./follower";
import type { FromPage, ToPage } from "./messages";
import { pageHtml } from "./page";
import type { Location, MachinesQuery } from "./protocol";
import { isServed, type Server } from "./server";

const viewType = "rexls.machine";

/** Registers the commands of the machine view. There is at most one view. */
export function registerMachineView(server: Server, extensionUri: vscode.Uri): vscode.Disposable {
  let view: MachineView | undefined;

  const adopt = (panel: vscode.WebviewPanel): MachineView => {
    view?.panel.dispose();
    panel.onDidDispose(() => (view = undefined));
    return (view = new MachineView(panel, server, extensionUri));
  };

  // A code lens passes a query; the editor's menus pass a URI, and mean the cursor.
  const showMachine = async (argument?: MachinesQuery | vscode.Uri): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const wasVisible = view?.panel.visible ?? false;
    const { panel, follower } = view ?? adopt(vscode.window.createWebviewPanel(viewType, "Machine", beside));
    if (argument && "position" in argument) {
      panel.reveal(panel.viewColumn, true);
      const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(argument.uri));
      follower.show(document, toPosition(argument.position), argument.word);
      return;
    }
    // Asking for a view that is there already is how the keyboard gets into it.
    panel.reveal(panel.viewColumn, !wasVisible);
    if (editor && isServed(editor.document)) {
      follower.show(editor.document, editor.selection.active);
    }
  };

  return vscode.Disposable.from(
    vscode.commands.registerCommand("rexls.showMachine", showMachine),
    vscode.commands.registerCommand("rexls.togglePin", () => view?.follower.togglePin()),
    vscode.window.registerWebviewPanelSerializer(viewType, {
      deserializeWebviewPanel: (panel) => Promise.resolve(void adopt(panel)),
    }),
  );
}

/** Connects a panel to the editors: passes their events to the follower, and its scenes to the page. */
class MachineView {
  readonly follower: Follower;
  /** Where the cursor was last seen. A mere change of focus must not take away what a code lens has opened. */
  private cursor?: vscode.Location;

  constructor(
    readonly panel: vscode.WebviewPanel,
    server: Server,
    extensionUri: vscode.Uri,
  ) {
    const { webview } = panel;
    this.follower = new Follower(server, {
      isVisible: () => panel.visible,
      post: (message: ToPage) => void webview.postMessage(message),
    });
    const subscriptions = vscode.Disposable.from(
      this.follower,
      webview.onDidReceiveMessage((message: FromPage) => this.received(message)),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.cursorMoved(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === vscode.window.activeTextEditor) {
          this.cursorMoved(textEditor);
        }
      }),
      vscode.workspace.onDidChangeTextDocument((event) => this.follower.edited(event)),
      vscode.languages.onDidChangeDiagnostics(({ uris }) => this.follower.rechecked(uris)),
      server.onDidStart(() => this.follower.refresh()),
    );
    panel.onDidDispose(() => void subscriptions.dispose());

    const assets = vscode.Uri.joinPath(extensionUri, "dist");
    const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
    panel.iconPath = vscode.Uri.joinPath(extensionUri, "media", "state.svg");
    webview.options = { enableScripts: true, localResourceRoots: [assets] };
    webview.html = pageHtml({ script: asset("view.js"), style: asset("view.css"), origin: webview.cspSource });
    this.cursorMoved(vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0]);
  }

  private async received(message: FromPage): Promise<void> {
    switch (message.type) {
      case "ready":
        this.follower.pageLoaded();
        break;
      case "run":
        this.follower.run(message.word);
        break;
      case "togglePin":
        this.follower.togglePin();
        break;
      case "reveal":
        await this.reveal(message.location);
    }
  }

  private cursorMoved(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isServed(editor.document)) {
      return;
    }
    const { document, selection } = editor;
    if (this.cursor?.uri.toString() !== document.uri.toString() || !this.cursor.range.isEqual(selection)) {
      this.cursor = new vscode.Location(document.uri, selection);
      this.follower.cursorMoved(document, selection.active);
    }
  }

  private async reveal(location: Location): Promise<void> {
    const uri = vscode.Uri.parse(location.uri);
    const selection = toRange(location.range);
    const editors = vscode.window.visibleTextEditors;
    const editor = editors.find(({ document }) => document.uri.toString() === uri.toString()) ?? editors[0];
    // Following the cursor there would replace the diagram that was clicked.
    this.cursor = new vscode.Location(uri, selection);
    await vscode.window.showTextDocument(uri, {
      selection,
      viewColumn: editor?.viewColumn ?? vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
  }
}
