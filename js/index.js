// morphotax for Node, a page or a worker: `const english = await load("english.mtax")`.
import { Analysis } from "./analysis.js";
import { MorphotaxError, Runtime, checkedText } from "./runtime.js";
import { Speller } from "./speller.js";

export { Analysis, MorphotaxError, Speller };

/** @typedef {string | URL | ArrayBuffer | ArrayBufferView | Blob | Response} Source */
/** @typedef {"exact" | "case" | "tolerant" | "guess"} Method */
/** @typedef {string | Record<string, string | number | string[]>} Features tags such as "V;PST", or features by name */

/**
 * @typedef {object} LookupOptions
 * @property {Method[] | string | boolean} [fallback] methods to try in turn; true is all that the file serves
 * @property {number} [best] only so many readings
 */

/**
 * @typedef {object} Paradigm
 * @property {string} lemma
 * @property {boolean} complete false if there were too many forms, and these have the fewest affixes
 * @property {{labels: string[], features: Record<string, string>, forms: string[]}[]} cells
 */

/** @type {[0, 0]} */
const EXACT = [0, 0];

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/**
 * Opens a `.mtax` file. A string is a URL, or in Node a path.
 * @param {Source} source
 * @param {object} [options]
 * @param {string} [options.name] of the file, for messages
 * @param {Source} [options.runtime] morphotax.wasm, if it is not beside this module
 * @param {Record<string, number>} [options.limits] such as `{MORPHOTAX_MAX_RESULTS: 1000}`
 * @returns {Promise<Analyzer>}
 */
export async function load(source, { name = nameOf(source), runtime, limits = {} } = {}) {
  const compile = async (/** @type {Source} */ from) => WebAssembly.compile(await bytesOf(from, "morphotax.wasm"));
  if (!runtime) {
    compiled ??= compile(new URL("./morphotax.wasm", import.meta.url));
    compiled.catch(() => (compiled = undefined));
  }
  const [module, data] = await Promise.all([runtime ? compile(runtime) : compiled, bytesOf(source, name)]);
  const started = await Runtime.start(/** @type {WebAssembly.Module} */ (module), limits);
  return new Analyzer(started, started.call("morphotax_open_memory", data, data.length, name));
}

/** A compiled grammar. */
export class Analyzer {
  #runtime;
  #handle;

  /** Use `load`. @param {Runtime} runtime @param {number} handle */
  constructor(runtime, handle) {
    this.#runtime = runtime;
    this.#handle = handle;
  }

  /** The readings of a word, best first. @param {string} word @param {LookupOptions} [options] */
  analyze(word, options) {
    const runtime = this.#runtime, given = options ? lookupArguments(options) : EXACT;
    /** @type {import("./analysis.js").AnalysisRecord[] | undefined} */
    let records;
    // Searching again is cheaper than keeping each list until its readings are collected.
    const details = () => (records ??= this.#records(word, given));
    /** @type {(text: string, weight: number, index: number) => Analysis} */
    const made = (text, weight, index) => new Analysis(text, weight, details, index);
    const exact = given[0] === 0 && given[1] === 0 && runtime.readings(this.#handle, checkedText(word), made);
    if (exact) return exact;
    const { c } = runtime, list = runtime.call("morphotax_analyze", this.#handle, checkedText(word), ...given);
    return runtime.each(list, (at) => made(runtime.text(c.morphotax_text(list, at)), c.morphotax_weight(list, at), at));
  }

  /** @param {string} word @param {[string | 0, number]} given */
  #records(word, given) {
    const runtime = this.#runtime, list = runtime.call("morphotax_analyze", this.#handle, word, ...given);
    return runtime.each(list, (index) => JSON.parse(runtime.text(runtime.call("morphotax_json", list, index))));
  }

  /** The words that have an analysis. @param {string | Analysis} analysis */
  generate(analysis) {
    const text = analysis instanceof Analysis ? analysis.text : checkedText(analysis);
    return this.#runtime.texts("morphotax_generate", this.#handle, text);
  }

  /** A lemma's forms that have the features, best first. @param {string} lemma @param {Features} features */
  inflect(lemma, features) {
    return this.#runtime.texts("morphotax_inflect", this.#handle, checkedText(lemma), featureText(features));
  }

  /** All its forms, or those with the features. @param {string} lemma @param {Features} [features] @returns {Paradigm} */
  paradigm(lemma, features = "") {
    return JSON.parse(this.#runtime.texts("morphotax_paradigm", this.#handle, checkedText(lemma), featureText(features))[0]);
  }

  /** A spell checker. It also accepts the personal words. @param {Iterable<string>} [words] */
  speller(words = []) {
    return new Speller(this.#runtime, this.#handle, words);
  }

  /**
   * Many words at once, as `morphotax analyze --format` prints them. This is several times as fast as `analyze`.
   * @param {Iterable<string>} words
   * @param {"flookup" | "jsonl" | "cg" | "apertium"} [format]
   * @param {LookupOptions} [options]
   */
  render(words, format = "flookup", options) {
    if (typeof words === "string") throw new TypeError("expected a collection of words, not one string");
    const oneLine = (/** @type {string} */ word) => checkedText(word).replace(/(\r\n?|\n)$/, "").replace(/\r\n?|\n/g, " ");
    const lines = Array.from(words, (word) => (/[\r\n]/.test(checkedText(word)) ? oneLine(word) : word));
    const block = lines.length ? `${lines.join("\n")}\n` : "";
    const given = [block, checkedText(format), ...lookupArguments(options)];
    const [output, problem] = this.#runtime.texts("morphotax_render", this.#handle, ...given);
    if (problem) throw new MorphotaxError(problem, "limit");
    return output;
  }
}

/** @param {LookupOptions} [options] @returns {[string | 0, number]} */
function lookupArguments(options) {
  const { fallback, best } = options ?? {};
  if (best !== undefined && !(Number.isInteger(best) && best > 0))
    throw new MorphotaxError(`best must be a whole number from 1, not ${best}`, "request");
  return [fallback === true ? "" : fallback ? String(fallback) || " " : 0, Math.min(best ?? 0, 2 ** 31 - 1)];
}

/** @param {Features} features */
function featureText(features) {
  if (typeof features !== "object" || !features) return checkedText(features);
  return Object.entries(features).map(([name, values]) => `${name}=${[values].flat().join("|")}`).join(";");
}

/** @param {Source} source */
function nameOf(source) {
  if (typeof source === "string" || source instanceof URL) return String(source);
  return ("url" in source && source.url) || ("name" in source && String(source.name)) || "the analyzer";
}

/** @param {Source} source @param {string} name @returns {Promise<Uint8Array<ArrayBuffer>>} */
async function bytesOf(source, name) {
  if (ArrayBuffer.isView(source))
    return new Uint8Array(/** @type {ArrayBuffer} */ (source.buffer), source.byteOffset, source.byteLength);
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  try {
    if (typeof source === "string" || source instanceof URL) {
      if (globalThis.process?.versions?.node && !/^(https?|data|blob):/.test(String(source))) {
        const files = "node:fs/promises"; // in a variable, so that a bundler for the browser leaves it alone
        const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ files);
        return await readFile(String(source).startsWith("file:") ? new URL(source) : source);
      }
      source = await fetch(source);
    }
    if (source instanceof Response && !source.ok) throw new Error(`${source.status} ${source.statusText}`);
    return new Uint8Array(await source.arrayBuffer());
  } catch (error) {
    throw new MorphotaxError(`cannot read ${name}: ${error instanceof Error ? error.message : error}`, "file");
  }
}
