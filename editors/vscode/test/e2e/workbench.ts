import assert from "node:assert/strict";
import * as path from "node:path";
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";
import { root } from "../../scripts/bundle";
import { eventually, patience } from "../support/browser";

/** How long to wait for what a gesture should bring up, before making the gesture again. */
const briefly = { timeout: 10_000 };

/** VS Code's window, used as a person would. A gesture that comes too early is lost, so most are repeated until they work. */
export class Workbench {
  private constructor(readonly page: Page) {}

  static async open(browser: Browser, url: string, folder: string): Promise<Workbench> {
    const page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
    page.setDefaultTimeout(patience);
    await page.route((target) => target.protocol.startsWith("http") && target.origin !== url, (route) => route.abort());
    await page.goto(`${url}/?folder=${encodeURIComponent(folder)}`);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    return new Workbench(page);
  }

  get editor(): Locator {
    return this.page.locator(".editor-instance .monaco-editor").first();
  }

  get machineView(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  async runCommand(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    await this.pick(name, name);
    await this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"]`).waitFor();
  }

  /** Puts the cursor at a line and a column, counted from 1. */
  async goTo(line: number, column: number): Promise<void> {
    await this.page.locator(".editor-group-container .tab.active").first().click();
    await this.pick(`:${line}:${column}`, `Go to line ${line}`);
    await this.page.locator(".statusbar").getByText(`Ln ${line}, Col ${column}`).waitFor();
  }

  async hover(): Promise<Locator> {
    const hover = this.page.locator(".monaco-resizable-hover .monaco-hover:visible").filter({ hasText: /\w/ });
    await eventually(async () => {
      await this.runCommand("Show or Focus Hover");
      await hover.waitFor(briefly);
    });
    return hover;
  }

  /** Applies the code action at the cursor that has this title. */
  async applyAction(title: string | RegExp): Promise<void> {
    const row = this.page.locator(".action-widget .monaco-list-row.action").filter({ hasText: title }).first();
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+.");
      await row.waitFor(briefly);
      // The menu ignores the mouse until it has moved.
      await row.hover({ ...briefly, force: true });
      await row.click(briefly);
    });
  }

  async expectText(pattern: RegExp): Promise<void> {
    await eventually(async () => assert.match(await this.visibleText(), pattern));
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(root, "screenshots", `${name}.png`) });
  }

  /** The editor reuses its lines' elements, so their order in the page is not their order on the screen. */
  private async visibleText(): Promise<string> {
    const lines = await this.editor.locator(".view-lines > .view-line").evaluateAll((elements) =>
      elements.map((element) => ({ top: element.getBoundingClientRect().top, text: element.textContent })),
    );
    return lines.sort((a, b) => a.top - b.top).map(({ text }) => text.replaceAll("\u00a0", " ")).join("\n");
  }

  private async pick(query: string, label: string): Promise<void> {
    const widget = this.page.locator(".quick-input-widget");
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await widget.locator(".quick-input-box input").fill(query, briefly);
      await widget.locator(".monaco-list-row").filter({ hasText: label }).first().click(briefly);
    });
    await widget.waitFor({ state: "hidden" });
  }
}
