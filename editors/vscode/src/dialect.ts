/** The dialect in the status bar. */

import * as vscode from "vscode";
import { isServedPython } from "./documents.ts";
import type { Dialect, Server } from "./server.ts";

export const SWITCH_DIALECT = "minipy.switchDialect";
const COMMENT = /(?<=#\s*minipy:\s*)(course|python)(?=\s*(#|$))/;
const COMMENT_LINES = 3;
/** A `#!` line and a `coding:` line only count at the very top. */
const STAYS_ON_TOP = /^#!|^\s*#.*coding[:=]/;

export class DialectStatus implements vscode.Disposable {
  readonly #server: Server;
  readonly #item = vscode.window.createStatusBarItem("dialect", vscode.StatusBarAlignment.Right, 100);
  readonly #disposables: Pick<vscode.Disposable, "dispose">[];

  constructor(server: Server) {
    this.#server = server;
    this.#item.name = "minipy Dialect";
    this.#item.command = SWITCH_DIALECT;
    // The server publishes diagnostics whenever a dialect changes, whatever the cause.
    const events = [
      vscode.window.onDidChangeActiveTextEditor,
      vscode.languages.onDidChangeDiagnostics,
      server.onDidRestart,
    ];
    this.#disposables = [this.#item, ...events.map((listen) => listen(() => void this.#refresh()))];
  }

  dispose(): void {
    for (const disposable of this.#disposables) disposable.dispose();
  }

  async #refresh(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    const current = document && isServedPython(document) && (await this.#server.dialect(document).catch(() => null));
    if (document !== vscode.window.activeTextEditor?.document) return;
    if (!current) {
      this.#item.hide();
      return;
    }
    const how = isFromSetting(current) ? "the setting minipy.dialect" : "a comment in this file";
    this.#item.text = `minipy: ${current.dialect}`;
    this.#item.tooltip = `Switch to the ${other(current)} dialect, through ${how}`;
    this.#item.show();
  }
}

export async function switchDialect(server: Server, { document }: vscode.TextEditor): Promise<void> {
  const current = await server.dialect(document);
  if (!current) throw new Error("Only a Python file has a dialect.");
  if (isFromSetting(current)) {
    const settings = vscode.workspace.getConfiguration("minipy");
    const isGlobal = settings.inspect("dialect")?.workspaceValue === undefined;
    await settings.update("dialect", other(current), isGlobal);
  } else {
    // A minipy.toml speaks for other files too, so it is overridden and not rewritten.
    const edit = new vscode.WorkspaceEdit();
    edit.set(document.uri, [commentEdit(document, other(current))]);
    await vscode.workspace.applyEdit(edit);
  }
}

function commentEdit(document: vscode.TextDocument, dialect: string): vscode.TextEdit {
  const top = Array.from({ length: Math.min(COMMENT_LINES, document.lineCount) }, (_, line) => document.lineAt(line));
  for (const { text, lineNumber } of top) {
    const found = COMMENT.exec(text);
    if (!found) continue;
    const range = new vscode.Range(lineNumber, found.index, lineNumber, found.index + found[0].length);
    return vscode.TextEdit.replace(range, dialect);
  }
  const above = top.slice(0, COMMENT_LINES - 1).findLast(({ text }) => STAYS_ON_TOP.test(text));
  return above
    ? vscode.TextEdit.insert(above.range.end, `\n# minipy: ${dialect}`)
    : vscode.TextEdit.insert(new vscode.Position(0, 0), `# minipy: ${dialect}\n`);
}

function isFromSetting({ source }: Dialect): boolean {
  return source === "setting" || source === "default";
}

function other({ dialect }: Dialect): string {
  return dialect === "course" ? "python" : "course";
}
