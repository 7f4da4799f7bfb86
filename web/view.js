// Showing answers. Whatever comes from a file reaches the page as text, or as an image, which can run nothing.

/**
 * @typedef {object} Answer What `api::page` says. Each kind of job has some of these keys.
 * @property {string} [error]
 * @property {boolean} [stopped]
 * @property {"certificate" | "rankings" | "refused" | "other"} [kind]
 * @property {string} [reason]
 * @property {string} [detail]
 * @property {string | null} [profile]
 * @property {string} [size]
 * @property {string} [names]
 * @property {string[]} [notes]
 * @property {string[]} [left_out]
 * @property {string[][]} [ballots]
 * @property {number} [more]
 * @property {{ flags: string, text: string }[]} [suggestions]
 * @property {boolean} [accepted]
 * @property {boolean} [other_data]
 * @property {string | null} [headline]
 * @property {string} [statement]
 * @property {string} [sha256]
 * @property {[number, string][]} [paragraphs]
 * @property {string[]} [obstructions]
 * @property {string | null} [svg]
 * @property {string | null} [tikz]
 * @property {Record<string, any>} [found] The JSON of the command that asks the same.
 * @property {string} [summary]
 * @property {string} [certificate]
 */

/** A picture shrinks to no less than this, at which its labels have 10 pixels. */
const SMALLEST_SCALE = 10 / 12;
const FIRST_BALLOTS = 3;

/** @type {(parent: HTMLElement, tag: string, text?: string, className?: string) => HTMLElement} */
export function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  if (className) element.className = className;
  return element;
}

/** @type {(parent: HTMLElement, text: string, act: () => void) => HTMLElement} */
export const button = (parent, text, act) => Object.assign(add(parent, "button", text), { onclick: act });

/** @type {(parent: HTMLElement, title: string, open?: boolean) => HTMLElement} */
export function folded(parent, title, open = false) {
  const details = Object.assign(add(parent, "details"), { open });
  add(details, "summary", title);
  return details;
}

/** @type {(parent: HTMLElement, rows: string[][], headings?: string[]) => void} */
export function table(parent, rows, headings) {
  const whole = add(parent, "table");
  for (const cells of headings ? [headings, ...rows] : rows) {
    const row = add(whole, "tr");
    for (const cell of cells) add(row, cells === headings ? "th" : "td", cell);
  }
}

/** @type {(parent: HTMLElement, text: string, name: string, content: string) => void} */
function download(parent, text, name, content) {
  button(parent, text, () => {
    const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

/** @type {(parent: HTMLElement, svg: string) => void} */
function picture(parent, svg) {
  const frame = Object.assign(add(parent, "figure"), { tabIndex: 0 });
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const image = Object.assign(add(frame, "img"), { src, alt: "A picture of the result that is explained below" });
  const width = Number(svg.match(/ width="([\d.]+)"/)?.[1]);
  image.style.width = `clamp(${Math.ceil(SMALLEST_SCALE * width)}px, 100%, ${width}px)`;
  const hint = Object.assign(add(parent, "p", "The picture scrolls sideways.", "aside"), { hidden: true });
  new ResizeObserver(() => requestAnimationFrame(() => (hint.hidden = frame.scrollWidth <= frame.clientWidth))).observe(frame);
}

/**
 * The picture, the downloads and the proof of an accepted certificate.
 * @type {(parent: HTMLElement, answer: Answer, stem: string, isOpen: boolean) => void}
 */
export function showProof(parent, answer, stem, isOpen) {
  if (answer.svg) picture(parent, answer.svg);
  const downloads = add(parent, "p");
  if (answer.certificate) download(downloads, "Download the certificate", `${stem}.json`, answer.certificate);
  if (answer.svg) download(downloads, "Download the figure (SVG)", `${stem}.svg`, answer.svg);
  if (answer.tikz) download(downloads, "For LaTeX", `${stem}.tex`, answer.tikz);
  const proof = Object.assign(folded(parent, "The proof in words", isOpen), { className: "proof" });
  for (const [depth, text] of answer.paragraphs ?? []) add(proof, "p", text).style.marginLeft = `${0.7 * depth}rem`;
  if (answer.obstructions?.length) {
    const all = folded(parent, `All ${answer.obstructions.length} obstructions`);
    add(all, "p", "Each has its voters' rankings of the alternatives 1, 2, 3 and so on, best first.", "aside");
    const list = Object.assign(add(all, "ol"), { tabIndex: 0 });
    for (const rankings of answer.obstructions) add(list, "li", rankings);
  }
  const digests = add(folded(parent, "Digests", isOpen), "dl");
  for (const [term, digest] of [["Digest of the profile", answer.profile], ["SHA-256 of the content", answer.sha256]]) {
    if (!digest) continue;
    add(digests, "dt", term ?? "");
    add(digests, "dd", digest);
  }
}

/** @type {(parent: HTMLElement, read: Answer) => void} */
export function showReading(parent, read) {
  const [ballots, headings] = [read.ballots ?? [], ["Where", "Voters", "Ballot, best first"]];
  add(parent, "p", `${read.size}. Please check that these are its first ballots:`, "statement");
  table(parent, ballots.slice(0, FIRST_BALLOTS), headings);
  for (const note of read.notes ?? []) add(parent, "p", `Note: ${note}.`, "aside");
  const more = folded(parent, "More on how it was read");
  add(more, "p", `Alternatives: ${read.names}.`);
  add(more, "p", `Left out: ${read.left_out?.join("; ") || "nothing"}.`);
  if (ballots.length > FIRST_BALLOTS) table(more, ballots.slice(FIRST_BALLOTS), headings);
  if (read.more) add(more, "p", `Different ballots that are not shown: ${read.more}.`);
  add(more, "p", `Digest of the profile: ${read.profile}`, "aside");
}
