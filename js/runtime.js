// The C interface, morphotax.h, as it stands in WebAssembly. Each analyzer has an instance of its own, whose memory
// goes when the analyzer does.

/** @typedef {"request" | "file" | "limit" | "encoding" | "memory" | "fault"} ErrorCode */
/** @type {ErrorCode[]} */
const CODES = ["request", "file", "limit", "encoding", "memory", "fault"];
const ENOSYS = 52;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-16le", { ignoreBOM: true });
const SHORT_WORD = 200;

export class MorphotaxError extends Error {
  /** @param {string} message @param {ErrorCode} code */
  constructor(message, code) {
    super(message);
    this.name = "MorphotaxError";
    this.code = code;
  }
}

export class Runtime {
  /** @type {Record<string, (...numbers: number[]) => number>} The functions of morphotax.h, and malloc and free. */
  c;
  #memory;
  #bytes = new Uint8Array();
  #units = new Uint16Array();
  #numbers = new Float64Array();
  /** @type {(start: number, end: number) => string} */
  #decode = () => "";
  #out;
  #word;
  #scratch = 0;
  #room = 0;

  /**
   * @param {WebAssembly.Module} module
   * @param {Record<string, number>} limits by the names of their environment variables
   */
  static async start(module, limits) {
    const settings = Object.entries(limits).map(([name, value]) => encoder.encode(`${name}=${value}\0`));
    const view = () => new DataView(/** @type {WebAssembly.Memory} */ (instance.exports.memory).buffer);
    /** @type {Record<string, (a: number, b: number) => number>} */
    const system = {
      environ_sizes_get(count, size) {
        view().setUint32(count, settings.length, true);
        view().setUint32(size, settings.reduce((sum, each) => sum + each.length, 0), true);
        return 0;
      },
      environ_get(pointers, text) {
        for (const [at, setting] of settings.entries()) {
          view().setUint32(pointers + 4 * at, text, true);
          new Uint8Array(view().buffer).set(setting, text);
          text += setting.length;
        }
        return 0;
      },
    };
    // The runtime opens no file, and writes only when it aborts.
    for (const { name } of WebAssembly.Module.imports(module)) system[name] ??= () => ENOSYS;
    const instance = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: system });
    return new Runtime(instance);
  }

  /** @param {WebAssembly.Instance} instance */
  constructor(instance) {
    this.c = /** @type {any} */ (instance.exports);
    this.#memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
    this.c._initialize();
    this.#out = this.#allocate(4);
    this.#word = this.#allocate(2 * SHORT_WORD);
  }

  /** Memory that has grown leaves the old views empty. */
  #view() {
    if (this.#bytes.length) return this.#bytes;
    const { buffer } = this.#memory, quick = globalThis.Buffer?.from(buffer); // in Node, TextDecoder is slow
    this.#units = new Uint16Array(buffer);
    this.#numbers = new Float64Array(buffer);
    this.#decode = quick
      ? (start, end) => quick.toString("utf16le", start, end)
      : (start, end) => decoder.decode(this.#bytes.subarray(start, end));
    return (this.#bytes = new Uint8Array(buffer));
  }

  /** @param {number} size */
  #allocate(size) {
    const pointer = size < 2 ** 31 ? this.c.malloc(size || 1) >>> 0 : 0;
    if (!pointer) throw new MorphotaxError("out of memory", "memory");
    return pointer;
  }

  /** @param {number} pointer */
  text(pointer) {
    return this.#wide(this.c.morphotax_wide_text(pointer) >>> 3);
  }

  /** @param {number} at among the numbers, as kernel/bindings/wasm/strings.cpp gives them */
  #wide(at) {
    this.#view();
    const start = this.#numbers[at], size = this.#numbers[at + 1];
    return size ? this.#decode(start, start + 2 * size) : "";
  }

  /**
   * The exact readings of an ordinary word, at a third of what `call` and `each` cost. Otherwise nothing.
   * @template T
   * @param {number} analyzer
   * @param {string} word
   * @param {(text: string, weight: number, index: number) => T} read
   */
  readings(analyzer, word, read) {
    if (word.length > SHORT_WORD) return undefined;
    this.#view();
    const units = this.#units, first = this.#word / 2;
    for (let at = 0; at < word.length; ++at) units[first + at] = word.charCodeAt(at);
    const at = this.c.morphotax_wide_readings(analyzer, this.#word, word.length) >>> 3;
    if (!at) return undefined;
    const texts = this.#wide(at), numbers = this.#numbers, found = [];
    for (let index = 0, start = 0; index < numbers[at + 2]; ++index)
      found.push(read(texts.slice(start, (start = numbers[at + 3 + 2 * index] | 0)), numbers[at + 4 + 2 * index], index));
    return found;
  }

  /**
   * Calls a function that returns a status, and whose last argument is for its result.
   * @param {string} name
   * @param {(string | number | Uint8Array)[]} given texts and bytes are copied in
   */
  call(name, ...given) {
    let size = 0;
    for (const each of given) size += typeof each === "number" ? 0 : typeof each === "string" ? 3 * each.length + 1 : each.length;
    if (size > this.#room || this.#room > Math.max(4 * size, 1 << 16)) {
      this.c.free(this.#scratch);
      this.#scratch = this.#room = 0;
      this.#scratch = this.#allocate(Math.max(size, 1024));
      this.#room = Math.max(size, 1024);
    }
    let free = this.#scratch;
    const numbers = given.map((each) => {
      if (typeof each === "number") return each;
      const start = free;
      free = this.#copy(each, start);
      return start;
    });
    let status;
    try {
      status = this.c[name](...numbers, this.#out);
    } catch (error) {
      // The C++ library stops where it would throw.
      if (error instanceof WebAssembly.RuntimeError) throw new MorphotaxError(`out of memory (${error.message})`, "memory");
      throw error;
    }
    if (status) throw new MorphotaxError(this.text(this.c.morphotax_error()), CODES[status - 1]);
    const bytes = this.#view(), out = this.#out;
    return (bytes[out] | (bytes[out + 1] << 8) | (bytes[out + 2] << 16) | (bytes[out + 3] << 24)) >>> 0;
  }

  /** @param {string | Uint8Array} given @param {number} start @returns {number} its end */
  #copy(given, start) {
    const bytes = this.#view();
    if (typeof given !== "string") {
      bytes.set(given, start);
      return start + given.length;
    }
    // A zero would end the text early. No word has what stands in for it.
    const text = given.includes("\0") ? given.replaceAll("\0", "\ufffd") : given;
    const end = start + encoder.encodeInto(text, bytes.subarray(start, start + 3 * text.length)).written;
    bytes[end] = 0;
    return end + 1;
  }

  /**
   * Reads each of a list of results, and frees the list.
   * @template T
   * @param {number} list
   * @param {(index: number) => T} read
   */
  each(list, read) {
    try {
      const found = [];
      for (let index = 0, count = this.c.morphotax_count(list); index < count; ++index) found.push(read(index));
      return found;
    } finally {
      this.c.morphotax_free(list);
    }
  }

  /** The texts of the list that a function makes. @param {string} name @param {(string | number)[]} given */
  texts(name, ...given) {
    const list = this.call(name, ...given);
    return this.each(list, (index) => this.text(this.c.morphotax_text(list, index)));
  }
}

/** @param {unknown} value @returns {string} */
export function checkedText(value) {
  if (typeof value !== "string") throw new TypeError(`expected a string, not ${value === null ? "null" : typeof value}`);
  return value;
}
