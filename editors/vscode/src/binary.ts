/** Choosing the `minipy` binary. */

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

const SUFFIX = process.platform === "win32" ? ".exe" : "";
const PATIENCE_MS = 20_000;

export interface Search {
  /** The absolute path of the first binary that works. */
  binary?: string;
  /** Why each one before it was passed over. */
  failures: string[];
}

/** Tries the setting, then the binary in the extension, then the PATH. */
export async function findBinary(extensionFolder: string): Promise<Search> {
  // In an untrusted folder VS Code hides that folder's value: see `restrictedConfigurations` in the manifest.
  const setting = vscode.workspace.getConfiguration("minipy").get("path", "").trim();
  const candidates: [string, () => string | Promise<string>][] = [
    ["The binary in the extension", () => bundled(extensionFolder)],
    ["The PATH", () => onPath("minipy")],
  ];
  if (setting) candidates.unshift(["The setting minipy.path", () => fromSetting(setting)]);

  const failures: string[] = [];
  for (const [origin, locate] of candidates) {
    try {
      return { binary: await verified(await locate()), failures };
    } catch (error) {
      failures.push(`${origin}: ${(error as Error).message}.`);
    }
  }
  return { failures };
}

function fromSetting(setting: string): string {
  const expanded = setting.replace(/^~(?=[\\/])/, () => homedir());
  if (path.isAbsolute(expanded)) return expanded;
  if (path.basename(expanded) === expanded) return onPath(expanded);
  const folder = vscode.workspace.workspaceFolders?.[0];
  if (!folder || !vscode.workspace.isTrusted) throw new Error(`the relative path ${setting} needs a trusted folder`);
  return path.join(folder.uri.fsPath, expanded);
}

async function bundled(extensionFolder: string): Promise<string> {
  const binary = path.join(extensionFolder, "server", `minipy${SUFFIX}`);
  // Some ways of unpacking an extension lose the mode. Where it cannot be set, running the binary tells.
  await chmod(binary, 0o755).catch(() => undefined);
  return binary;
}

/** The system's own search could find a file of the open folder, through a relative entry or on Windows. */
function onPath(name: string): string {
  const file = name.endsWith(SUFFIX) ? name : name + SUFFIX;
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const found = folders.map((folder) => path.join(folder, file)).find(existsSync);
  if (!found) throw new Error(`no ${name} was found`);
  return found;
}

async function verified(binary: string): Promise<string> {
  if (!existsSync(binary)) throw new Error(`${binary} does not exist`);
  const { stdout } = await promisify(execFile)(binary, ["--version"], { timeout: PATIENCE_MS }).catch(() => {
    throw new Error(`${binary} does not run on this computer`);
  });
  if (!stdout.startsWith("minipy ")) throw new Error(`${binary} is not minipy`);
  return binary;
}
