// Times the page from choosing a file to its best line: node bench.js PAGE.html FILE...

import { basename, resolve } from "node:path";
import { after, launch, texts, upload, visit } from "./browser.js";

const TARGET_SECONDS = 15;
const [path, ...files] = process.argv.slice(2).map((it) => resolve(it));
for (const name of ["chrome", "firefox"]) {
  const browser = await launch(name);
  for (const file of files) {
    const [page, start] = [await visit(browser, path), performance.now()];
    const seconds = () => (performance.now() - start) / 1000;
    let first = 0;
    await after(page, () => upload(page, file).then(() => page.waitForSelector("[data-question=line] img")).then(() => (first = seconds())));
    const [statement] = await texts(page, "[data-question=line] .statement");
    console.log(`${name}, ${basename(file)}: a line after ${first.toFixed(1)} s, and the last after ${seconds().toFixed(1)} s. ${statement}`);
    if (seconds() > TARGET_SECONDS) process.exitCode = 1;
    await page.close();
  }
  await browser.close();
}
