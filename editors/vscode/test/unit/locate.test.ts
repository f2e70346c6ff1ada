import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import manifest from "../../package.json";
import { locateServer, type Places } from "../../src/locate";
import { scratchFolder } from "../support/scratch";

const top = scratchFolder();
const at = (...names: string[]): string => path.join(top, ...names);

for (const folder of ["home", "bundled", "path", "workspace"]) {
  fs.mkdirSync(at(folder));
  fs.writeFileSync(at(folder, "rexls"), "", { mode: 0o755 });
}
fs.mkdirSync(at("folder", "rexls"), { recursive: true });

const locate = (places: Partial<Places>): string =>
  locateServer({ setting: "", home: at("home"), bundled: at("bundled"), searchPath: at("path"), ...places });

test("the setting comes first, then the bundled server, then PATH", () => {
  assert.equal(locate({ setting: at("home", "rexls") }), at("home", "rexls"));
  assert.equal(locate({}), at("bundled", "rexls"));
  assert.equal(locate({ bundled: at("folder") }), at("path", "rexls"));
});

test("the setting may start from the home folder, the workspace or PATH", () => {
  const workspaceFolder = at("workspace");
  assert.equal(locate({ setting: "~/rexls" }), at("home", "rexls"));
  assert.equal(locate({ setting: "${workspaceFolder}/rexls", workspaceFolder }), at("workspace", "rexls"));
  assert.equal(locate({ setting: "./rexls", workspaceFolder }), at("workspace", "rexls"));
  assert.equal(locate({ setting: "rexls", workspaceFolder }), at("path", "rexls"));
});

test("an untrusted workspace cannot supply the server", () => {
  assert.deepEqual(manifest.capabilities.untrustedWorkspaces.restrictedConfigurations, ["rexls.path"]);
  assert.throws(() => locate({ setting: "./rexls" }), /no program was found there/);
  assert.throws(() => locate({ bundled: top, searchPath: path.relative(".", at("workspace")) }), /nor on PATH/);
});

test("a wrong setting is named, not passed over", () => {
  assert.throws(() => locate({ setting: at("folder", "rexls") }), /rexls\.path is ".*folder.rexls"/);
});

test("with no server anywhere, the message says how to get one", () => {
  assert.throws(() => locate({ bundled: top, searchPath: "" }), /go install \.\/cmd\/rexls.*rexls\.path/);
});
