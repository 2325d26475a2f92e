/** The language server: its life, and its two commands. */

import * as vscode from "vscode";
import { ExecuteCommandRequest, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { findBinary } from "./binary.ts";
import { selector } from "./documents.ts";

export interface Dialect {
  dialect: "course" | "python";
  source: "flag" | "comment" | "minipy.toml" | "setting" | "default";
}

/** The options of `minipy show`. */
export interface View {
  what: string;
  format: "text" | "html";
  derivation?: boolean;
  line?: number;
}

interface Running {
  binary: string;
  client: LanguageClient;
}

const ADVICE = "Install the extension built for this computer, or set minipy.path to a minipy binary.";

export class Server {
  readonly #extension: vscode.Extension<unknown>;
  readonly #log = vscode.window.createOutputChannel("minipy", { log: true });
  readonly #restarted = new vscode.EventEmitter<void>();
  /** Each restart is chained to the one before, so that two servers never overlap. */
  #running = Promise.resolve<Running | undefined>(undefined);
  readonly onDidRestart = this.#restarted.event;

  constructor(extension: vscode.Extension<unknown>) {
    this.#extension = extension;
  }

  async restart(): Promise<void> {
    this.#running = this.stop().then(() => this.#start());
    await this.#running;
    this.#restarted.fire();
  }

  async stop(): Promise<void> {
    // A server that has died cannot be stopped, and need not be.
    await (await this.#running)?.client.dispose().catch(() => undefined);
  }

  async binary(): Promise<string> {
    return (await this.#required()).binary;
  }

  /** Null for a file that is not Python. */
  dialect(document: vscode.TextDocument): Promise<Dialect | null> {
    return this.#execute("minipy.dialect", document, {});
  }

  async show(document: vscode.TextDocument, view: View): Promise<string> {
    return (await this.#execute<{ content: string }>("minipy.show", document, view)).content;
  }

  async #execute<Result>(command: string, document: vscode.TextDocument, options: object): Promise<Result> {
    const { client } = await this.#required();
    const argument = { uri: client.code2ProtocolConverter.asUri(document.uri), ...options };
    return (await client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [argument] })) as Result;
  }

  async #required(): Promise<Running> {
    const running = await this.#running;
    if (!running) throw new Error(`minipy is not running. ${ADVICE}`);
    return running;
  }

  async #start(): Promise<Running | undefined> {
    const { binary, failures } = await findBinary(this.#extension.extensionPath);
    if (!binary) {
      void this.#complain(`minipy could not start. ${ADVICE} ${failures.join(" ")}`);
      return undefined;
    }
    if (failures.length > 0) void this.#complain(`${failures.join(" ")} Using ${binary} instead.`, "warning");
    const options = {
      documentSelector: selector(this.#extension),
      outputChannel: this.#log,
      // A message that a restart cuts short is only logged. A crash still gets a notification.
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    };
    const client = new LanguageClient("minipy", "minipy", { command: binary, args: ["lsp"] }, options);
    try {
      this.#log.info(`Starting ${binary}`);
      await client.start();
      return { binary, client };
    } catch {
      void this.#complain(`minipy could not start. ${ADVICE} ${binary} stopped at once.`);
      return undefined;
    }
  }

  async #complain(message: string, level: "error" | "warning" = "error"): Promise<void> {
    this.#log.warn(message);
    const show = level === "error" ? vscode.window.showErrorMessage : vscode.window.showWarningMessage;
    const choice = await show(message, "Open Setting", "Try Again");
    if (choice === "Open Setting") await vscode.commands.executeCommand("workbench.action.openSettings", "minipy.path");
    if (choice === "Try Again") await this.restart();
  }
}
