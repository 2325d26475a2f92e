import * as vscode from "vscode";
import { DialectStatus, SWITCH_DIALECT, switchDialect } from "./dialect.ts";
import { programEditor } from "./documents.ts";
import { Runner } from "./run.ts";
import { Server } from "./server.ts";
import { STAGES, StageView } from "./stages.ts";

let active: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (active = new Server(context.extension));
  const runner = new Runner(server);
  let applied = startingConditions();
  // Trusting a folder also changes the settings, and the two events must give one restart.
  const follow = async (): Promise<void> => {
    if (applied === startingConditions()) return;
    applied = startingConditions();
    await server.restart();
  };
  context.subscriptions.push(
    runner,
    new DialectStatus(server),
    programCommand("minipy.run", (editor) => runner.run(editor)),
    programCommand(SWITCH_DIALECT, (editor) => switchDialect(server, editor)),
    ...STAGES.flatMap((stage) => {
      const view = new StageView(server, stage);
      return [view, programCommand(stage.command, (editor) => view.open(editor))];
    }),
    vscode.commands.registerCommand("minipy.restart", () => server.restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(follow),
    vscode.workspace.onDidChangeConfiguration(follow),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await active?.stop();
}

/** All that decides which binary starts, and for which files. */
function startingConditions(): string {
  const settings = vscode.workspace.getConfiguration("minipy");
  const binary = settings.get<string>("path", "");
  return JSON.stringify([binary, binary !== "" && vscode.workspace.isTrusted, settings.get("python.enable")]);
}

function programCommand(name: string, action: (editor: vscode.TextEditor) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(name, async (argument: unknown) => {
    try {
      await action(programEditor(argument instanceof vscode.Uri ? argument : undefined));
    } catch (error) {
      void vscode.window.showErrorMessage((error as Error).message);
    }
  });
}
