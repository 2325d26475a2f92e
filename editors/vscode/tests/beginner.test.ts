/** A beginner opens one file, and no folder. The README's picture is a copy of target/screenshots/vscode.png. */

import path from "node:path";
import { variable } from "./code-server.ts";
import { session } from "./session.ts";

const PROGRAM = `def main():
    age = input("Your age? ")
    print("Next year you will be", next_year(age))

def next_year(age):
    return age + 1

main()
`;

const test = session({
  files: { "birthday.py": PROGRAM },
  alone: "birthday.py",
  settings: { "editor.hover.above": false, "breadcrumbs.enabled": false, "workbench.activityBar.location": "hidden" },
});

test("a mistake is explained, and once mended the program runs", async (code) => {
  await code.page.setViewportSize({ width: 820, height: 440 });
  await code.sees(code.dialect, "python");
  await code.counts(code.errors, 1);
  await code.sees(code.code, "age: str");
  await code.goTo(6, 13);
  await code.hover("cannot add");
  for (const busy of [/Activating Ext/, /Checking for quick/]) await code.counts(code.page.getByText(busy), 0);
  await code.page.screenshot({ path: path.join(variable("SCREENSHOTS"), "vscode.png") });

  await code.press("Escape", "End", "Shift+Home");
  await code.type("return int(age) + 1");
  await code.counts(code.errors, 0);
  await code.run();
  await code.sees(code.terminal, "Your age?");
  await code.page.locator(".xterm.focus").waitFor();
  await code.type("17\n");
  await code.sees(code.terminal, "Next year you will be 18");
});
