import { accessSync, constants, statSync } from "node:fs";
import * as path from "node:path";

export interface Places {
  /** The `rexls.path` setting. */
  setting: string;
  /** What a relative setting starts from. There is none in an untrusted workspace. */
  workspaceFolder?: string;
  home: string;
  /** The folder of the server that comes inside the extension. */
  bundled: string;
  /** The `PATH` variable. */
  searchPath: string;
}

const extension = process.platform === "win32" ? ".exe" : "";

/** Finds the server: the setting, then the bundled one, then `PATH`. Throws advice if there is none. */
export function locateServer(places: Places): string {
  const setting = places.setting.trim();
  if (setting !== "") {
    // Falling back to another server would hide the mistake in the setting.
    return firstProgram(
      candidatesFor(setting, places),
      `The setting rexls.path is "${setting}", but no program was found there. Correct the setting, or clear it.`,
    );
  }
  return firstProgram(
    [path.join(places.bundled, "rexls"), ...onSearchPath("rexls", places)],
    "The rexls program is neither inside this extension nor on PATH. " +
      'Run "go install ./cmd/rexls" in a clone of rexls, then put it on PATH or set rexls.path.',
  );
}

function candidatesFor(setting: string, places: Places): string[] {
  if (/^~[/\\]/.test(setting)) {
    return [path.join(places.home, setting.slice(2))];
  }
  if (path.isAbsolute(setting)) {
    return [setting];
  }
  if (path.basename(setting) === setting) {
    return onSearchPath(setting, places);
  }
  if (places.workspaceFolder === undefined) {
    return [];
  }
  return [path.join(places.workspaceFolder, setting.replace(/^\$\{workspaceFolder\}/, ""))];
}

function onSearchPath(name: string, places: Places): string[] {
  // A relative entry such as "." would let the opened folder supply the program.
  const folders = places.searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.map((folder) => path.join(folder, name));
}

function firstProgram(candidates: string[], advice: string): string {
  const found = candidates.flatMap((file) => [file + extension, file]).find(isProgram);
  if (found === undefined) {
    throw new Error(advice);
  }
  return found;
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
