// Reading files, and running the program on them. Each job has a worker of its own, so that it can be
// ended at any moment, and no file can affect the next.

/** @import { Answer } from "./view.js" */

/** @type {{ program: string, worker: string, examples: Record<string, [string, string]> }} */
export const bundle = JSON.parse(document.getElementById("bundle")?.textContent ?? "");

const compiled = (async () => {
  const packed = new Blob([Uint8Array.from(atob(bundle.program), (it) => it.charCodeAt(0))]);
  const unpacked = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
  return WebAssembly.compile(await unpacked.arrayBuffer());
})();
const workerUrl = URL.createObjectURL(new Blob([bundle.worker], { type: "text/javascript" }));

const MAX_BYTES = 512 * 2 ** 20;
/** @type {WeakMap<File, string>} The digest that each file had when it was first read. */
const digests = new WeakMap();

/**
 * Browsers differ in whether they notice that a file has changed, so its digest is compared too.
 * @param {File | undefined} file
 * @returns {Promise<Uint8Array>}
 */
async function bytesOf(file) {
  if (!file) return new Uint8Array();
  if (file.size > MAX_BYTES) throw new Error(`${file.name} is past the limit of 512 MiB.`);
  const bytes = await file.arrayBuffer().catch(() => null);
  const digest = bytes && (crypto.subtle ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)).join() : "");
  if (digests.has(file) && digests.get(file) !== digest) {
    throw new Error(`${file.name} has changed on disk, or has gone, since you added it. Please add it again.`);
  }
  if (!bytes || digest === null) throw new Error("This cannot be read as a file. If it is a folder, add the files in it.");
  digests.set(file, digest);
  return new Uint8Array(bytes);
}

/**
 * @param {object} request As `api::page` takes it.
 * @param {{ certificate?: File, data?: File }} files
 * @param {AbortSignal} [signal]
 * @param {(news: string) => void} [hear]
 * @returns {Promise<Answer>}
 */
export async function run(request, { certificate, data }, signal, hear) {
  /** @type {Worker | undefined} */
  let worker;
  try {
    const inputs = [new TextEncoder().encode(JSON.stringify(request)), await bytesOf(certificate), await bytesOf(data)];
    const module = await compiled;
    return await new Promise((resolve) => {
      if (signal?.aborted) return resolve({ stopped: true });
      signal?.addEventListener("abort", () => resolve({ stopped: true }));
      worker = new Worker(workerUrl);
      worker.onmessage = ({ data: said }) => (said.answer ? resolve(said.answer) : hear?.(said.news));
      worker.onerror = (event) => resolve({ error: `This browser could not run the program: ${event.message}` });
      worker.postMessage({ module, inputs }, inputs.map((it) => it.buffer));
    });
  } catch (fault) {
    return { error: fault instanceof Error ? fault.message : String(fault) };
  } finally {
    worker?.terminate();
  }
}
