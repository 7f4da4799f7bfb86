// Drives the built page in Chromium and in Firefox. PAGE is its path, and EUCLID1D that of the program.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { after as atLast, before, describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { after, choose, launch, press, texts, upload, visit } from "./browser.js";

const { PAGE, EUCLID1D } = process.env;
const own = (path) => join(fileURLToPath(new URL("..", import.meta.url)), path);
// It takes over a minute, so it is only started and stopped here.
const slow = own("certificates/eight-alternatives.json");
const [six, sixData] = [own("certificates/three-by-six-a.json"), own("examples/three-by-six-a.soc")];
const scratch = mkdtempSync(join(tmpdir(), "page-"));
atLast(() => rmSync(scratch, { recursive: true }));

function write(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

function sealed(name, edit) {
  const certificate = JSON.parse(edit(readFileSync(six, "utf8")));
  certificate.sha256 = createHash("sha256").update(JSON.stringify(certificate.content)).digest("hex");
  return write(name, JSON.stringify(certificate));
}

function command(...words) {
  const printed = spawnSync(EUCLID1D, [...words, "--json"], { encoding: "utf8", maxBuffer: 1 << 28 }).stdout;
  return printed.trim().split("\n").map((line) => JSON.parse(line));
}

/** Each card as its verdict, its file's name and its statement. */
const cards = (page) =>
  page.$$eval("article", (all) => all.map((it) => ["strong", "bdi", ".statement"].map((part) => it.querySelector(part)?.textContent).join(" | ")));

const drop = (page, ...paths) =>
  after(page, () =>
    page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      files.forEach(([name, bytes]) => dataTransfer.items.add(new File([new Uint8Array(bytes)], name)));
      document.ondrop({ dataTransfer, preventDefault() {} });
    }, paths.map((it) => [basename(it), [...readFileSync(it)]])),
  );

const setFlags = (page, flags) =>
  after(page, () => page.$eval("article input", (field, value) => Object.assign(field, { value }).dispatchEvent(new Event("change")), flags));

/** What a button would save. */
async function downloaded(page, text, within) {
  await page.evaluate(() => (URL.createObjectURL = (blob) => ((window.saved = blob), "#")));
  await page.evaluate(() => (HTMLAnchorElement.prototype.click = () => {}));
  await press(page, text, within);
  return page.evaluate(() => window.saved.text());
}

test("the page is under 5 MB", () => assert.ok(statSync(PAGE).size < 5e6));

for (const name of ["chrome", "firefox"]) {
  describe(name, () => {
    let browser;
    before(async () => (browser = await launch(name)));
    atLast(() => browser.close());

    const it = (title, body, width) =>
      test(title, async () => {
        const [page, surprises] = [await visit(browser, PAGE, width), []];
        page.on("request", (request) => /^(data|blob):/.test(request.url()) || surprises.push(request.url()));
        page.on("pageerror", (error) => surprises.push(error.message));
        page.on("console", (message) => surprises.push(message.text()));
        await body(page).finally(() => page.close());
        assert.deepEqual(surprises, []);
      });

    it("a survey gets its figure and a certificate that the program accepts", async (page) => {
      const survey = own("examples/survey.csv");
      await choose(page, survey);
      const [line, verdicts] = ["line", "verdicts"].map((question) => `[data-question=${question}]`);
      assert.match((await texts(page, `${line} .headline`))[0], /^This line gets .* and no line does better/);
      assert.match((await texts(page, `${verdicts} .headline`))[0], /^No: /);
      assert.match(await downloaded(page, "Download the figure", line), /^<svg/);
      const proof = write("saved.json", await downloaded(page, "Download the certificate", line));
      assert.equal(command("check", proof, "--profile", survey)[0].facts[0].violated, command("fit", survey)[0].violated);
      for (const title of ["The best map", "Does everyone fit a map", "The most voters"]) await after(page, () => press(page, title, ".questions"));
      assert.equal((await texts(page, ".answer .statement")).length, 5);
      assert.match((await texts(page, "[data-question=nearest] .headline"))[0], /^197 of 200 voters/);
    });

    it("the verdicts are the program's", async (page) => {
      // Only varisat refutes this one in the plane.
      const seven = write("seven.txt", ["eabdc", "decba", "adebc", "eacbd", "baedc", "aebdc", "abdce"].map((order) => [...order].join(" > ")).join("\n"));
      for (const file of [seven, ...["three-by-six-a.soc", "two-voters-eight.soc", "gamma.soc"].map((base) => own(`examples/${base}`))]) {
        await choose(page, file);
        const [{ single_peaked, single_crossing, euclidean }] = command("decide", file);
        const words = [single_peaked, single_crossing, euclidean].map((verdict) => (verdict ? "yes" : "no"));
        assert.deepEqual(await texts(page, "[data-question=verdicts] td:last-child"), words);
        await after(page, () => press(page, "Does everyone fit a map", ".questions"));
        const [headline] = await texts(page, "[data-question=plane] .headline");
        assert.match(headline, command("decide", file, "--dimensions", "2")[0].euclidean ? /^Yes/ : /^No/);
        await press(page, "Clear");
      }
    });

    it("a workbook and pasted text are read, and a refusal's suggestions are buttons", async (page) => {
      for (const workbook of ["moved.xlsx", "moved.ods"].map((base) => own(`tests/input/workbooks/${base}`))) {
        await choose(page, workbook);
        assert.ok((await texts(page, "article"))[0].includes(command("show", workbook)[0].profile));
        await press(page, "Clear");
      }
      await page.$eval("#pasted", (field) => (field.value = "Ann Lee,Bo,Cy\n1,2,0\n2,0,1\n0,1,2\n1,2,3\n"));
      await after(page, () => press(page, "Read them"));
      assert.match((await cards(page))[0], /^Not read \| pasted/);
      await after(page, () => press(page, "--no-rank 0"));
      assert.equal((await texts(page, "td:last-child"))[0], "Ann Lee > Bo");
      await setFlags(page, "--no-rank 0 --columns='Ann Lee..Cy' --without \"Bo\"");
      assert.match((await cards(page))[0], /^Read \| pasted \| 2 alternatives/);
      await choose(page, write("pasted", "a > b > Bo\nBo > b > a\n"));
      assert.deepEqual(await page.$$eval("article input", (all) => all.map((field) => field.value)), [""]);
      assert.match((await cards(page))[0], /^Read \| pasted \| 3 alternatives/);
    });

    it("it agrees with the program on every committed certificate and on damaged ones, which come first", async (page) => {
      const folders = ["certificates", "docs", "tests/compatibility/released/certificates"].map(own);
      const all = folders.flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)));
      const text = readFileSync(six, "utf8");
      const damaged = [
        write("cut.json", text.slice(0, 700)),
        write("stub.txt", text.slice(0, 15)),
        write("wide.json", Buffer.from(`\ufeff${text}`, "utf16le")),
        write("hash.json", text.replace('"weight":"1"', '"weight":"2"')),
        write("version.json", text.replace('"version":1', '"version":9')),
        sealed("weight.json", (json) => json.replace('"weight":"1"', '"weight":"2"')),
        sealed("voter.json", (json) => json.replace('"voter":0', '"voter":4294967295')),
        sealed("axis.json", (json) => json.replace('"axis":[0,1', '"axis":[1,0')),
      ];
      const space = join(scratch, "space.json");
      command("dimension", own("examples/four-by-four.soc"), "-o", space);
      const honest = [space, ...all.filter((file) => file.endsWith(".json") && file !== slow)];
      await choose(page, ...honest, ...damaged);
      const expected = command("check", ...damaged, ...honest);
      const rows = expected.map((row) => `${row.accepted ? "Accepted" : "Rejected"} | ${basename(row.file)} | ${row.statement ?? row.reason}`);
      assert.deepEqual(await cards(page), rows);
      assert.ok(expected.slice(0, damaged.length).every((row) => !row.accepted) && honest.length > 50);
      assert.match(rows.slice(0, 3).join(), /cut short.*cut short.*UTF-16/);
    });

    it("what is neither rankings nor a certificate is rejected, and spoils nothing", async (page) => {
      await drop(page, write("picture.json", Buffer.from("89504e470d0a1a0a0000", "hex")), write("empty.csv", ""));
      const folder = { getAsFile: "folder", webkitGetAsEntry: { isDirectory: true } };
      await after(page, () =>
        page.evaluate((item) => {
          const items = [{ getAsFile: () => new File([], item.getAsFile), webkitGetAsEntry: () => item.webkitGetAsEntry }];
          document.ondrop({ dataTransfer: { items, getData: () => "" }, preventDefault() {} });
        }, folder),
      );
      await drop(page, six);
      assert.match((await cards(page)).join("\n"), /^Rejected.*a folder.*\nRejected.*a picture.*\nRejected.*is empty.*\nAccepted/);
    });

    it("certificates meet their data by its digest, whatever the names and the order", async (page) => {
      await drop(page, write("data.json", readFileSync(own("examples/alpha.soc"))), write("proof.csv", readFileSync(six)), sixData);
      assert.match((await cards(page))[0], /^Accepted \| proof.csv .*which is that of three-by-six-a.soc/);
      await drop(page, own("certificates/six-alternatives.json"));
      assert.match((await cards(page))[0], /^Accepted \| six-alternatives.json/);
      await drop(page, write("three-by-six-a.soc", readFileSync(own("examples/three-by-six-b.soc"))));
      assert.match((await cards(page))[0], /^Other data \| proof.csv .*another profile/);
      await press(page, "Clear");
      await drop(page, own("certificates/seven-alternatives.json"));
      assert.equal((await texts(page, "ol li")).length, 94);
    });

    it("a name stays text, and keeps its place", async (page) => {
      const markup = "<img src=x onerror=alert(1)>";
      await drop(page, sealed("markup.json", (json) => json.replace('["1"', `["${markup}"`)));
      assert.ok((await texts(page, ".proof"))[0].includes(markup));
      assert.deepEqual(await page.$$eval("img", (all) => Promise.all(all.map((image) => image.decode().then(() => image.alt !== "")))), [true]);
      await press(page, "Clear");
      await drop(page, write("leftwards.txt", "אב > גד > حزب\nגד > حزب > אב\nحزب > אב > גד\n"));
      // Within each line, a name that comes later has to be drawn farther right.
      const lines = await page.$$eval("td, .proof p", (all) => {
        document.querySelectorAll("details").forEach((details) => (details.open = true));
        return all.map((element) =>
          [...element.textContent.matchAll(/אב|גד|حزب/g)].map(({ index }) => {
            const range = document.createRange();
            range.setStart(element.firstChild, index);
            range.setEnd(element.firstChild, index + 1);
            const { x, y } = range.getBoundingClientRect();
            return 10_000 * Math.round(y / 12) + x;
          }),
        );
      });
      assert.ok(lines.filter((line) => line.length > 2).length > 6);
      for (const line of lines) assert.deepEqual(line, [...line].sort((a, b) => a - b));
    });

    it("a check can be stopped and run again, and notices a change on disk", async (page) => {
      const copy = write("slow.json", readFileSync(slow));
      await upload(page, copy);
      for (let round = 0; round < 2; round++) {
        await page.waitForSelector("[data-verdict=Checking]");
        await page.focus("#stop");
        await after(page, () => page.keyboard.press("Enter"));
        assert.match((await cards(page))[0], /^Not checked.*stopped/);
        if (round === 0) await press(page, "Check again");
      }
      writeFileSync(copy, readFileSync(six));
      await after(page, () => press(page, "Check again"));
      assert.match((await cards(page))[0], /^Not checked.*changed on disk/);
    });

    it("a search shows progress, and keeps its best when it is stopped", async (page) => {
      let state = 1;
      const shuffled = () => Array.from({ length: 14 }, (_, a) => [(state = (state * 48271) % 2147483647), `c${a}`]).sort((a, b) => a[0] - b[0]);
      await upload(page, write("noise.txt", Array.from({ length: 1500 }, () => `${shuffled().map((pair) => pair[1]).join(" > ")}\n`).join("")));
      await page.waitForSelector("[data-question=line] img");
      await page.waitForFunction(() => /Searching… (about|at least) \d+/.test(document.querySelector("#status").textContent));
      await after(page, () => press(page, "Stop"));
      assert.match((await texts(page, "[data-question=line]"))[0], /Stopped. This is the best so far.*This line gets/s);
    });

    for (const width of [1280, 390]) {
      it(`it is usable at ${width} pixels`, async (page) => {
        mkdirSync(join(dirname(PAGE), "screenshots"), { recursive: true });
        for (const example of ["A survey", "A certificate"]) {
          await after(page, () => press(page, example));
          const seen = await page.evaluate(() => {
            const isSeen = (selector) => {
              const { top, bottom } = document.querySelector(selector).getBoundingClientRect();
              return top >= 0 && bottom <= innerHeight;
            };
            const scales = [...document.images].map((image) => image.width / image.naturalWidth);
            return [isSeen("#status"), isSeen(".statement"), document.documentElement.scrollWidth <= innerWidth, Math.min(...scales) * 12 >= 10];
          });
          assert.deepEqual(seen, [true, true, true, true]);
          await page.screenshot({ path: join(dirname(PAGE), "screenshots", `${name}-${width}-${example.slice(2)}.png`), fullPage: true });
        }
      }, width);
    }
  });
}
