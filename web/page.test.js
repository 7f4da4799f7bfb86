// Drives the built page in Chromium. PAGE is its path, and CHECKER that of euclid1d-check.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const { PAGE, CHECKER } = process.env;
const root = fileURLToPath(new URL("..", import.meta.url));
// It takes over a minute, so it is only started and stopped here.
const slow = join(root, "certificates/eight-alternatives.json");
const six = join(root, "certificates/three-by-six-a.json");
const scratch = mkdtempSync(join(tmpdir(), "page-"));
const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

async function open(t) {
  const page = await browser.newPage();
  page.setDefaultTimeout(300_000);
  const surprises = [];
  page.on("request", (it) => /^(data|blob):/.test(it.url()) || it.isNavigationRequest() || surprises.push(it.url()));
  page.on("pageerror", (it) => surprises.push(it.message));
  page.on("console", (it) => surprises.push(it.text()));
  t.after(() => page.close().then(() => assert.deepEqual(surprises, [])));
  await page.goto(pathToFileURL(PAGE).href);
  return page;
}

async function answers(page, count) {
  await page.waitForFunction((n) => document.querySelectorAll(".statement").length === n, count);
  return page.$$eval("article", (cards) =>
    cards.map((it) => [...it.querySelectorAll("strong, .statement, dd")].map((part) => part.textContent)),
  );
}

function write(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

function sealed(name, edit) {
  const certificate = JSON.parse(edit(readFileSync(six, "utf8")));
  certificate.sha256 = createHash("sha256").update(JSON.stringify(certificate.content)).digest("hex");
  return write(name, JSON.stringify(certificate));
}

test("it agrees with the command on every committed certificate and on damaged ones", async (t) => {
  const folders = ["certificates", "docs", "tests/compatibility/released/certificates"].map((it) => join(root, it));
  const all = folders.flatMap((folder) => readdirSync(folder, { recursive: true }).map((it) => join(folder, it)));
  const text = readFileSync(six, "utf8");
  const damaged = [
    write("empty.json", ""),
    write("cut.json", text.slice(0, 700)),
    write("hash.json", text.replace('"weight":"1"', '"weight":"2"')),
    write("version.json", text.replace('"version":1', '"version":9')),
    sealed("weight.json", (it) => it.replace('"weight":"1"', '"weight":"2"')),
    sealed("voter.json", (it) => it.replace('"voter":0', '"voter":4294967295')),
    sealed("axis.json", (it) => it.replace('"axis":[0,1', '"axis":[1,0')),
  ];
  const files = [...damaged, ...all.filter((it) => it.endsWith(".json") && it !== slow)];
  const page = await open(t);
  await page.setInputFiles("#certificates", files);
  const printed = spawnSync(CHECKER, ["--json", ...files], { encoding: "utf8", maxBuffer: 1 << 28 }).stdout;
  const expected = printed.trim().split("\n").map((line) => JSON.parse(line));
  const rows = expected.map((it) => [it.accepted ? "Accepted" : "Rejected", it.statement ?? it.reason, it.profile, it.sha256]);
  assert.deepEqual(await answers(page, files.length), rows.map((it) => it.filter(Boolean)));
  assert.ok(expected.slice(0, damaged.length).every((it) => !it.accepted) && files.length > 50);
});

test("dropped files are sorted, and the data has to be that of the certificate", async (t) => {
  const page = await open(t);
  const drop = (paths) =>
    page.evaluate(
      (files) => {
        const dataTransfer = new DataTransfer();
        files.forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
        document.querySelector("#results").replaceChildren();
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      paths.map((it) => [it.split("/").pop(), readFileSync(it, "utf8")]),
    );
  await drop([join(root, "examples/three-by-six-a.soc"), six]);
  assert.match((await answers(page, 1))[0].join(), /^Accepted.*which is that of three-by-six-a.soc/);
  await drop([join(root, "examples/alpha.soc")]);
  assert.match((await answers(page, 1))[0].join(), /^Rejected.*another profile/);
  await drop([write("bad.txt", "a > a")]);
  assert.match((await answers(page, 1))[0].join(), /^Not checked,bad.txt:1: .*twice/);
});

test("a name stays text", async (t) => {
  const name = "<img src=x onerror=alert(1)>";
  const page = await open(t);
  await page.setInputFiles("#certificates", sealed(`${name}.json`, (it) => it.replace('["1"', `["${name}"`)));
  assert.equal((await answers(page, 1))[0][0], "Accepted");
  assert.ok((await page.textContent("h2")).includes(name) && (await page.textContent("pre")).includes(name));
  assert.deepEqual(await page.$$eval("img", (all) => Promise.all(all.map((it) => it.decode().then(() => it.alt !== "")))), [true]);
});

test("a long check can be stopped, and the keyboard reaches everything", async (t) => {
  const page = await open(t);
  await page.setInputFiles("#certificates", slow);
  await page.press("#stop", "Enter");
  assert.match(await page.textContent("#status"), /not checked/);
  await page.focus("#choose-data");
  const verdicts = [];
  for (let i = 0; i < 5; i++) {
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    verdicts.push((await answers(page, 1))[0][0]);
  }
  assert.deepEqual(verdicts, [...Array(4).fill("Accepted"), "Rejected"]);
});

test("it fits a laptop and a phone", async (t) => {
  const page = await open(t);
  await page.click("text=No line");
  await answers(page, 1);
  for (const width of [1280, 375]) {
    await page.setViewportSize({ width, height: 800 });
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= width);
    await page.screenshot({ path: join(dirname(PAGE), `page-${width}.png`), fullPage: true });
  }
});
