/** What a user does and sees in VS Code. */

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Frame, Locator, Page } from "playwright-core";

/** How long to wait for something that should happen. */
const PATIENCE_MS = 1000 * Number(process.env.PATIENCE_SECONDS ?? 60);
/** How long to wait before trying again. */
const MOMENT_MS = 3000;

interface Installation {
  home: string;
  folder: string;
  close: () => Promise<void>;
}

/** Tries until `attempt` stops failing. */
export async function eventually<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(200);
    }
  }
}

export class Workbench {
  readonly page: Page;
  readonly installation: Installation;

  constructor(page: Page, installation: Installation) {
    this.page = page;
    this.installation = installation;
    page.setDefaultTimeout(PATIENCE_MS);
  }

  get code(): Locator {
    return this.page.locator(".editor-instance .view-lines").first();
  }

  get dialect(): Locator {
    return this.page.locator('[id="minipy.minipy.dialect"]');
  }

  get errors(): Locator {
    return this.page.locator(".editor-instance .squiggly-error");
  }

  get notifications(): Locator {
    return this.page.locator(".notifications-toasts");
  }

  get terminal(): Locator {
    return this.page.locator(".terminal-wrapper.active .xterm-rows");
  }

  async load(address: string): Promise<void> {
    await this.page.goto(address);
    await this.page
      .locator(".explorer-item, .view-lines")
      .first()
      .waitFor({ timeout: 5 * PATIENCE_MS });
  }

  async open(name: string): Promise<void> {
    await this.page.locator(".explorer-item").getByText(name, { exact: true }).dblclick();
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
    await this.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  }

  /** A web view or a terminal that takes the focus late closes the palette. */
  async command(title: string): Promise<void> {
    await eventually(async () => {
      await this.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${title}`, { timeout: MOMENT_MS });
      await this.#choice(title).waitFor({ timeout: MOMENT_MS });
    });
    await this.#choice(title).click();
  }

  async pick(label: string): Promise<void> {
    await this.page.locator(".quick-input-box input").fill(label);
    await this.#choice(label).click();
  }

  async run(): Promise<void> {
    await this.page.locator(".editor-actions .codicon-play").click();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.press("Control+g");
    await this.page.locator(".quick-input-box input").fill(`:${String(line)}:${String(column)}`);
    await this.press("Enter");
    await this.isAt(line, column);
  }

  async isAt(line: number, column: number): Promise<void> {
    await this.sees(this.page.locator('[id="status.editor.selection"]'), `Ln ${String(line)}, Col ${String(column)}`);
  }

  async hover(wanted: string): Promise<void> {
    await this.summon(["Control+k", "Control+i"], ".monaco-hover", wanted);
  }

  /** VS Code drops a pop-up that it is preparing if anything moves meanwhile, so the keys may be pressed again. */
  async summon(keys: string[], popUp: string, wanted: string): Promise<void> {
    await eventually(async () => {
      await this.press("Escape", ...keys);
      await this.page.locator(`${popUp}:visible`, { hasText: wanted }).waitFor({ timeout: MOMENT_MS });
    });
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  async sees(place: Locator, wanted: string): Promise<void> {
    await eventually(async () => {
      const text = (await place.filter({ visible: true }).allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
      assert.ok(text.includes(wanted), `${JSON.stringify(wanted)} is not in ${JSON.stringify(text)}`);
    });
  }

  async counts(place: Locator, wanted: number): Promise<void> {
    await eventually(async () => {
      assert.equal(await place.count(), wanted);
    });
  }

  /** The web view that shows this text, or with none an image. */
  async webView(text?: string): Promise<Frame> {
    return eventually(async () => {
      for (const frame of this.page.frames().filter((frame) => frame.parentFrame()?.parentFrame())) {
        if (await frame.locator(text ? "body" : "img", { hasText: text }).isVisible()) return frame;
      }
      assert.fail(`no web view shows ${text ?? "an image"}`);
    });
  }

  /** Closes whatever a test has left open, and saves nothing. */
  async tidy(): Promise<void> {
    const tabs = this.page.locator(".tabs-container .tab");
    if ((await tabs.count()) === 0) return;
    await this.press("Escape");
    const discard = this.page.getByRole("button", { name: "Don't Save" });
    await this.command("View: Close All Editors");
    await eventually(async () => {
      if (await discard.isVisible()) await discard.click({ timeout: MOMENT_MS });
      assert.equal(await tabs.count(), 0);
    });
  }

  #choice(label: string): Locator {
    return this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true }).first();
  }
}
