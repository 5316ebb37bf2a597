#include "runtime/words/finder.hpp"

#include "core/unicode.hpp"

namespace kernel {

namespace {

constexpr std::u32string_view INVISIBLE =
    U"\u00ad\u034f\u061c\u0640\u180e\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e"
    U"\u2060\u2066\u2067\u2068\u2069\ufe0e\ufe0f\ufeff";
constexpr std::u32string_view BLANKS =
    U"\t\n\r\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000";

// What a group's flags mean to a search.
char role_of(u8 flags, bool reads_surface) {
  return static_cast<char>((flags & (NOTE | UNSEEN) ? ASIDE : 0) | (flags & ANALYSIS_ONLY ? LATE : 0) |
                           (flags & GENERATION_ONLY && reads_surface ? ABSENT : 0));
}

// Normalising sorts the marks on a letter, and glosses that each bring one may have them in any order.
Strings mark_orders(const std::string& text) {
  constexpr std::size_t LONGEST_RUN = 3, MOST = 1000;
  const Points points = decoded(text);
  std::vector<Points> orders{points};
  for (std::size_t at = 0, end; at < points.size(); at = end + 1) {
    for (end = at; end < points.size() && combining_class(points[end]);) ++end;
    if (end - at < 2 || end - at > LONGEST_RUN) continue;
    const Points run = points.substr(at, end - at);
    Points other = run;
    std::vector<Points> runs;
    do {
      if (nfd(encoded(other)) == encoded(run)) runs.push_back(other);
      std::next_permutation(other.begin(), other.end());
    } while (other != run);
    std::vector<Points> longer;
    for (const Points& order : orders)
      for (const Points& each : runs)
        if (longer.size() < MOST) longer.emplace_back(order).replace(at, end - at, each);
    orders = std::move(longer);
  }
  Strings spellings;
  for (const Points& order : orders) spellings.push_back(encoded(order));
  return spellings;
}

}  // namespace

Finder::Finder(std::shared_ptr<const Machine> made) : held(std::move(made)), machine(*held) {
  const Points spelt = decoded(joined(machine.names, ""));
  for (Point point : INVISIBLE) dropped_.append(!among(spelt, point), point);
  for (Point point : BLANKS) blanks_.append(!among(spelt, point), point);
  wildcard = Wildcard(spelt + dropped_ + REPLACEMENT);
}

std::size_t Finder::new_slot() {
  static std::atomic<std::size_t> taken{0};
  const std::size_t slot = taken++;
  if (slot >= SLOTS) throw std::logic_error("a finder has too few slots for its parts");
  return slot;
}

std::shared_ptr<const Index> Finder::make_index(bool reads_surface, const Strings& spellings, bool skippable,
                                                std::shared_ptr<const Fst> fst, Labels letters) const {
  Legend legend{machine.names, machine.groups, machine.weights, machine.flags};
  for (char& role : legend.roles) role = role_of(static_cast<u8>(role), reads_surface);
  std::vector<const Filter*> deferred;
  for (const Filter& filter : machine.deferred) deferred.push_back(&filter);
  auto source = [fst, own = held] { return fst ? fst : own->fst(); };
  auto make = [&] {
    return std::make_shared<const Index>(source, reads_surface, std::move(legend), spellings, deferred,
                                         skippable ? machine.flagged(LEXICAL, 0, 1) : "", limits::ARCS.value(),
                                         std::move(letters));
  };
  return reading(machine.name, "", [&] { return limited(machine.name, make); });
}

std::shared_ptr<const Index> Finder::index(bool reads_surface, const Strings& spellings, bool skippable,
                                           std::shared_ptr<const Fst> fst) const {
  return make_index(reads_surface, spellings, skippable, std::move(fst), {});
}

std::shared_ptr<const Index> Finder::index_by(std::string (*fold)(std::string_view)) const {
  Strings spellings;
  for (const std::string& name : machine.names) spellings.push_back(fold(name));
  return index(true, spellings);
}

const Finder::Surface& Finder::surface() const {
  return surface_.get([&] {
    const std::string_view stored = machine.index.view;
    Surface made{make_index(true, machine.names, false, nullptr, BatchIndex::stored_letters(stored)), nullptr};
    if (!stored.empty())
      made.stored = reading(machine.name, "", [&] { return std::make_shared<const BatchIndex>(*made.index, stored); });
    return made;
  });
}

const std::shared_ptr<const Index>& Finder::by_gloss() const {
  return by_gloss_.get([&] { return index(false, machine.names); });
}

std::vector<Bytes> Finder::stored_index() const {
  struct Owner {
    std::shared_ptr<const Index> index;
    BatchIndex batch;
    std::string head;
  };
  std::shared_ptr<const Index> index = by_surface();
  if (surface().stored) return {machine.index};
  if (!BatchIndex::serves(*index, analyses().query)) return {};
  std::shared_ptr<Owner> owner(limited(machine.name, [&] { return new Owner{index, {*index, analyses().query}, ""}; }));
  std::vector<Bytes> pieces;
  for (std::string_view each : owner->batch.stored(*index, owner->head)) pieces.push_back({each, owner});
  return pieces;
}

Query Finder::query() {
  Query made;
  made.most_results = limits::RESULTS.value();
  made.most_steps = limits::SEARCH_STEPS.value();
  made.most_length = limits::WORD_LENGTH.value();
  return made;
}

Lookup Finder::exact(bool paths, u64 count, bool first_only) const {
  Query asked = query();
  asked.paths = paths, asked.best = count, asked.first_only = first_only;
  asked.by_text = machine.properties & BY_TEXT;
  return Lookup(by_surface(), asked, surface().stored);
}

const Lookup& Finder::analyses() const {
  return *analyses_.get([&] { return std::shared_ptr<const Lookup>(new Lookup(exact(true, 0, false))); });
}

const Lookup& Finder::analysis_texts() const {
  return *analysis_texts_.get([&] { return std::shared_ptr<const Lookup>(new Lookup(exact(false, 0, false))); });
}

const Lookup& Finder::membership() const {
  return *membership_.get([&] { return std::shared_ptr<const Lookup>(new Lookup(exact(false, 0, true))); });
}

std::shared_ptr<const Lookup> Finder::best(u64 count, bool paths) const {
  if (!count) return (paths ? analyses() : analysis_texts()).shared_from_this();
  return best_.get(std::to_string(count) + (paths ? "p" : ""), [&] { return exact(paths, count, false); });
}

const Lookup& Finder::words() const {
  return *words_.get([&] {
    Query asked = query();
    if (machine.has(ANALYSIS_ONLY)) asked.modes = machine.flagged(ANALYSIS_ONLY, 0, READ);
    return std::make_shared<const Lookup>(by_gloss(), asked);
  });
}

Strings Finder::spellings(std::string_view text, bool glosses) const {
  if (is_ascii(text)) return {std::string(text)};
  if (text.size() > 500 && characters(text) > limits::WORD_LENGTH.value()) throw Overflow("length");
  return glosses && machine.decomposed ? mark_orders(nfd(text)) : Strings{nfc(text)};
}

std::vector<Row> Finder::ask(const Lookup& lookup, std::string_view text, bool glosses) const {
  std::vector<Row> rows;
  const Points strangers = wildcard.strangers(text);
  try {
    for (const std::string& spelling : spellings(text, glosses))
      lookup.find(strangers.empty() ? spelling : Wildcard::masked(spelling, strangers), rows);
  } catch (const Overflow& overflow) {
    throw limits::named(overflow.what()).error(quoted(text));
  }
  if (wildcard)
    erase_where(rows, [&](Row& row) {
      return !Wildcard::unmask(row.text, strangers) || !Wildcard::unmask(row.echo, strangers);
    });
  return rows;
}

std::vector<Row> Finder::as_typed(const Lookup& lookup, std::string_view word) const {
  std::vector<Row> rows = ask(lookup, word);
  if (!rows.empty()) return rows;
  const std::string plain = tidied(word);
  return plain == word ? rows : ask(lookup, plain);
}

bool Finder::suffices(std::string_view word, const Results& results, Span<Results::Item> found) const {
  if (!found.size()) return is_plain(word) && (!wildcard || wildcard.strangers(word).empty());
  return !wildcard || !any(found, [&](auto& item) { return Wildcard::may_have_stand_in(results.text(item)); });
}

bool Finder::is_plain(std::string_view word) const {
  u8 kinds = 0;
  auto is_odd = [&](Point point) {
    if (point < 128) return point <= ' ';
    const u8 kind = properties(point);
    kinds |= kind;
    if (point - 0x641 < 0x1680 - 0x641) return false;  // the scripts of India, whose vowel signs are no letters
    return point == U'\u0640' || point == REPLACEMENT ||
           (!(kind & LETTER) && (among(INVISIBLE, point) || among(BLANKS, point)));
  };
  return !any_point(word, is_odd) && (!(kinds & UNSTABLE) || is_plainly_nfc(word));
}

std::string Finder::tidied(std::string_view word) const {
  if (is_plain(word)) return std::string(word);
  std::string plain = mapped(word, [&](Point point, std::string& out) {
    if (point != ' ' && !among(blanks_, point)) {
      if (!among(dropped_, point)) append(out, point);
    } else if (!out.empty() && out.back() != ' ') {
      out += ' ';
    }
  });
  if (ends_with(plain, " ")) plain.pop_back();
  return plain.empty() ? std::string(word) : plain;
}

}  // namespace kernel
