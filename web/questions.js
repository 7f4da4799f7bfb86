// The questions about a file of rankings. Each answer has a section of that file's card.

import { run } from "./jobs.js";
import { add, button, folded, showProof, table } from "./view.js";

/** @import { Answer } from "./view.js" */
/** @typedef {keyof typeof QUESTIONS} Question */

/**
 * The seconds of each run. A worker that is ended loses what it has, so a search that keeps its best
 * first makes a short run, whose answer stays if the long one is stopped.
 */
export const QUESTIONS = {
  line: { title: "The best line", seconds: [1.5, 6] },
  map: { title: "The best map", seconds: [1.5, 6] },
  verdicts: { title: "Does everyone fit a line?", seconds: [20] },
  plane: { title: "Does everyone fit a map?", seconds: [20] },
  nearest: { title: "The most voters who fit a line", seconds: [1.5, 6] },
};
const LONGER = 6;

/** @type {(answer: Answer) => number[]} Lower is better. */
const score = ({ found = {} }) => ("violated" in found ? [found.violated, -found.at_least] : [-found.kept, found.at_most]);

/** @type {(answer: Answer, than: Answer) => boolean} */
function isWorse(answer, than) {
  const [own, other] = [score(answer), score(than)];
  return (own[0] - other[0] || own[1] - other[1]) > 0;
}

/** @type {(answer: Answer) => string} */
function headline({ headline: own, found = {} }) {
  const shape = found.dimensions === 2 ? "map in the plane" : "line";
  if (own) return own;
  if (found.euclidean === null) return `Undecided: ${found.undecided}.`;
  return found.euclidean ? `Yes: there is a ${shape} that fits everyone.` : `No: there is no ${shape} that fits everyone.`;
}

/** @type {(body: HTMLElement, answer: Answer, stem: string) => void} */
function showAnswer(body, answer, stem) {
  const found = answer.found ?? {};
  body.replaceChildren();
  add(body, "p", headline(answer), "headline");
  if ("single_peaked" in found) {
    const open = found.ballots === "rankings" ? "undecided" : "not defined for ties or omissions";
    /** @type {(verdict: boolean | null, otherwise: string) => string} */
    const word = (verdict, otherwise) => (verdict === null ? otherwise : verdict ? "yes" : "no");
    table(body, [
      ["Single-peaked", word(found.single_peaked, open)],
      ["Single-crossing", word(found.single_crossing, open)],
      ["Euclidean", word(found.euclidean, "undecided")],
    ]);
  }
  if (typeof found.apre === "number") {
    add(body, "p", `It violates ${found.violated} of them. Against the majority on each pair, its APRE is ${found.apre.toFixed(3)}.`);
  }
  if (answer.accepted) {
    add(body, "p", `The checker accepted the certificate: ${answer.statement}.`, "statement aside");
    showProof(body, answer, stem, false);
  }
  Object.assign(add(folded(body, "The whole summary"), "pre", answer.summary), { tabIndex: 0 });
}

/** One question about one reading. */
export class Inquiry {
  /** @type {Answer | undefined} */
  best;
  /** @type {AbortController | undefined} */
  running;
  /** What it is doing, or has found. */
  news = "";

  /**
   * @param {HTMLElement} card
   * @param {Question} question
   * @param {{ file: File, flags: string }} data
   * @param {(inquiry: Inquiry) => void} changed
   */
  constructor(card, question, { file, flags }, changed) {
    this.question = question;
    this.file = file;
    this.flags = flags;
    this.changed = changed;
    this.section = add(card, "section", "", "answer");
    this.section.dataset.question = question;
    add(this.section, "h3", QUESTIONS[question].title);
    this.progress = add(this.section, "p", "", "progress");
    this.body = add(this.section, "div");
  }

  /** @param {number[]} runs The seconds of each. */
  async ask(runs = QUESTIONS[this.question].seconds) {
    const [{ signal }, { title }] = [(this.running = new AbortController()), QUESTIONS[this.question]];
    const data = { name: this.file.name, flags: this.flags };
    /** @type {(news: string) => void} */
    const hear = (news) => {
      this.progress.textContent = this.news = `Searching… ${news}`;
      this.changed(this);
    };
    /** @type {Answer} */
    let answer = {};
    for (const seconds of runs) {
      hear(this.best ? "This is the best so far." : "");
      answer = await run({ job: "ask", data, question: this.question, seconds }, { data: this.file }, signal, hear);
      if (!answer.found) break;
      if (!this.best || !isWorse(answer, this.best)) {
        showAnswer(this.body, (this.best = answer), `${this.file.name.replace(/\.[^.]*$/, "")}-${this.question}`);
      }
      if (answer.found.unfinished !== "timeout") break;
    }
    this.running = undefined;
    this.progress.textContent = answer.error ?? (answer.stopped ? `Stopped.${this.best ? " This is the best so far. " : " "}` : "");
    const found = this.best?.found ?? {};
    const longer = LONGER * runs[runs.length - 1];
    if (!answer.found) button(this.progress, "Search again", () => this.ask(runs.slice(-1)));
    else if (found.optimal === false || found.undecided === "the time ran out") {
      button(this.progress, `Search longer (up to ${longer} s)`, () => this.ask([longer]));
    }
    this.news = answer.error ?? (this.best ? headline(this.best) : `${title} Stopped.`);
    this.changed(this);
  }
}
