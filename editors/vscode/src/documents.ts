/** Which documents are ours. */

import path from "node:path";
import * as vscode from "vscode";

export const PYTHON = "python";
export const LSE = "minipy-lse";
/** Not the old versions that a diff shows, nor the cells of a notebook. */
const SCHEMES = ["file", "untitled"];

interface Manifest {
  contributes: { languages: { id: string }[] };
}

export function servesPython(): boolean {
  return vscode.workspace.getConfiguration("minipy").get("python.enable", true);
}

export function selector(extension: vscode.Extension<unknown>): { scheme: string; language: string }[] {
  const languages = (extension.packageJSON as Manifest).contributes.languages.map(({ id }) => id);
  if (servesPython()) languages.push(PYTHON);
  return SCHEMES.flatMap((scheme) => languages.map((language) => ({ scheme, language })));
}

export function isServedPython(document: vscode.TextDocument): boolean {
  return document.languageId === PYTHON && SCHEMES.includes(document.uri.scheme) && servesPython();
}

/** The editor that a command is about. A button gives its file; a view beside the code may have the focus. */
export function programEditor(uri?: vscode.Uri): vscode.TextEditor {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const clicked = visibleTextEditors.find(({ document }) => document.uri.toString() === uri?.toString());
  const editor = clicked ?? activeTextEditor ?? visibleTextEditors.find(({ document }) => isProgram(document));
  if (editor && isProgram(editor.document)) return editor;
  throw new Error(
    editor?.document.languageId === PYTHON && !servesPython()
      ? "minipy is turned off for Python files. The setting minipy.python.enable turns it on."
      : "Open a Python or LSE file first.",
  );
}

export function fileName(document: vscode.TextDocument): string {
  return path.posix.basename(document.uri.path);
}

function isProgram(document: vscode.TextDocument): boolean {
  return isServedPython(document) || document.languageId === LSE;
}
