// Puts the program, the scripts and the examples into one file: node bundle.js PROGRAM.wasm PAGE.html

import { createHash } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";

const [wasm, target] = process.argv.slice(2);
/** @type {(path: string) => string} */
const text = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
/** @type {(path: string) => [string, string]} */
const example = (path) => [basename(path), text(`../${path}`)];

const noLine = example("certificates/three-by-six-a.json");
const examples = {
  "A survey": example("examples/survey.csv"),
  "An election": example("examples/election.soi"),
  "A certificate": noLine,
  "A theorem": example("certificates/six-alternatives.json"),
  "A damaged certificate": ["damaged.json", noLine[1].replace('"weight":"1"', '"weight":"2"')],
};
const program = gzipSync(readFileSync(wasm), { level: 9 }).toString("base64");
// The modules become one, each after those that it imports. So no two may use a name at their top level.
const script = ["jobs.js", "view.js", "questions.js", "page.js"].map(text).join("\n").replace(/^import .*\n|^export /gm, "");
/** @type {Record<string, string>} */
const parts = {
  BUNDLE: JSON.stringify({ program, worker: text("worker.js"), examples }).replaceAll("<", "\\u003c"),
  SCRIPT: script,
  HASH: `sha256-${createHash("sha256").update(script).digest("base64")}`,
  VERSION: text("../Cargo.toml").match(/^version = "(.*)"/m)?.[1] ?? "",
};
writeFileSync(`${target}.new`, text("page.html").replace(/@([A-Z]+)@/g, (_, name) => parts[name]));
renameSync(`${target}.new`, target);
