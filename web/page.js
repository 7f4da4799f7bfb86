// Whatever comes from a file reaches the page as text, or as an image, which can run nothing.

/**
 * @typedef {object} Answer The keys of `check --json`, with the report.
 * @property {boolean} [accepted]
 * @property {string} [statement]
 * @property {string} [reason]
 * @property {string} [detail]
 * @property {string} [error]
 * @property {string} [sha256]
 * @property {string} [profile]
 * @property {string[]} [notes]
 * @property {string} [explanation]
 * @property {string | null} [svg]
 */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {(id: string) => HTMLInputElement} */
const input = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @type {{ checker: string, worker: string, examples: Record<string, string> }} */
const bundle = JSON.parse(byId("bundle").textContent ?? "");
const compiled = (async () => {
  const packed = new Blob([Uint8Array.from(atob(bundle.checker), (it) => it.charCodeAt(0))]);
  const unpacked = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
  return WebAssembly.compile(await unpacked.arrayBuffer());
})();
const workerUrl = URL.createObjectURL(new Blob([bundle.worker], { type: "text/javascript" }));

/** @type {File[]} */
let certificates = [];
/** @type {File | null} */
let data = null;
/** @type {Worker | null} */
let running = null;

/**
 * @param {HTMLElement} parent
 * @param {string} tag
 * @param {string} [text]
 * @returns {HTMLElement}
 */
function add(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

/** @type {(card: HTMLElement, verdict: string) => void} */
function label(card, verdict) {
  card.dataset.verdict = verdict;
  /** @type {HTMLElement} */ (card.querySelector("strong")).textContent = verdict;
}

/** @type {(card: HTMLElement, answer: Answer) => void} */
function show(card, answer) {
  label(card, answer.error ? "Not checked" : answer.accepted ? "Accepted" : "Rejected");
  add(card, "p", answer.statement ?? answer.reason ?? answer.error).className = "statement";
  if (answer.detail) add(card, "p", answer.detail);
  for (const note of answer.notes ?? []) add(card, "p", `In reading the data file: ${note}.`);
  const digests = add(card, "dl");
  for (const [term, digest] of [["Digest of the profile", answer.profile], ["SHA-256 of the content", answer.sha256]]) {
    if (digest) {
      add(digests, "dt", term);
      add(digests, "dd", digest);
    }
  }
  if (answer.svg) {
    const frame = add(card, "figure");
    const src = `data:image/svg+xml,${encodeURIComponent(answer.svg)}`;
    Object.assign(add(frame, "img"), { src, alt: "A picture of the proof that is explained below" });
  }
  if (answer.explanation) {
    const details = Object.assign(add(card, "details"), { open: certificates.length === 1 });
    add(details, "summary", "The proof in words");
    add(details, "pre", answer.explanation);
  }
}

/** Ends the check that is running, and says how the certificates fared. */
function stop() {
  running?.terminate();
  running = null;
  byId("stop").hidden = true;
  const cards = [...document.querySelectorAll("article")];
  for (const card of cards.filter((it) => ["Waiting", "Checking"].includes(it.dataset.verdict ?? ""))) {
    label(card, "Not checked");
  }
  const counts = ["Accepted", "Rejected", "Not checked"].map((verdict) => {
    const count = cards.filter((it) => it.dataset.verdict === verdict).length;
    return count ? `${count} ${verdict.toLowerCase()}` : "";
  });
  byId("status").textContent = counts.filter(Boolean).join(", ") || (data ? "Now add a certificate." : "");
}

/** Checks all the certificates afresh, one after the other. */
async function checkAll() {
  stop();
  byId("results").replaceChildren();
  byId("data-row").hidden = !data;
  byId("data-name").textContent = data?.name ?? "";
  const cards = certificates.map((file) => {
    const card = add(byId("results"), "article");
    const heading = add(card, "h2");
    add(heading, "strong");
    add(heading, "bdi", file.name);
    label(card, "Waiting");
    return card;
  });
  const worker = (running = new Worker(workerUrl));
  byId("stop").hidden = false;
  const words = input("flags").value.match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
  const flags = words.map((it) => it.replace(/^(["'])(.*)\1$/, "$2"));
  for (const [i, certificate] of certificates.entries()) {
    label(cards[i], "Checking");
    byId("status").textContent = `Checking ${i + 1} of ${cards.length}…`;
    /** @type {Answer} */
    const answer = await new Promise((resolve, reject) => {
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = (event) => reject(event.message);
      compiled.then((module) => worker.postMessage({ module, certificate, data, flags })).catch(reject);
    }).catch((error) => ({ error: `This browser could not run the checker: ${error}` }));
    if (running !== worker) return;
    show(cards[i], answer);
  }
  stop();
}

/**
 * A damaged certificate counts as one too, so that it is rejected rather than read as data.
 * @param {File} file
 * @returns {Promise<boolean>}
 */
async function isCertificate(file) {
  const ends = await new Blob([file.slice(0, 1024), file.slice(-1024)]).text().catch(() => "");
  return /"euclid1d-|"sha256"|"content"/.test(ends) && !/\.(csv|tsv|[st]o[ci])$/i.test(file.name);
}

/** Sorts dropped files. One that is no certificate is the data, unless it is JSON without a certificate beside it. */
async function take(/** @type {File[]} */ files) {
  const marks = await Promise.all(files.map(isCertificate));
  const others = files.filter((_, i) => !marks[i]);
  const isData = others.length === 1 && (!/\.json$/i.test(others[0].name) || files.length > 1);
  if (isData) data = others[0];
  const dropped = files.filter((file) => !isData || file !== data);
  if (dropped.length) certificates = dropped;
  await checkAll();
}

/** @type {(id: string, use: (files: File[]) => void) => void} */
function onChoice(id, use) {
  byId(`choose-${id}`).onclick = () => input(id).click();
  input(id).onchange = () => {
    const files = [...(input(id).files ?? [])];
    // So that the same file can be chosen again after an edit.
    input(id).value = "";
    if (files.length) use(files);
    checkAll();
  };
}

onChoice("certificates", (files) => (certificates = files));
onChoice("data", (files) => (data = files[0]));
input("flags").onchange = checkAll;
byId("stop").onclick = stop;
byId("forget").onclick = () => {
  data = null;
  byId("choose-data").focus();
  checkAll();
};
for (const [name, text] of Object.entries(bundle.examples)) {
  add(byId("examples"), "button", name).onclick = () => {
    [certificates, data] = [[new File([text], name)], null];
    checkAll();
  };
}
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  take([...(event.dataTransfer?.files ?? [])]);
};
