import * as vscode from "vscode";

/** A web view beside the code. It is reused until the user closes it. */
export class Panel implements vscode.Disposable {
  #panel: vscode.WebviewPanel | undefined;

  get isOpen(): boolean {
    return this.#panel !== undefined;
  }

  open(title: string, html: string): void {
    if (!this.#panel) {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const options = { enableFindWidget: true, enableScripts: true, enableForms: false, localResourceRoots: [] };
      this.#panel = vscode.window.createWebviewPanel("minipy", title, place, options);
      this.#panel.onDidDispose(() => (this.#panel = undefined));
    }
    this.#panel.title = title;
    this.#panel.reveal(undefined, true);
    this.update(html);
  }

  update(html: string): void {
    if (this.#panel) this.#panel.webview.html = html;
  }

  dispose(): void {
    this.#panel?.dispose();
  }
}
