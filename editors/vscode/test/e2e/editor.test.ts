// The packaged extension and its server, in a real VS Code. Each test leaves a picture in screenshots/.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import type { Browser } from "playwright-core";
import { eventually, expectTexts, launchBrowser } from "../support/browser";
import { scratchFolder } from "../support/scratch";
import { type CodeServer, startCodeServer } from "./codeServer";
import { Workbench } from "./workbench";

let server: CodeServer | undefined;
let browser: Browser | undefined;

before(async () => {
  server = await startCodeServer();
  browser = await launchBrowser();
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

/** Runs a test in a window of its own, on a fresh copy of the workspace, with one file open. */
function scenario(title: string, file: string, settings: object, steps: (workbench: Workbench) => Promise<void>): void {
  const play = async (): Promise<void> => {
    assert.ok(server && browser);
    const folder = path.join(scratchFolder(), "machines");
    fs.cpSync(path.join(__dirname, "workspace"), folder, { recursive: true });
    server.configure(settings);
    const workbench = await Workbench.open(browser, server.url, folder);
    try {
      await workbench.openFile(file);
      await steps(workbench);
    } finally {
      await workbench.screenshot(title.replace(/\W+/g, "-"));
      await workbench.page.close();
    }
  };
  // On a starved machine VS Code can give up on its extension host, so a scenario gets a second window.
  test(title, (context) =>
    play().catch((error: unknown) => {
      context.diagnostic(`the first try failed: ${String(error)}`);
      return play();
    }),
  );
}

const light = { "workbench.colorTheme": "Light Modern" };
const dark = { "workbench.colorTheme": "Dark Modern" };

scenario("editing", "draft.rex", light, async (workbench) => {
  const { page, editor } = workbench;
  const squiggles = editor.locator(".squiggly-error");
  await squiggles.first().waitFor();

  await workbench.goTo(5, 13);
  await workbench.applyAction(/a\.b\.b/);
  await workbench.expectText(/let word = a\.b\.b$/m);
  await eventually(async () => assert.equal(await squiggles.count(), 0));

  await workbench.goTo(4, 6);
  await (await workbench.hover()).getByText(/derivative|∂/i).first().waitFor();
  await workbench.screenshot("hover");
  await page.keyboard.press("Escape");

  await workbench.goTo(4, 6);
  await workbench.applyAction("Convert to rational form");
  await workbench.expectText(/let many = a\*$/m);

  await workbench.goTo(6, 1);
  await page.keyboard.type("let x = \\mu y. a.y \\fork b.\\empty \\fork \\epsilon # \\input");
  await workbench.expectText(/let x = μ y\. a\.y ⋔ b\.∅ ⋔ ε # \\input$/m);
});

scenario("a pushdown automaton", "palindromes.rex", light, async (workbench) => {
  const { page, machineView: view } = workbench;
  await workbench.goTo(5, 6);
  await workbench.runCommand("rexls: Show Machine");
  await workbench.runCommand("View: Toggle Primary Side Bar Visibility");
  await expectTexts(view.locator("h2"), ["first"]);

  const word = view.getByLabel("Word", { exact: true });
  const stacks = view.locator(".stack");
  await word.fill("abba");
  await expectTexts(view.locator(".value"), ["true"]);
  await word.press("Enter");
  await expectTexts(view.getByRole("status").first(), ["Read 0 of 4 letters"]);
  await expectTexts(view.locator(".state.active .name"), ["first"]);
  await view.getByText("One run").click();
  for (const [button, stack, state] of [
    ["Step forward", "A", "first"],
    ["Step forward", "BA", "first"],
    ["Step forward", "A", "second"],
    ["Step back", "BA", "first"],
    ["To the end", "empty", "second"],
  ] as const) {
    await view.getByLabel(button).click();
    await expectTexts(stacks, [stack]);
    await expectTexts(view.locator(".state.active .name"), [state]);
  }

  await view.locator(".state").filter({ hasText: "second" }).click();
  await page.locator(".editor-group-container .tab.active").first().click();
  await page.locator(".statusbar").getByText("Ln 8,").waitFor();

  await workbench.goTo(9, 3);
  await expectTexts(view.locator("h2"), ["second"]);
  await view.getByLabel("Pin").click();
  await view.locator(".pin[aria-pressed=true]").waitFor();
  await workbench.goTo(5, 6);
  await word.fill("ab");
  await expectTexts(view.locator(".value"), ["false"]);
  await expectTexts(view.locator("h2"), ["second"]);
  await view.getByLabel("Pin").click();
  await expectTexts(view.locator("h2"), ["first"]);

  await workbench.goTo(5, 13);
  await page.keyboard.type("(");
  await view.locator(".stale .state").first().waitFor();
  await page.keyboard.press("Backspace");
  await expectTexts(view.locator(".value"), ["false"]);

  await word.fill("abaaba");
  await view.getByText("All runs").click();
  await expectTexts(view.locator(".ribbon .cell"), ["a", "b", "a", "a", "b", "a"]);
  await view.locator(".ribbon .cell").nth(3).click();
  await expectTexts(view.getByRole("status").first(), ["Read 4 of 6 letters"]);
});

scenario("a counterexample", "claims.rex", dark, async (workbench) => {
  const { page, editor, machineView: view } = workbench;
  await editor.locator(".testing-run-glyph").first().waitFor();
  await workbench.runCommand("Testing: Focus on Test Explorer View");
  await workbench.runCommand("Test: Run All Tests");
  const tests = page.locator(".test-explorer .monaco-list-row");
  await tests.filter({ hasText: "palindromes.rex" }).locator(".codicon-testing-passed-icon").waitFor();
  await tests.filter({ hasText: "claims.rex" }).locator(".codicon-testing-failed-icon").waitFor();
  await editor.locator(".testing-run-glyph.codicon-testing-failed-icon").waitFor();
  await editor.locator(".testing-run-glyph.codicon-testing-passed-icon").waitFor();
  await workbench.screenshot("testing");

  await workbench.runCommand("View: Toggle Primary Side Bar Visibility");
  await editor.locator(".codelens-decoration a").filter({ hasText: "fails" }).click();
  await expectTexts(view.locator(".value"), ["false", "true"]);
  assert.equal(await view.getByLabel("Word", { exact: true }).inputValue(), "bbb");
  await expectTexts(view.locator(".verdict"), ["✗ fails"]);
  assert.equal(await view.locator(".diagram > svg").count(), 2);
});

scenario("a missing server", "draft.rex", { "rexls.path": "/no/such/rexls" }, async ({ page }) => {
  await page.locator(".notification-list-item").getByText('rexls.path is "/no/such/rexls"').waitFor();
});
