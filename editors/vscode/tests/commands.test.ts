import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Frame } from "playwright-core";
import { session } from "./session.ts";
import { eventually } from "./workbench.ts";

const AWKWARD = `-l'été "2" $(x) & co.py`;
const VARIABLE = "${userHome}.py";
const HALF = "print(7 / 2 * 1000 + 1)\n";

const test = session({
  settings: { "workbench.colorTheme": "Default Dark Modern" },
  files: {
    [AWKWARD]: "",
    [VARIABLE]: "print(111 * 111)\n",
    "star.py":
      "import turtle\nturtle.color('crimson')\nfor _ in range(5):\n    turtle.forward(200)\n    turtle.right(144)\n",
    "stages.py": 'x = 1 + 2\nprint(x * 14, "<b>bold</b>")\n',
    "answer.lse": "let x = 6 in x * 7\n",
    "failing.py": 'print(int("one"))\n',
    "first.py": "print('first')\nwhile True: pass\n",
    "second.py": "print('second')\nwhile True: pass\n",
    "half.py": HALF,
    "commented.py": `# minipy: course\n${HALF}`,
    "minipy/minipy.toml": 'dialect = "course"\n',
    "minipy/configured.py": `#!/usr/bin/env python3\n${HALF}`,
  },
});

async function assertStrict(view: Frame): Promise<void> {
  const policy = await view.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  assert.match(policy ?? "", /^default-src 'none'(; (img-src data:|(style|script)-src 'sha256-[^' ]+'))*;?$/);
}

test("the Run button saves, runs and reads input, whatever the file's name", async (code) => {
  await code.open(AWKWARD);
  await code.type("print('Hello', input('Who? ').upper())");
  await code.run();
  await code.sees(code.terminal, "Who?");
  await code.page.locator(".xterm.focus").waitFor();
  await code.type("zoé\n");
  await code.sees(code.terminal, "Hello ZOÉ");
  await code.open(VARIABLE);
  await code.run();
  await code.sees(code.terminal, "12321");
});

test("a turtle's drawing opens", async (code) => {
  await code.open("star.py");
  await code.run();
  const view = await code.webView();
  assert.ok((await view.locator("img").evaluate((image: HTMLImageElement) => image.naturalWidth)) >= 200);
  await assertStrict(view);
});

test("a run that fails shows its error", async (code) => {
  await code.open("failing.py");
  await code.run();
  await code.sees(code.terminal, "ValueError");
  await code.page.locator(".part.panel .codicon-check").waitFor();
  assert.doesNotMatch(await code.terminal.innerText(), /failed to launch/);
});

test("an endless run is stopped by the next one, and by Ctrl-C", async (code) => {
  const countRuns = (wanted: number) =>
    eventually(() => {
      const { stdout } = spawnSync("pgrep", ["-cf", `^${code.installation.home}/.* run `], { encoding: "utf8" });
      assert.equal(stdout, `${String(wanted)}\n`);
    });
  for (const word of ["first", "second"]) {
    await code.open(`${word}.py`);
    await code.run();
    await code.sees(code.terminal, word);
    await countRuns(1);
  }
  await code.page.locator(".xterm.focus").waitFor();
  await code.press("Control+c");
  await countRuns(0);
  await code.sees(code.terminal, "KeyboardInterrupt");
});

test("an unsaved file is checked and runs", async (code) => {
  await code.command("File: New Untitled Text File");
  await code.page.locator('[id="status.editor.mode"]').click();
  await code.pick("Python");
  await code.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  await code.type("print(1234 * x");
  await code.counts(code.errors, 1);
  await code.press("Backspace", "2");
  await code.run();
  await code.sees(code.terminal, "2468");
});

test("a derivation opens, folds, and follows the text", async (code) => {
  await code.open("stages.py");
  await code.command("minipy: Show Derivation");
  const view = await code.webView("Binop");
  await assertStrict(view);
  assert.equal(await view.locator("b", { hasText: "bold" }).count(), 0);
  await view
    .locator("figure button")
    .first()
    .click({ position: { x: 5, y: 5 } });
  await view.locator(".folded").waitFor();
  await code.code.click();
  await code.goTo(1, 5);
  await code.type("100");
  await code.webView("14042");
});

test("each stage opens", async (code) => {
  await code.open("stages.py");
  await code.goTo(1, 1);
  for (const [title, wanted] of [
    ["Tokens", '"<b>bold</b>"'],
    ["Parse Tree", "stages.py: parse-tree"],
    ["Abstract Syntax Tree", "stages.py: ast"],
    ["Scopes", "Global("],
    ["Types", "1 1 x int"],
    ["Typing Derivation", "typing derivation"],
    ["Derivation of This Line", "Assign"],
    ["Machine Code", "only LSE has code"],
  ] as const) {
    await code.command(`minipy: Show ${title}`);
    // VS Code may replace a page's frame while it is being read.
    await eventually(async () => assertStrict(await code.webView(wanted)));
  }
});

test("LSE runs and shows its code", async (code) => {
  await code.open("answer.lse");
  await code.run();
  await code.sees(code.terminal, "42");
  await code.page.locator(".editor-actions .codicon-type-hierarchy-sub").click();
  await code.page.getByRole("menuitem", { name: "Show Machine Code" }).hover();
  await code.press("Enter");
  await code.webView("build 6");
});

test("a click on the dialect changes the setting, and the run follows it", async (code) => {
  await code.open("half.py");
  for (const [before, after, output] of [
    ["python", "course", "3001"],
    ["course", "python", "3501.0"],
  ] as const) {
    await code.sees(code.dialect, `minipy: ${before}`);
    await code.dialect.click();
    await code.sees(code.dialect, `minipy: ${after}`);
    await code.run();
    await code.sees(code.terminal, output);
  }
});

test("a click on the dialect changes a comment, and overrides a minipy.toml", async (code) => {
  await code.page.locator(".explorer-item").getByText("minipy", { exact: true }).click();
  for (const [file, wanted] of [
    ["commented.py", `# minipy: python\n${HALF}`],
    ["minipy/configured.py", `#!/usr/bin/env python3\n# minipy: python\n${HALF}`],
  ] as const) {
    await code.open(path.basename(file));
    await code.sees(code.dialect, "minipy: course");
    await code.dialect.click();
    await code.sees(code.dialect, "minipy: python");
    await code.command("File: Save");
    await eventually(() => {
      assert.equal(readFileSync(path.join(code.installation.folder, file), "utf8"), wanted);
    });
  }
});
