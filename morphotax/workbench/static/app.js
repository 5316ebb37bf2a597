// The frame: the address says what is shown, and the server's status says when to show it afresh.
//
// A view is made once, from a function that changes its address. It has an `element`, and `show(parameters, status)`.

import { ask } from "./api.js";
import { brokenNotice, changesView, stateOf } from "./changes.js";
import { fill, h, link } from "./dom.js";
import { classesView, lexiconView, sourceView, testsView, warningsView } from "./grammar.js";
import { paradigmView } from "./paradigm.js";
import { arrive, settle, stay } from "./scroll.js";
import { recall, remember } from "./storage.js";
import { textView } from "./text.js";
import { wordView } from "./word.js";

const VIEWS = {
  word: wordView,
  paradigm: paradigmView,
  text: textView,
  grammar: classesView,
  "grammar/lexicon": lexiconView,
  "grammar/warnings": warningsView,
  "grammar/tests": testsView,
  "grammar/source": sourceView,
  changes: changesView,
};
const TABS = { word: "Word", paradigm: "Paradigm", text: "Text", grammar: "Grammar", changes: "Changes" };
const PARTS = {
  grammar: "Classes",
  "grammar/lexicon": "Lexicon",
  "grammar/warnings": "Warnings",
  "grammar/tests": "Tests",
  "grammar/source": "Source",
};
const POLL = 600; // milliseconds
const BREATH = 50; // between two requests that the server holds until the grammar changes

const main = document.querySelector("main");
const tabs = Object.entries(TABS).map(([name, title]) => h("a", { "data-view": name }, title));
const parts = Object.entries(PARTS).map(([name, title]) => h("a", { "data-view": name }, title));
const partsBar = h("nav.parts", { "aria-label": "Parts of the grammar" }, parts);
const made = {};
const addresses = recall("addresses") ?? {}; // where each view was left
let current = { name: null, parameters: {} };
let status = null;
let addressTimer;

function route() {
  clearTimeout(addressTimer);
  addressTimer = null;
  arrive();
  const [, path, query] = location.hash.match(/^#?\/?([^?]*)\??(.*)/);
  const name = Object.hasOwn(VIEWS, path) ? path : "word";
  const arrived = name !== current.name;
  current = { name, parameters: Object.fromEntries(new URLSearchParams(query)) };
  const view = (made[name] ??= VIEWS[name](change));
  if (arrived) fill(main, name in PARTS && partsBar, view.element);
  show();
  settle();
  // On a phone the focus would raise the keyboard, and a reader who is on the tabs stays there.
  const onTabs = document.activeElement.matches("nav a:focus-visible");
  if (arrived && !onTabs && matchMedia("(hover: hover)").matches) firstField()?.focus({ preventScroll: true });
}

const firstField = () => main.querySelector("input, textarea");

// Typing changes the address without adding to the history. Safari refuses more than a few such changes a second.
function change(parameters) {
  current.parameters = { ...current.parameters, ...parameters };
  const from = location.hash;
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => location.hash === from && writeAddress(), 150);
  show();
}

// Also before a link is followed, so that Back finds the last change.
function writeAddress() {
  if (addressTimer) history.replaceState(history.state, "", addresses[current.name]);
  clearTimeout(addressTimer);
  addressTimer = null;
}

// A reload may have come before the last change reached the address.
function resume() {
  const left = recall("address");
  if (left && performance.getEntriesByType("navigation")[0]?.type === "reload") history.replaceState(history.state, "", left);
  addEventListener("hashchange", route);
  addEventListener("click", writeAddress, { capture: true });
  route();
}

function show() {
  const { name, parameters } = current;
  addresses[name] = link(name, parameters);
  remember("addresses", addresses);
  remember("address", addresses[name]);
  for (const each of [...tabs, ...parts]) {
    const { view } = each.dataset;
    const here = view === name || (tabs.includes(each) && name.startsWith(`${view}/`));
    each.href = addresses[view] ?? link(view);
    each.ariaCurrent = here ? "page" : null;
  }
  document.title = `${parameters.word || parameters.lemma || PARTS[name] || TABS[name]} · ${status.name}`;
  made[name].show(parameters, status);
}

async function poll() {
  let now = null;
  if (!document.hidden || !status) {
    const before = status;
    now = await ask(before ? `status?after=${before.version}` : "status").catch(() => null);
    const [text, mood] = stateOf(now);
    const state = document.getElementById("state");
    if (state.textContent !== text) Object.assign(state, { textContent: text, className: mood });
    if (now) update(before, (status = now));
  }
  setTimeout(poll, now ? BREATH : POLL);
}

function update(before, now) {
  const differs = (...keys) => keys.some((key) => JSON.stringify(before?.[key]) !== JSON.stringify(now[key]));
  if (differs("errors")) {
    const broken = document.getElementById("broken");
    broken.hidden = !now.errors.length;
    fill(broken, brokenNotice(now.errors));
  }
  document.getElementById("name").textContent = now.name;
  if (!before) {
    resume();
  } else if (differs("version", "started") || (current.name === "changes" && differs("changes", "doing"))) {
    stay();
    show();
    settle();
  }
}

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches("input, textarea, select")) {
    if (event.key === "Escape" && !event.isComposing) event.target.blur();
  } else if (event.key === "/" && firstField()) {
    event.preventDefault();
    firstField().focus();
    firstField().select();
  } else if (/^[1-5]$/.test(event.key)) {
    event.preventDefault();
    tabs[event.key - 1].click();
  }
});

fill(document.getElementById("views"), tabs);
poll();
