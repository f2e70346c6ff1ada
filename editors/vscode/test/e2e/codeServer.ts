import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as path from "node:path";
import { root } from "../../scripts/bundle";
import { eventually } from "../support/browser";
import { scratchFolder } from "../support/scratch";

export interface CodeServer {
  url: string;
  /** Replaces the user's settings with the tests' own and these. */
  configure(settings: object): void;
  stop(): Promise<void>;
}

/** Nothing may pop up over the editor, or reach for the network. */
const quietSettings = {
  "breadcrumbs.enabled": false,
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "telemetry.telemetryLevel": "off",
  "testing.automaticallyOpenTestResults": "neverOpen",
  "window.commandCenter": false,
  "window.title": "${activeEditorShort}",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
};

function script(name: string, ...args: string[]): string {
  return execFileSync(path.join(root, "scripts", name), args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

/** Packages the extension, installs it in a fresh profile of a real VS Code, and serves that on the loopback address. */
export async function startCodeServer(): Promise<CodeServer> {
  const home = script("install-code-server.sh");
  const scratch = scratchFolder();
  const at = (...names: string[]): string => path.join(scratch, ...names);
  script("vsix.sh", "--out", at("rexls.vsix"));

  const node = path.join(home, "node", "bin", "node");
  const env = { PATH: process.env.PATH, HOME: scratch, EXTENSIONS_GALLERY: "{}" };
  const profile = ["--user-data-dir", at("data"), "--extensions-dir", at("extensions")];
  const entry = [path.join(home, "code-server", "out", "node", "entry.js"), ...profile];
  execFileSync(node, [...entry, "--install-extension", at("rexls.vsix")], { env, stdio: "pipe" });

  const configure = (settings: object): void => {
    fs.mkdirSync(at("data", "User"), { recursive: true });
    fs.writeFileSync(at("data", "User", "settings.json"), JSON.stringify({ ...quietSettings, ...settings }));
  };
  configure({});

  const offline = ["--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  const args = [...entry, "--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-workspace-trust", ...offline];
  // In a process group of its own, so that stopping it also stops the extension host and the language server.
  const server = spawn(node, args, { env, detached: true });
  const { pid } = server;
  assert.ok(pid !== undefined, `${node} did not start`);
  const exited = once(server, "exit");
  const stop = async (): Promise<void> => {
    if (server.exitCode === null) {
      process.kill(-pid, "SIGKILL");
    }
    await exited;
    server.stdout.destroy();
    server.stderr.destroy();
  };
  let log = "";
  for (const stream of [server.stdout, server.stderr]) {
    stream.on("data", (data: Buffer) => (log += data.toString()));
  }
  try {
    const url = await eventually(() => /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1] ?? assert.fail(log));
    return { url, configure, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
