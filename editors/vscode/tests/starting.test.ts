/** Which binary starts, in a folder that is not trusted at first and that names one of its own. */

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { variable } from "./code-server.ts";
import { session } from "./session.ts";
import { type Workbench, eventually } from "./workbench.ts";

const test = session({
  untrusted: true,
  files: {
    "wrong.py": "print(nothing)\n",
    "wrong.lse": "1 + true\n",
    ".vscode/settings.json": JSON.stringify({ "minipy.path": "./own" }),
    own: `#!/bin/sh\necho "$1" >> "$0.log"\nexec '${variable("MINIPY")}' "$@"\n`,
  },
});

function configure(code: Workbench, settings: object): void {
  writeFileSync(path.join(code.installation.folder, ".vscode/settings.json"), JSON.stringify(settings));
}

async function hasStartedOwn(code: Workbench, times: number): Promise<void> {
  await eventually(() => {
    assert.equal(readFileSync(path.join(code.installation.folder, "own.log"), "utf8").match(/lsp/g)?.length, times);
  });
}

test("an untrusted folder is checked, but cannot choose the binary or run", async (code) => {
  await code.open("wrong.py");
  await code.counts(code.errors, 1);
  await code.command("minipy: Run");
  await code.sees(code.notifications, "Trust this folder");
  assert.equal(existsSync(path.join(code.installation.folder, "own.log")), false);
  assert.doesNotMatch(await code.notifications.innerText(), /minipy\.path/);
});

test("once trusted it can, and the restart command starts it again", async (code) => {
  await code.page.locator('[id="status.workspaceTrust"]').click();
  await code.page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await hasStartedOwn(code, 1);
  await code.command("View: Close All Editors");
  await code.open("wrong.py");
  await code.counts(code.errors, 1);
  await code.command("minipy: Restart Server");
  await hasStartedOwn(code, 2);
  await code.counts(code.errors, 1);
});

test("one setting turns it off for Python alone", async (code) => {
  await code.open("wrong.py");
  await code.counts(code.errors, 1);
  configure(code, { "minipy.python.enable": false });
  await code.counts(code.errors, 0);
  await code.counts(code.page.locator(".editor-actions .codicon-play"), 0);
  await code.dialect.waitFor({ state: "hidden" });
  await code.open("wrong.lse");
  await code.counts(code.errors, 1);
  await code.open("wrong.py");
  await code.counts(code.errors, 0);
});

test("a wrong path is named, and the extension's own binary serves", async (code) => {
  configure(code, { "minipy.path": "/nowhere/minipy" });
  await code.open("wrong.py");
  await code.sees(code.notifications, "/nowhere/minipy does not exist");
  await code.counts(code.errors, 1);
});

test("with no binary it says what to do, and then finds one on the PATH", async (code) => {
  const { home } = code.installation;
  const installed = readdirSync(path.join(home, "extensions")).find((name) => name.startsWith("minipy."));
  rmSync(path.join(home, "extensions", installed ?? "", "server/minipy"));
  await code.command("Notifications: Clear All Notifications");
  configure(code, {});
  await code.open("wrong.py");
  await code.sees(code.notifications, "minipy could not start. Install the extension built for this computer");
  await code.counts(code.errors, 0);
  mkdirSync(path.join(home, "bin"));
  symlinkSync(variable("MINIPY"), path.join(home, "bin/minipy"));
  await code.notifications.getByRole("button", { name: "Try Again" }).click();
  await code.counts(code.errors, 1);
});
