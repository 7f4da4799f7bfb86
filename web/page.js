// The files on the page. Each is sorted by its content, and certificates meet their data by its digest.

import { bundle, run } from "./jobs.js";
import { Inquiry, QUESTIONS } from "./questions.js";
import { add, button, showProof, showReading } from "./view.js";

/** @import { Answer } from "./view.js" */
/** @import { Question } from "./questions.js" */
/**
 * @typedef {object} Item
 * @property {File} file
 * @property {string} flags Its own input flags, which go when it does.
 * @property {Answer} opened
 * @property {HTMLElement} card
 * @property {HTMLElement} body
 * @property {Inquiry[]} inquiries
 * @property {Answer | null} [against] For a certificate, the reading that it is to be compared with.
 */

/** Cards stand in this order, so that a rejection is never out of sight. */
const RANKS = [["Rejected"], ["Other data"], ["Not read"], ["Not checked"], ["Reading", "Waiting", "Checking", "Accepted"], ["Read"]];
const COUNTED = { Rejected: "rejected", "Other data": "about other data", "Not read": "not read", "Not checked": "not checked", Accepted: "accepted" };

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const chooser = /** @type {HTMLInputElement} */ (byId("files"));

/** @type {Item[]} */
let items = [];
/** @type {{ item: Item, control: AbortController } | null} */
let checking = null;
/** @type {Inquiry | null} The one whose news are in the bar. */
let followed = null;

/** @type {(item: Item) => string} */
const verdictOf = (item) => item.card.dataset.verdict ?? "";
/** @type {(kind: Answer["kind"]) => Item[]} */
const ofKind = (kind) => items.filter((it) => it.opened.kind === kind);

/** @type {(item: Item, verdict: string) => HTMLElement} Gives the emptied body of the card. */
function label({ card, body }, verdict) {
  card.dataset.verdict = verdict;
  /** @type {HTMLElement} */ (card.querySelector("strong")).textContent = verdict;
  body.replaceChildren();
  return body;
}

/** Puts the cards in order, and says in the bar how things stand. */
function update() {
  const rank = (/** @type {Item} */ item) => RANKS.findIndex((it) => it.includes(verdictOf(item)));
  const results = byId("results");
  [...items].sort((a, b) => rank(a) - rank(b)).forEach(({ card }, i) => {
    if (results.children[i] !== card) results.insertBefore(card, results.children[i] ?? null);
  });
  const count = (/** @type {string[]} */ ...verdicts) => items.filter((it) => verdicts.includes(verdictOf(it))).length;
  const counts = Object.entries(COUNTED).filter(([it]) => count(it)).map(([it, words]) => `${count(it)} ${words}`);
  const left = count("Reading", "Waiting", "Checking");
  const inquiries = items.flatMap((it) => it.inquiries);
  const news = followed && inquiries.includes(followed) ? followed.news : "";
  byId("status").textContent = [counts.join(", "), left ? `${left} to go…` : news].filter(Boolean).join(". ");
  const isBusy = Boolean(checking) || inquiries.some((it) => it.running);
  byId("stop").hidden = !isBusy;
  byId("clear").hidden = isBusy || !items.length;
  document.body.dataset.busy = String(isBusy || left > 0);
}

/** @type {(item: Item) => void} */
function halt(item) {
  for (const it of item.inquiries.splice(0)) it.running?.abort();
  if (checking?.item === item) checking.control.abort();
}

/** @type {(gone: Item[]) => void} */
function remove(gone) {
  items = items.filter((it) => !gone.includes(it));
  for (const item of gone) {
    halt(item);
    item.card.remove();
  }
  match();
}

/** @type {(item: Item, question: Question) => Inquiry} */
function ask(item, question) {
  let inquiry = item.inquiries.find((it) => it.question === question);
  if (!inquiry) {
    item.inquiries.push((inquiry = new Inquiry(item.body, question, item, update)));
    inquiry.ask();
  }
  return inquiry;
}

/** Finds out what the file is, or reads it again under other flags. */
async function open(/** @type {Item} */ item, flags = "") {
  halt(item);
  [item.flags, item.opened] = [flags, {}];
  label(item, "Reading");
  update();
  const opened = await run({ job: "open", data: { name: item.file.name, flags } }, { data: item.file });
  if (item.flags !== flags) return;
  item.opened = opened;
  if (opened.kind === "certificate") return;
  if (opened.error || opened.kind === "other") {
    add(label(item, "Rejected"), "p", opened.error ?? opened.reason, "statement");
    return;
  }
  const body = label(item, opened.kind === "rankings" ? "Read" : "Not read");
  /** @type {(flags: string) => Promise<void>} */
  const reopen = (others) => open(item, others).then(() => proceed([item]));
  if (opened.kind === "rankings") showReading(body, opened);
  else {
    add(body, "p", `This is no certificate, and it could not be read as rankings. ${opened.reason}`, "statement");
    if (opened.suggestions?.length) add(body, "p", "These ways do read it. Choose the one whose first ballot is right:");
    for (const it of opened.suggestions ?? []) button(body, it.text, () => reopen(it.flags)).className = "suggestion";
  }
  const field = /** @type {HTMLInputElement} */ (add(add(add(body, "p"), "label", "Input flags, if it needs any: "), "input"));
  Object.assign(field, { value: flags, placeholder: "--unranked last", spellcheck: false, autocapitalize: "off" });
  field.onchange = () => field.value === item.flags || reopen(field.value);
  if (opened.kind !== "rankings") return;
  const questions = add(body, "p", "", "questions");
  for (const [question, { title }] of Object.entries(QUESTIONS)) {
    button(questions, title, () => {
      followed = ask(item, /** @type {Question} */ (question));
      followed.section.scrollIntoView();
      update();
    });
  }
}

/** After these files have been opened: rankings that come alone get the main questions at once. */
function proceed(/** @type {Item[]} */ fresh) {
  const [only, ...others] = fresh.filter((it) => items.includes(it) && it.opened.kind === "rankings");
  if (only && !others.length && !ofKind("certificate").length) {
    followed = ask(only, "line");
    ask(only, "verdicts");
  }
  match();
}

/** Gives each certificate the rankings with its digest or, to show the difference, some that no certificate has. */
function match() {
  const [certificates, rankings] = [ofKind("certificate"), ofKind("rankings")];
  const spare = rankings.filter((data) => certificates.every((it) => it.opened.profile !== data.opened.profile));
  const stem = (/** @type {Item} */ it) => it.file.name.split(".")[0];
  for (const item of certificates) {
    const { profile } = item.opened;
    const own = rankings.find((it) => it.opened.profile === profile) ?? rankings.find((it) => stem(it) === stem(item));
    const against = (profile && (own ?? spare[0])?.opened) || null;
    if (item.against === against) continue;
    item.against = against;
    halt(item);
    label(item, "Waiting");
  }
  checkNext();
}

/** @type {(item: Item, why: string) => void} */
function leaveUnchecked(item, why) {
  button(add(label(item, "Not checked"), "p", `${why} `, "statement"), "Check again", () => {
    label(item, "Waiting");
    checkNext();
  });
}

/** Checks the certificates that wait, one after the other. */
async function checkNext() {
  const item = items.find((it) => verdictOf(it) === "Waiting");
  if (checking || !item) return update();
  const { signal } = (checking = { item, control: new AbortController() }).control;
  label(item, "Checking");
  update();
  const rankings = items.find((it) => it.opened === item.against);
  const data = rankings && { name: rankings.file.name, flags: rankings.flags };
  const answer = await run({ job: "check", data }, { certificate: item.file, data: rankings?.file }, signal);
  checking = null;
  if (answer.error) leaveUnchecked(item, answer.error);
  else if (!answer.stopped) {
    const body = label(item, answer.accepted ? "Accepted" : answer.other_data ? "Other data" : "Rejected");
    if (answer.headline) add(body, "p", answer.headline, "headline");
    add(body, "p", answer.statement ?? answer.reason, "statement");
    if (answer.detail) add(body, "p", answer.detail);
    if (answer.profile && !rankings) add(body, "p", "It has not been compared with a data file. Add one that reads as its profile to do that.", "aside");
    if (answer.accepted) showProof(body, answer, item.file.name.replace(/\.[^.]*$/, ""), ofKind("certificate").length === 1);
  }
  checkNext();
}

/** A file takes the place of an earlier one with its name. */
async function take(/** @type {File[]} */ files) {
  remove(items.filter((old) => files.some((it) => it.name === old.file.name)));
  const fresh = files.map((file) => {
    const card = document.createElement("article");
    const header = add(card, "header");
    const heading = add(header, "h2");
    add(heading, "strong");
    add(heading, "bdi", file.name);
    /** @type {Item} */
    const item = { file, flags: "", opened: {}, card, body: add(card, "div"), inquiries: [] };
    button(header, "Remove", () => remove([item]));
    label(item, "Reading");
    return item;
  });
  items.unshift(...fresh);
  for (const item of fresh) await open(item);
  proceed(fresh);
  if (fresh.length) byId("results").scrollIntoView();
}

/** A folder is dropped like a file, and only its entry tells. */
function dropped(/** @type {DataTransferItem} */ item) {
  const [file, entry] = [item.getAsFile(), item.webkitGetAsEntry()];
  if (!file || !entry?.isDirectory) return file ?? [];
  return Object.assign(new File([], file.name), { arrayBuffer: () => Promise.reject() });
}

/** @type {(text: string) => void} */
const takeText = (text) => void take([new File([text], "pasted")]);

byId("choose").onclick = () => chooser.click();
chooser.onchange = () => {
  take([...(chooser.files ?? [])]);
  // So that the same file can be chosen again after an edit.
  chooser.value = "";
};
byId("read").onclick = () => takeText(/** @type {HTMLTextAreaElement} */ (byId("pasted")).value);
byId("clear").onclick = () => remove(items);
byId("stop").onclick = () => {
  for (const it of items.flatMap((item) => item.inquiries)) it.running?.abort();
  for (const it of items.filter((item) => ["Waiting", "Checking"].includes(verdictOf(item)))) leaveUnchecked(it, "The check was stopped.");
  checking?.control.abort();
};
for (const [title, [name, text]] of Object.entries(bundle.examples)) {
  button(byId("examples"), title, () => {
    remove(items);
    take([new File([text], name)]);
  });
}
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  const [files, text] = [[...(event.dataTransfer?.items ?? [])].flatMap(dropped), event.dataTransfer?.getData("text/plain")];
  if (files.length) take(files);
  else if (text) takeText(text);
};
document.onpaste = ({ target, clipboardData }) => {
  if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement || !clipboardData) return;
  // A spreadsheet offers a picture of its cells beside their text.
  const text = clipboardData.getData("text/plain");
  if (text.includes("\n") || (text && !clipboardData.files.length)) takeText(text);
  else take([...clipboardData.files]);
};
