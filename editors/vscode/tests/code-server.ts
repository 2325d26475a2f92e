/** A real VS Code with the VSIX installed, in a browser that can reach this computer alone. Needs editors/test's variables. */

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";
import { Workbench } from "./workbench.ts";

const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.tips.enabled": false,
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.startupPrompt": "never",
  "terminal.integrated.gpuAcceleration": "off",
};

export interface Options {
  files: Record<string, string>;
  settings?: object;
  untrusted?: true;
  /** Opens this file, and no folder. */
  alone?: string;
}

export function variable(name: string): string {
  return process.env[name] ?? assert.fail(`${name} is not set: run editors/test`);
}

export async function launch({ files, settings, untrusted, alone }: Options): Promise<Workbench> {
  const home = mkdtempSync(path.join(tmpdir(), "minipy-vscode-"));
  const folder = path.join(home, "l'atelier d'été");
  write(folder, files);
  write(home, {
    "config.yaml": "auth: none",
    // The only minipy is the one in the extension, until a test puts another in bin.
    ".profile": 'PATH="$HOME/bin"',
    "data/User/settings.json": JSON.stringify({ ...QUIET_SETTINGS, ...settings }),
  });
  const common = [
    variable("CODE_SERVER"),
    "--config=config.yaml",
    "--user-data-dir=data",
    "--extensions-dir=extensions",
  ];
  const env = { HOME: home, SHELL: "/bin/sh", PATH: "/usr/bin:/bin", LANG: "C.UTF-8", EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...common, "--install-extension", variable("VSIX")], {
    cwd: home,
    env,
    stdio: "pipe",
  });

  const flags = ["--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  if (!untrusted) flags.push("--disable-workspace-trust");
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const server = spawn(process.execPath, [...common, ...flags], {
    cwd: home,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(server, "exit");
  // Its group holds the extension host and the terminals, which Ctrl-C would not reach.
  const kill = () => {
    if (server.pid && server.exitCode === null && !server.signalCode) process.kill(-server.pid, "SIGKILL");
  };
  process.on("exit", kill);
  const close = async () => {
    await browser.close();
    kill();
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const address = await new Promise<string>((resolve, reject) => {
      let log = "";
      server.stdout.on("data", (chunk) => {
        const found = /http:\/\/127\.0\.0\.1:\d+\//.exec((log += String(chunk)));
        if (found) resolve(found[0]);
      });
      server.on("exit", () => {
        reject(new Error(`code-server stopped: ${log}`));
      });
    });
    const page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
    const workbench = new Workbench(page, { home, folder, close });
    const file = alone && `vscode-remote://${new URL(address).host}${encodeURI(path.join(folder, alone))}`;
    const query = new URLSearchParams(
      file ? { ew: "true", payload: JSON.stringify([["openFile", file]]) } : { folder },
    );
    await workbench.load(`${address}?${query.toString()}`);
    return workbench;
  } catch (error) {
    await close();
    throw error;
  }
}

function write(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}

function findChromium(): string {
  const candidates = variable("PATH")
    .split(path.delimiter)
    .map((folder) => path.join(folder, "chromium"));
  return candidates.find(existsSync) ?? assert.fail("chromium is not on the PATH");
}
