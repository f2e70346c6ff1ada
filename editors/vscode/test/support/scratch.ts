import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";

/** Makes a folder that is removed when the tests end. */
export function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), "rexls-test-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
