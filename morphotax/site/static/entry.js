// An entry: its senses, the parts of the form that led to it, and its paradigm.
import { sensesOf } from "./dictionary.js";
import { address, h } from "./dom.js";

/** @typedef {import("./dictionary.js").Dictionary} Dictionary */
/** @typedef {import("./dictionary.js").Analysis} Analysis */
/** @typedef {import("./search.js").Match} Match */

/** Text in the language. @param {Dictionary} dictionary @param {string} text */
export function word(dictionary, text) {
  return h("bdi.word", dictionary.writing, text);
}

/** A mark cannot be seen without something to stand on. @param {string} letters */
export function withBase(letters) {
  return letters.replace(/^(?=\p{M})/u, "◌");
}

/** What a form is, as in "plural, genitive". @param {Dictionary} dictionary @param {Analysis} reading */
export function described(dictionary, reading) {
  const tags = dictionary.tagsOf(reading.text), spelt = tags.flatMap((tag) => tag.toLowerCase().split("."));
  const features = Object.entries(reading.features).filter(([name]) => dictionary.lexicon.features.includes(name));
  const others = features.map(([, value]) => value).filter((value) => !spelt.includes(value.toLowerCase()));
  const meanings = new Map(reading.morphemes.map(({ gloss, meaning }) => [dictionary.withoutTags(gloss) || dictionary.tagsOf(gloss).join(), meaning]));
  const words = tags.flatMap((tag) => (!(tag in dictionary.lexicon.labels) && meanings.get(tag)) || dictionary.plain([tag]));
  const classes = dictionary.plain(sensesOf(dictionary.entryOf(reading) ?? ["", -1]).map(([pos = ""]) => pos));
  const all = new Set([...words, ...dictionary.plain(others.filter((value) => value in dictionary.lexicon.labels))]);
  return [...all].filter((each) => classes.length > 1 || each !== classes[0]).join(", ");
}

/** The parts that have letters. Each takes the tags of those without, which stand before it. @param {Dictionary} dictionary @param {Analysis} reading */
function partsOf(dictionary, reading) {
  /** @type {{letters: string, says: string[], lemma?: string}[]} */
  const parts = [];
  /** @type {string[]} */
  let waiting = [];
  for (const { gloss, surface, meaning } of reading.morphemes) {
    const bare = dictionary.withoutTags(gloss), lemma = dictionary.entry(bare)?.[0], tags = dictionary.plain(dictionary.tagsOf(gloss));
    const says = meaning ? [meaning] : lemma ? [lemma] : tags.length ? tags : [bare];
    if (surface || lemma) parts.push({ letters: surface || "∅", says: [...says], lemma });
    else if (parts.length && !parts[parts.length - 1].lemma) parts[parts.length - 1].says.push(...says);
    else waiting.push(...says);
    if (surface && !lemma) {
      // Other tools' lexicons often give the tag in one entry and its letters in the next.
      if (!says[0]) parts[parts.length - 1].says.push(...waiting);
      waiting = [];
    }
  }
  // Letters of which nothing is said belong to the affix after them, or else to the part before.
  for (let at = parts.length - 1; at > 0; at--) {
    const [before, { letters, says }, after] = parts.slice(at - 1);
    if (says.some(Boolean)) continue;
    if (after && !after.lemma) after.letters = letters + after.letters;
    else before.letters = before.letters.replace("∅", "") + letters;
    parts.splice(at, 1);
  }
  return parts;
}

/** @param {Dictionary} dictionary @param {Match} match */
function readingsOf(dictionary, { entry, word: form, readings, printed }) {
  const heading = (/** @type {string} */ text) => h("p.is", {}, word(dictionary, form), h("bdi", {}, text));
  if (printed !== undefined) return [h("div.reading", {}, heading(dictionary.plain([printed]).join()))];
  const drawn = readings.flatMap((reading) => {
    const parts = partsOf(dictionary, reading), what = described(dictionary, reading);
    const text = [reading.variant && dictionary.say("variant"), what].filter(Boolean).join(", ");
    const part = (/** @type {typeof parts[0]} */ { letters, says, lemma }) => {
      const own = word(dictionary, withBase(letters)), linked = lemma && lemma !== entry[0] ? h("a", { href: address({ entry: lemma }) }, own) : own;
      return h(lemma ? "li.stem" : "li", {}, linked, h("bdi.says", {}, [...new Set(says.filter(Boolean))].join(", ")));
    };
    const list = parts.length > 1 && h("ol.parts", { dir: dictionary.writing.dir, "aria-label": dictionary.say("Parts of the word") }, parts.map(part));
    return text || list ? [h("div.reading", {}, heading(text), list)] : [];
  });
  const distinct = [...new Map(drawn.map((each) => [each.textContent, each])).values()];
  return [...distinct.slice(0, 3), distinct.length > 3 && h("details", {}, h("summary", {}, dictionary.say("More readings")), distinct.slice(3))];
}

/** @param {Dictionary} dictionary @param {import("./dictionary.js").Table<string[]>} table @param {string} current */
function drawnTable(dictionary, { title, columns, rows }, current) {
  const label = (/** @type {string} */ text) => h("bdi", {}, dictionary.plain(text.split(" ")).join(", "));
  const link = (/** @type {string} */ form) =>
    h("a", { href: address({ q: form }), "aria-current": form.toLowerCase() === current.toLowerCase() && "true" }, word(dictionary, form));
  const heading = (/** @type {string} */ text, /** @type {string} */ scope) => (text ? h("th", { scope }, label(text)) : h("td", {}));
  const hasLabels = rows.some((row) => row.label);
  const body = rows.map((row) => h("tr", {}, hasLabels && heading(row.label, "row"), row.cells.map((forms) => h("td", {}, forms.map(link)))));
  const head = columns.some(Boolean) && h("thead", {}, h("tr", {}, hasLabels && h("td", {}), columns.map((each) => heading(each, "col"))));
  const table = h("table", {}, title && h("caption", {}, label(title)), head, h("tbody", {}, body));
  return h("div.table", { dir: dictionary.writing.dir }, table);
}

/** @param {Dictionary} dictionary @param {Match} match @param {boolean} open */
function paradigm(dictionary, { entry, word: current }, open) {
  const cells = (dictionary.lexicon.layouts[entry[1]] ?? []).flatMap(({ rows }) => rows.flatMap((row) => row.cells));
  if (cells.length < 2) return false;
  const draw = () => details.children.length > 1 || details.append(...dictionary.tables(entry).map((each) => drawnTable(dictionary, each, current)));
  const details = h("details.paradigm", { open, ontoggle: draw }, h("summary", {}, dictionary.say("Forms of this word")));
  if (open) draw();
  return details;
}

/** @param {Dictionary} dictionary @param {import("./dictionary.js").Sense} sense */
function drawnSense(dictionary, [pos = "", meaning, definition, , printed = []]) {
  const form = (/** @type {string[]} */ [label, text]) => h("span", {}, h("bdi", {}, dictionary.plain([label]).join()), " ", word(dictionary, text));
  return h(
    "li",
    {},
    h("bdi.pos", {}, dictionary.plain([pos]).join()),
    h("p.meaning", { dir: "auto" }, definition || meaning),
    printed.length && h("p.printed", {}, printed.map(form)),
  );
}

/** @param {Dictionary} dictionary @param {string} lemma */
function shareButton(dictionary, lemma) {
  const url = new URL(address({ entry: lemma }), location.href).href;
  const onclick = async () => {
    try {
      if (navigator.share) return await navigator.share({ title: lemma, url });
      await navigator.clipboard.writeText(url);
      button.textContent = dictionary.say("Link copied");
    } catch (error) {
      if (!(error instanceof DOMException && error.name === "AbortError")) location.href = url; // to be copied from the address bar
    }
  };
  const button = h("button.share", { type: "button", "aria-live": "polite", onclick }, dictionary.say("Share"));
  return button;
}

/** @param {Dictionary} dictionary @param {Match} match @param {boolean} open whether the paradigm shows at once */
export function card(dictionary, match, open) {
  const [lemma] = match.entry, senses = sensesOf(match.entry).filter((sense) => sense.length), isListed = Boolean(dictionary.entry(lemma));
  const name = isListed ? h("a", { href: address({ entry: lemma }) }, word(dictionary, lemma)) : word(dictionary, lemma);
  return h(
    "article.entry",
    {},
    h("div.head", { dir: dictionary.writing.dir }, h("h2", {}, name), isListed && shareButton(dictionary, lemma)),
    senses.length && h(senses.length > 1 ? "ol.senses" : "ul.senses", {}, senses.map((sense) => drawnSense(dictionary, sense))),
    readingsOf(dictionary, match),
    paradigm(dictionary, match, open),
  );
}

/** One line of a list. @param {Dictionary} dictionary @param {import("./dictionary.js").Entry} entry @param {string} [form] */
export function line(dictionary, entry, form = entry[0]) {
  const senses = sensesOf(entry), meanings = [...new Set(senses.map(([, meaning, definition]) => definition || meaning).filter(Boolean))];
  const of = form !== entry[0] && h("span.of", {}, dictionary.say("a form of"), " ", word(dictionary, entry[0]));
  const about = h("bdi", {}, meanings.join(" · ") || dictionary.plain(senses.map(([pos = ""]) => pos)).join(" · "));
  return h("li", {}, h("a", { href: address(of ? { q: form } : { entry: form }) }, word(dictionary, form), of, about));
}
