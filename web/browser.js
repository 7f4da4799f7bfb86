// What the page's tests and its benchmark share: finding a browser, and using the page as a person does.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

const COMMANDS = { chrome: ["chromium", "google-chrome"], firefox: ["firefox-esr", "firefox"] };

/** The environment variable CHROME or FIREFOX may name the program. */
export function launch(browser) {
  const onPath = COMMANDS[browser].flatMap((name) => process.env.PATH.split(delimiter).map((it) => join(it, name)));
  const executablePath = process.env[browser.toUpperCase()] ?? onPath.find(existsSync);
  if (!executablePath) throw new Error(`None of ${COMMANDS[browser]} is on the path, and ${browser.toUpperCase()} is not set.`);
  const args = browser === "chrome" && process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  return puppeteer.launch({ browser, executablePath, args, protocolTimeout: 300_000 });
}

export async function visit(browser, path, width = 1280) {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  await page.setViewport({ width, height: 800 });
  await page.goto(pathToFileURL(path).href);
  return page;
}

/** Does something, and waits until the page has started work and finished it. */
export async function after(page, act) {
  await page.evaluate(() => delete document.body.dataset.busy);
  await act();
  await page.waitForFunction(() => document.body.dataset.busy === "false" && !document.querySelector("[data-verdict=Reading]"));
}

export const upload = async (page, ...paths) => (await page.$("#files")).uploadFile(...paths);
export const choose = (page, ...paths) => after(page, () => upload(page, ...paths));
export const press = (page, text, within = "body") =>
  page.$$eval(`${within} button`, (all, wanted) => all.find((it) => it.textContent.startsWith(wanted)).click(), text);
export const texts = (page, selector) => page.$$eval(selector, (all) => all.map((it) => it.textContent));
