import assert from "node:assert/strict";
import { SAMPLES } from "./samples.ts";
import { session } from "./session.ts";
import { eventually } from "./workbench.ts";

const test = session({
  files: {
    "double.py": 'def double(number):\n    """Twice as much."""\n    return number * 2\nprint("é", double(4))\n',
    "typo.py": "total = 1\nprint(totl, total)\n",
    ...Object.fromEntries(SAMPLES.map(({ file, lines }) => [file, lines.join("\n") + "\n"])),
  },
});

test("a diagnostic appears and clears on typing", async (code) => {
  await code.open("double.py");
  await code.goTo(3, 12);
  await code.type("x");
  await code.counts(code.errors, 1);
  await code.hover("is not defined");
  await code.press("Backspace");
  await code.counts(code.errors, 0);
});

test("hover, definition and rename", async (code) => {
  await code.open("double.py");
  await code.goTo(4, 13);
  await code.hover("Twice as much.");
  await code.press("Escape", "F12");
  await code.isAt(1, 5);
  await code.press("F2");
  await code.page.locator(".rename-box input:focus").fill("twice");
  await code.press("Enter");
  await code.sees(code.code, "def twice(");
  await code.sees(code.code, 'print("é", twice(');
});

test("a quick fix", async (code) => {
  await code.open("typo.py");
  await code.counts(code.errors, 1);
  await code.goTo(2, 8);
  await code.summon(["Control+."], ".action-widget .focused", "total");
  await code.press("Enter");
  await code.sees(code.code, "print(total, total)");
  await code.counts(code.errors, 0);
});

test("each other file type has colours and diagnostics", async (code) => {
  for (const { file, diagnostic } of SAMPLES) {
    await code.open(file);
    await eventually(async () => {
      const colours = await code.code
        .locator("[class^=mtk]")
        .evaluateAll((all) => all.map((span) => span.classList[0]));
      assert.ok(new Set(colours).size >= 3, `${file} has no colours`);
    });
    await code.page
      .locator(".editor-instance :is(.squiggly-error, .squiggly-warning)")
      .first()
      .waitFor({ state: "attached" });
    await code.command("Go to Next Problem (Error, Warning, Info)");
    await code.sees(code.page.locator(".marker-widget"), diagnostic);
    await code.press("Escape");
  }
});
