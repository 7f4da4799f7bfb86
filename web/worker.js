// Does one job away from the page, which stays responsive.

/**
 * @typedef {object} Program
 * @property {WebAssembly.Memory} memory
 * @property {(number: number, length: number) => number} buffer
 * @property {() => number} work
 */

const ANSWER_BUFFER = 3;

self.onmessage = async (/** @type {MessageEvent<{ module: WebAssembly.Module, inputs: Uint8Array[] }>} */ { data: job }) => {
  let last = "";
  try {
    /** @type {(address: number, length: number) => Uint8Array} Addresses are unsigned, and the memory may move as it grows. */
    const view = (address, length) => new Uint8Array(program.memory.buffer, address >>> 0, length >>> 0);
    let told = -Infinity;
    const host = {
      milliseconds: () => performance.now(),
      /** @type {(address: number, length: number) => void} */
      news(address, length) {
        last = new TextDecoder().decode(view(address, length));
        if (performance.now() - told < 150) return;
        told = performance.now();
        self.postMessage({ news: last });
      },
    };
    /** @type {WebAssembly.Imports} */
    const imports = { host };
    // The workbook crates ask for the browser's clock and randomness, which they need only for writing.
    for (const { module, name } of WebAssembly.Module.imports(job.module)) {
      (imports[module] ??= {})[name] ??= () => {
        throw new Error(`${name} is not lent`);
      };
    }
    const instance = await WebAssembly.instantiate(job.module, imports);
    const program = /** @type {Program} */ (/** @type {unknown} */ (instance.exports));
    job.inputs.forEach((bytes, number) => view(program.buffer(number, bytes.length), bytes.length).set(bytes));
    const length = program.work();
    self.postMessage({ answer: JSON.parse(new TextDecoder().decode(view(program.buffer(ANSWER_BUFFER, length), length))) });
  } catch (fault) {
    const cause = last.startsWith("panicked") ? `This is a fault of ours: ${last}` : "It may have run out of memory";
    self.postMessage({ answer: { error: `The page could not finish (${fault}). ${cause}.` } });
  }
};
