// What a query may be: a form, a form without its accents, a typo, a meaning, or the start of a headword.
import { orNothing, sensesOf } from "./dictionary.js";

/** @typedef {import("./dictionary.js").Entry} Entry */
/** @typedef {import("./dictionary.js").Analysis} Analysis */
/** @typedef {{entry: Entry, word: string, readings: Analysis[], printed?: string}} Match */

const LONGEST = 100; // letters of a query
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** Without what people leave out when they type: case, accents and vowel points. @param {string} text */
export function folded(text) {
  const bare = text.toLowerCase().normalize("NFD").replace(/[\p{Mn}\p{Cf}\u0640]/gu, "").replace(/[’ʼ‘]/g, "'");
  // Where a keyboard lacks a Cyrillic letter, people take the Latin one that looks the same.
  return bare.replace(/(?<=\p{sc=Cyrl})[aceiopxy]+|[aceiopxy]+(?=\p{sc=Cyrl})/gu, (run) => run.replace(/./g, (each) => "асеіорху"["aceiopxy".indexOf(each)]));
}

/** @param {string} text */
function wordsOf(text) {
  return folded(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** @param {Match[]} first @param {Match[]} others of which those with a new entry are added */
function merged(first, others) {
  return [...first, ...others.filter(({ entry }) => first.every((each) => each.entry !== entry))];
}

export class Search {
  #dictionary;
  #entries;
  /** @type {string[] | undefined} */
  #lemmas;
  /** @type {{entry: Entry, text: string}[] | undefined} */
  #meanings;
  /** @type {Map<string, {entry: Entry, label: string, form: string}[]> | undefined} */
  #printed;

  /** @param {import("./dictionary.js").Dictionary} dictionary */
  constructor(dictionary) {
    this.#dictionary = dictionary;
    this.#entries = dictionary.lexicon.entries;
  }

  get #foldedLemmas() {
    return (this.#lemmas ??= folded(this.#entries.map(([lemma]) => lemma).join("\0")).split("\0"));
  }

  /** @param {string} typed */
  find(typed) {
    const query = typed.slice(0, LONGEST).normalize().trim().replace(/\s+/g, " ");
    const exact = merged(this.matches(query), this.printed(query));
    const near = exact.length ? [] : merged(this.#withAccents(query).flatMap((word) => this.matches(word)), this.printed(query, true));
    const found = new Set([...exact, ...near].map((each) => each.entry));
    return {
      exact,
      near,
      corrected: found.size ? [] : orNothing(() => this.#dictionary.speller.suggest(query)).slice(0, 6).flatMap((word) => this.matches(word).slice(0, 2)),
      meant: this.#byMeaning(query),
      starting: this.#starting(query).filter((entry) => !found.has(entry)),
    };
  }

  /** The entries that have just this form. @param {string} word @returns {Match[]} */
  matches(word) {
    /** @type {Map<Entry, Match>} */
    const found = new Map();
    const of = (/** @type {Entry} */ entry) => found.get(entry) ?? found.set(entry, { entry, word, readings: [] }).get(entry);
    for (const reading of this.#dictionary.readings(word)) {
      // A lemma that a pattern gives, as a numeral's may, has no entry.
      const entry = this.#dictionary.entryOf(reading) ?? [...found.keys()].find(([lemma]) => lemma === reading.lemma);
      of(entry ?? [reading.lemma || word, -1])?.readings.push(reading);
    }
    const own = this.#dictionary.entry(word);
    if (own) of(own);
    return [...found.values()];
  }

  /** Words that differ just in their marks come first. @param {string} word */
  corrections(word) {
    const isCapital = word !== word.toLowerCase();
    const marked = this.#withAccents(word).map((each) => (isCapital ? each.replace(/./u, (first) => first.toUpperCase()) : each));
    return [...new Set([...marked, ...orNothing(() => this.#dictionary.speller.suggest(word))])].slice(0, 6);
  }

  /**
   * The entries of which the dictionary prints this form, though the grammar may not make it.
   * @param {string} word @param {boolean} [loosely] whatever its marks @returns {Match[]}
   */
  printed(word, loosely = false) {
    if (!this.#printed) {
      this.#printed = new Map();
      for (const entry of this.#entries)
        for (const [label, forms] of sensesOf(entry).flatMap((sense) => sense[4] ?? []))
          for (const form of forms.replace(/\(.*?\)/g, "").split(/[,;/]/).map((each) => each.trim()).filter(Boolean)) {
            const key = folded(form[0] === "-" ? entry[0] + form.slice(1) : form);
            this.#printed.set(key, [...(this.#printed.get(key) ?? []), { entry, label, form }]);
          }
    }
    // An ending may move an accent, so where only the ending is printed, the marks may stand anywhere.
    const marks = (/** @type {string} */ text) => [...new Set(text.normalize("NFD").match(/\p{Mn}/gu))].sort().join();
    const found = (this.#printed.get(folded(word)) ?? []).flatMap(({ entry, label, form }) => {
      const isEnding = form[0] === "-";
      const fits = isEnding ? marks(word) === marks(entry[0] + form) : word.toLowerCase().normalize() === form.toLowerCase();
      return fits || loosely ? [{ entry, word: isEnding ? `${entry[0]} + ${form}` : form, readings: [], printed: label }] : [];
    });
    return [...new Map(found.map((match) => [match.entry, match])).values()];
  }

  /** A speller allows a few edits, but a word may lack every one of its marks. @param {string} query */
  #withAccents(query) {
    const bare = folded(query), lemmas = this.#foldedLemmas;
    const likely = this.#entries.filter((_, at) => lemmas[at].length > 1 && bare.includes(lemmas[at].slice(0, Math.max(2, lemmas[at].length - 1))));
    const longest = likely.sort(([a], [b]) => b.length - a.length).slice(0, 12);
    const forms = longest.flatMap((entry) => this.#dictionary.tables(entry).flatMap(({ rows }) => rows.flatMap((row) => row.cells.flat())));
    const alike = this.#entries.filter((_, at) => lemmas[at] === bare).map(([lemma]) => lemma);
    return [...new Set([...alike, ...forms.filter((form) => folded(form) === bare)])];
  }

  /** @param {string} query */
  #starting(query) {
    const bare = folded(query), lemmas = this.#foldedLemmas;
    return bare ? this.#entries.filter((_, at) => lemmas[at].startsWith(bare)).sort(([a], [b]) => a.length - b.length) : [];
  }

  /** Whole meanings first, then whole words, then their beginnings. @param {string} query */
  #byMeaning(query) {
    // Each meaning is kept as " | small horse | pony | ", without what stands in brackets, and then whole.
    const items = (/** @type {string} */ text) => text.replace(/\(.*?\)/g, "").split(/[;,]/).map((each) => wordsOf(each).join(" "));
    this.#meanings ??= this.#entries.flatMap((entry) => {
      const text = sensesOf(entry).flatMap((sense) => sense.slice(1, 4)).filter(Boolean).join(";");
      return text ? [{ entry, text: ` | ${items(text).join(" | ")} | ${text.includes("(") ? wordsOf(text).join(" ") : ""} ` }] : [];
    });
    const words = wordsOf(query), phrase = words.join(" "), isUnspaced = UNSPACED.test(phrase);
    if (phrase.length < 2 && !isUnspaced && query !== query.toUpperCase()) return [];
    /** @type {((text: string) => boolean)[]} */
    const tests = [
      (text) => text.startsWith(` | ${phrase} |`),
      (text) => text.includes(`| ${phrase} |`),
      (text) => words.every((word) => text.includes(` ${word} `)),
      (text) => phrase.length > 2 && words.every((word) => text.includes(` ${word}`)),
      (text) => isUnspaced && text.includes(phrase),
      // The query may be inflected too: houses, walked.
      (text) => [1, 2, 3].some((cut) => phrase.length >= 3 + cut + Number(cut > 1) && text.includes(`| ${phrase.slice(0, -cut)} |`)),
    ];
    const ranked = phrase ? this.#meanings.map(({ entry, text }) => ({ entry, text, rank: tests.findIndex((test) => test(text)) })) : [];
    return ranked.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank || a.text.length - b.text.length).map(({ entry }) => entry);
  }
}
