import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import * as path from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/bundle";
import snippets from "../../snippets/rexls.json";
import { scratchFolder } from "../support/scratch";

const rexls = path.join(scratchFolder(), "rexls");
execFileSync("go", ["build", "-o", rexls, "./cmd/rexls"], { cwd: path.join(root, "..", ".."), stdio: "inherit" });

/** The text that a snippet gives if every placeholder is left as it is. */
function expand(body: string[]): string {
  const defaults = new Map<string, string>();
  return body
    .join("\n")
    .replace(/\$\{(\d)[:|]([^,}]*)[^}]*\}/g, (_, stop: string, text: string) => {
      defaults.set(stop, text);
      return text;
    })
    .replace(/\$(\d)/g, (_, stop: string) => defaults.get(stop) ?? "");
}

for (const [name, { body }] of Object.entries(snippets)) {
  test(`the snippet "${name}" checks without a warning, and its claims hold`, () => {
    const { status, stdout, stderr } = spawnSync(rexls, ["check", "--format", "json", "-"], { input: expand(body), encoding: "utf8" });
    assert.equal(status, 0, stdout + stderr);
    const [file] = (JSON.parse(stdout) as { files: { diagnostics: unknown[]; assertions: unknown[] }[] }).files;
    assert.deepEqual(file?.diagnostics, []);
    assert.notEqual(file.assertions.length, 0);
  });
}
