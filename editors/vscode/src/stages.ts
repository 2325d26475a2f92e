/** The stages of a program, shown beside it and kept up to date with it. */

import * as vscode from "vscode";
import { fileName } from "./documents.ts";
import { textPage } from "./pages.ts";
import { Panel } from "./panel.ts";
import type { Server, View } from "./server.ts";

export interface Stage {
  command: string;
  title: string;
  view: View;
  atCursor?: true;
}

export const STAGES: Stage[] = [
  { command: "minipy.showTokens", title: "Tokens", view: { what: "tokens", format: "text" } },
  { command: "minipy.showParseTree", title: "Parse tree", view: { what: "parse-tree", format: "html" } },
  { command: "minipy.showSyntaxTree", title: "Syntax tree", view: { what: "ast", format: "html" } },
  { command: "minipy.showScopes", title: "Scopes", view: { what: "scopes", format: "text" } },
  { command: "minipy.showTypes", title: "Types", view: { what: "types", format: "text" } },
  {
    command: "minipy.showTypingDerivation",
    title: "Typing",
    view: { what: "types", format: "html", derivation: true },
  },
  { command: "minipy.showDerivation", title: "Derivation", view: { what: "derivation", format: "html" } },
  {
    command: "minipy.showLineDerivation",
    title: "Derivation",
    view: { what: "derivation", format: "html" },
    atCursor: true,
  },
  { command: "minipy.showCode", title: "Code", view: { what: "code", format: "text" } },
];

/** A derivation runs the program, which is too much for every keystroke. */
const PAUSE_MS = 400;

export class StageView implements vscode.Disposable {
  readonly #server: Server;
  readonly #stage: Stage;
  readonly #panel = new Panel();
  readonly #listener: vscode.Disposable;
  #shown: { document: vscode.TextDocument; view: View } | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(server: Server, stage: Stage) {
    this.#server = server;
    this.#stage = stage;
    // The server publishes diagnostics after each change of the text or of the dialect.
    this.#listener = vscode.languages.onDidChangeDiagnostics(({ uris }) => {
      if (this.#panel.isOpen && uris.some((uri) => uri.toString() === this.#shown?.document.uri.toString())) {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => void this.#refresh(), PAUSE_MS);
      }
    });
  }

  async open({ document, selection }: vscode.TextEditor): Promise<void> {
    const line = this.#stage.atCursor && selection.active.line + 1;
    const view = { ...this.#stage.view, line };
    this.#shown = { document, view };
    const title = `${this.#stage.title} of ${fileName(document)}${line ? `:${String(line)}` : ""}`;
    this.#panel.open(title, await this.#page(document, view));
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#listener.dispose();
    this.#panel.dispose();
  }

  async #refresh(): Promise<void> {
    const shown = this.#shown;
    if (!shown || shown.document.isClosed) return;
    const { version } = shown.document;
    const page = await this.#page(shown.document, shown.view);
    if (shown === this.#shown && version === shown.document.version) this.#panel.update(page);
  }

  /** A program that does not get as far as this stage shows its errors instead. */
  async #page(document: vscode.TextDocument, view: View): Promise<string> {
    try {
      const content = await this.#server.show(document, view);
      return view.format === "html" ? content : textPage(content);
    } catch (error) {
      return textPage((error as Error).message);
    }
  }
}
