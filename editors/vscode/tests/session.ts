import path from "node:path";
import { after, before, test } from "node:test";
import { type Options, launch, variable } from "./code-server.ts";
import type { Workbench } from "./workbench.ts";

/** Starts one VS Code for a file of tests, and gives the function that declares them. Each leaves a screenshot. */
export function session(options: Options): (name: string, body: (code: Workbench) => Promise<void>) => void {
  let launched: Promise<Workbench>;
  before(() => (launched = launch(options)));
  after(async () => (await launched).installation.close());
  return (name, body) => {
    test(name, async () => {
      const code = await launched;
      try {
        await body(code);
      } finally {
        await code.page.screenshot({ path: path.join(variable("SCREENSHOTS"), `${name.replace(/\W+/g, "-")}.png`) });
        await code.tidy();
      }
    });
  };
}
