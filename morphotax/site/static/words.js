// The views of words: a search with its results, one entry, and the list of all.
import { address, fill, h, paged } from "./dom.js";
import { card, line, word } from "./entry.js";
import { letterButtons } from "./letters.js";
import { folded } from "./search.js";

/** @typedef {import("./dictionary.js").Dictionary} Dictionary */
/** @typedef {import("./dictionary.js").Entry} Entry */
/** @typedef {{element: HTMLElement, show: (asked: URLSearchParams) => void}} View */

const PAUSE = 120; // milliseconds without a key, after which to search

/** @param {Dictionary} dictionary @param {import("./search.js").Search} search @returns {View} */
export function searchView(dictionary, search) {
  const say = dictionary.say.bind(dictionary);
  let timer = 0, isTyping = false;
  // One search is one step in the history, however many keys it took.
  const run = () => {
    clearTimeout(timer);
    history[isTyping ? "replaceState" : "pushState"](null, "", address({ q: input.value }));
    isTyping = true;
    answer(input.value);
  };
  const oninput = () => {
    clearTimeout(timer);
    timer = window.setTimeout(run, PAUSE);
  };
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    run();
    isTyping = false;
    if (matchMedia("(pointer: coarse)").matches) input.blur(); // the keyboard covers the answer
  };
  const prompt = say("Type a word or a meaning");
  const typing = { autocomplete: "off", autocapitalize: "none", autocorrect: "off", spellcheck: "false" };
  const input = /** @type {HTMLInputElement} */ (
    h("input.word", { type: "search", dir: "auto", maxlength: "100", placeholder: prompt, "aria-label": prompt, ...typing, oninput })
  );
  const [status, results] = [h("p.note", { role: "status" }), h("div.results", {})];
  addEventListener("hashchange", () => clearTimeout(timer));

  /** @template T @param {string} title @param {T[]} items @param {(item: T) => HTMLElement} draw */
  const section = (title, items, draw) =>
    items.length > 0 && h("section", {}, h("h2.kind", {}, say(title)), paged(h("ul.lines", {}), items, draw, 8, say("Show more")));

  function invite() {
    const examples = dictionary.lexicon.examples.map((each) => h("a", { href: address({ q: each }) }, word(dictionary, each)));
    fill(status);
    fill(
      results,
      h("p.welcome", {}, say("Type a word in any of its forms. The spelling need not be exact.")),
      examples.length && h("section", {}, h("h2.kind", {}, say("Try one of these")), h("p.chips", {}, examples)),
    );
  }

  /** @param {string} query */
  function answer(query) {
    if (!query.trim()) return invite();
    const { exact, near, corrected, meant, starting } = search.find(query);
    // With nothing better to show, the likeliest correction is shown in full.
    const guessed = exact.length + near.length + meant.length + starting.length ? [] : corrected.splice(0, 1);
    const cards = [...exact, ...near, ...guessed].slice(0, 12), count = cards.length + corrected.length + meant.length + starting.length;
    const verdict = guessed.length + near.length ? say("The nearest spelling in the dictionary:") : count ? "" : say("Nothing found. Try fewer letters, or another word.");
    fill(status, verdict || h("span.unseen", {}, `${say("Results")}: ${count}`));
    fill(
      results,
      cards.map((match, at) => card(dictionary, match, !at && (cards.length < 3 || !meant.length))),
      section("Words with this meaning", meant, (entry) => line(dictionary, entry)),
      section("Words that start like this", starting, (entry) => line(dictionary, entry)),
      section("Did you mean", corrected, (match) => line(dictionary, match.entry, match.word)),
    );
  }

  return {
    element: h("div", {}, h("form", { role: "search", onsubmit }, input, letterButtons(dictionary, input)), status, results),
    show(asked) {
      isTyping = false;
      input.value = asked.get("entry") ?? asked.get("q") ?? "";
      const entry = asked.has("entry") && dictionary.entry(input.value);
      if (!input.value) input.focus();
      if (!entry) return answer(input.value);
      fill(status);
      fill(results, card(dictionary, { entry, word: "", readings: [] }, true));
    },
  };
}

/** @param {Dictionary} dictionary @returns {View} */
export function listView(dictionary) {
  const element = h("div", {}), { compare } = new Intl.Collator(Intl.Collator.supportedLocalesOf(canonical(dictionary.lexicon.language)));
  /** @type {Map<string, Entry[]>} */
  const byInitial = new Map();
  for (const entry of dictionary.lexicon.entries) {
    // A letter with a mark has a list of its own only where the language sorts it apart.
    const [letter] = entry[0].toLowerCase().match(/\p{L}/u) ?? ["-"], bare = [...folded(letter)][0];
    const initial = compare(`${letter}0`, `${bare}1`) < 0 ? bare : letter;
    (byInitial.get(initial) ?? byInitial.set(initial, []).get(initial))?.push(entry);
  }
  // A few abbreviations in Latin letters do not come before the language's own alphabet.
  const isLatin = (/** @type {string} */ text) => /^\p{sc=Latn}/u.test(text), { entries: all } = dictionary.lexicon;
  const isOwn = 2 * all.filter(([lemma]) => isLatin(lemma)).length > all.length;
  const initials = [...byInitial.keys()].sort((a, b) => (isOwn ? 0 : Number(isLatin(a)) - Number(isLatin(b))) || compare(a, b));
  const key = (/** @type {Entry} */ [lemma]) => (/^\P{L}/u.test(lemma) ? `\uffff${lemma}` : lemma); // affixes come last
  return {
    element,
    show(asked) {
      const chosen = initials.find((each) => each === asked.get("list")) ?? initials[0];
      const link = (/** @type {string} */ each) => h("a", { href: address({ list: each }), "aria-current": each === chosen && "true" }, word(dictionary, each));
      const entries = (byInitial.get(chosen) ?? []).sort((a, b) => compare(key(a), key(b)));
      const lines = paged(h("ul.lines", {}), entries, (entry) => line(dictionary, entry), 200, dictionary.say("Show more"));
      fill(element, h("p.chips.initials", { dir: dictionary.writing.dir }, initials.map(link)), lines);
    },
  };
}

/** @param {string} language */
function canonical(language) {
  try {
    return Intl.getCanonicalLocales(language);
  } catch {
    return [];
  }
}
