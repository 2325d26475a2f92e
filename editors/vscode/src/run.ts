/** Running a program in the terminal. It is a task with a list of arguments, so no file name needs quoting. */

import { rmSync } from "node:fs";
import { mkdtemp, readFile, stat, writeFile } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import { LSE, fileName } from "./documents.ts";
import { drawingPage } from "./pages.ts";
import { Panel } from "./panel.ts";
import type { Server } from "./server.ts";

const TASK_TYPE = "minipy";

export class Runner implements vscode.Disposable {
  readonly #server: Server;
  readonly #drawing = new Panel();
  #scratch: string | undefined;
  #current: { execution: vscode.TaskExecution; ended: Promise<void> } | undefined;
  #isStarting = false;

  constructor(server: Server) {
    this.#server = server;
  }

  /** A program that is still running is stopped first. */
  async run({ document }: vscode.TextEditor): Promise<void> {
    if (!vscode.workspace.isTrusted) throw new Error("Trust this folder to run its programs in the terminal.");
    if (this.#isStarting) return;
    this.#isStarting = true;
    try {
      this.#current?.execution.terminate();
      await this.#current?.ended;
      await this.#start(document);
    } finally {
      this.#isStarting = false;
    }
  }

  dispose(): void {
    this.#drawing.dispose();
    if (this.#scratch) rmSync(this.#scratch, { recursive: true, force: true });
  }

  async #start(document: vscode.TextDocument): Promise<void> {
    const file = await this.#onDisk(document);
    const { dir, base, name } = path.parse(file);
    const dialect = await this.#server.dialect(document);
    const run = dialect ? ["run", "--dialect", dialect.dialect, "--"] : ["run", "--"];
    const binary = await this.#server.binary();
    // A short name reads better in errors, but a window with no folder only starts terminals in the home folder.
    const command = vscode.workspace.workspaceFolders?.length
      ? execution(binary, [...run, base], dir)
      : execution(binary, [...run, file], homedir());
    const task = new vscode.Task({ type: TASK_TYPE }, vscode.TaskScope.Workspace, "Run", "minipy", command);
    task.presentationOptions = { clear: true, echo: false, focus: true, showReuseMessage: false };

    const drawing = path.join(dir, `${name}.svg`);
    const before = await modified(drawing);
    const ended = nextEnd();
    this.#current = { execution: await vscode.tasks.executeTask(task), ended };
    void ended.then(async () => {
      this.#current = undefined;
      const after = await modified(drawing);
      if (after === undefined || after === before) return;
      this.#drawing.open(`Drawing of ${fileName(document)}`, drawingPage(await readFile(drawing)));
    });
  }

  /** Saves the file. It is copied if it has no path, or one that minipy or VS Code's `${…}` would misread. */
  async #onDisk(document: vscode.TextDocument): Promise<string> {
    const { scheme, fsPath } = document.uri;
    const isLse = document.languageId === LSE;
    if (scheme === "file") {
      if (document.isDirty && !(await document.save())) throw new Error(`${fileName(document)} could not be saved.`);
      if (!fsPath.includes("${") && isLse === fsPath.toLowerCase().endsWith(".lse")) return fsPath;
    }
    this.#scratch ??= await mkdtemp(path.join(tmpdir(), "minipy-"));
    const copy = path.join(this.#scratch, isLse ? "program.lse" : "program.py");
    await writeFile(copy, document.getText());
    return copy;
  }
}

/** After a quick exit with code 1, VS Code would say "failed to launch" under the program's own error. */
function execution(binary: string, args: string[], cwd: string): vscode.ProcessExecution {
  return process.platform === "win32"
    ? new vscode.ProcessExecution(binary, args, { cwd })
    : new vscode.ProcessExecution("/bin/sh", ["-c", 'trap : INT; "$@"; exit 0', "sh", binary, ...args], { cwd });
}

function nextEnd(): Promise<void> {
  return new Promise((resolve) => {
    const listener = vscode.tasks.onDidEndTask(({ execution }) => {
      if (execution.task.definition.type !== TASK_TYPE) return;
      listener.dispose();
      resolve();
    });
  });
}

async function modified(file: string): Promise<number | undefined> {
  return (await stat(file).catch(() => undefined))?.mtimeMs;
}
