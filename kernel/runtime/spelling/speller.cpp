#include "runtime/spelling/speller.hpp"

#include "core/symbols.hpp"
#include "runtime/lenient/tolerance.hpp"

namespace kernel {

namespace {

constexpr Cost SHORT_PART = 25;  // of a split, for each letter that a part has fewer than three
constexpr Cost FAULT = 3;        // of each rule that a form skips
constexpr Cost LAST_SHOWN = 90;  // how much dearer than the first a suggestion may be
constexpr int MOST_FAULTY_READINGS = 8;

struct Models {
  explicit Models(const Finder& finder) : errors(finder.machine), words(finder.machine) {}
  ErrorModel errors;
  WordModel words;
};

// Such as 1999, 3.5, 21st and 1990s; and what has no letter at all.
bool is_number(std::string_view word) {
  std::size_t at = 0;
  return !has(LETTER, word) || (is(NUMERAL, take(word, at)) && !contains(word, '-'));
}

bool starts_with_capital(std::string_view word) {
  std::size_t at = 0;
  return !word.empty() && is(CAPITAL | TITLE, take(word, at));
}

}  // namespace

bool is_address(std::string_view text) {
  if (!contains(text, '.') && !contains(text, ':')) return false;
  if (contains(text, ' ')) return false;
  const std::string small = lower(text);
  const auto [user, host] = halves(small, '@');
  if (!user.empty() && !halves(host, '.').second.empty()) return true;
  if (small.find("://") != small.npos || starts_with(small, "www.")) return true;
  const Strings labels = split(halves(small, '/').first, '.');
  return labels.size() > 1 && !labels[0].empty() && contains(split("com org net edu gov info io", ' '), labels.back());
}

Speller::Speller(std::shared_ptr<const Analyzer> analyzer)
    : analyzer_(std::move(analyzer)), words(analyzer_->finder().part<CorrectWords>()) {}

void Speller::add(std::string_view given) {
  const std::string word = tidied(given);
  if (word.empty() || contains(word, '\0')) return;
  personal_.insert(word), unlisted_.push_back(word);
  personal_.insert(with_capital_initial(word, words.dotless)), personal_.insert(in_capitals(word, words.dotless));
}

bool Speller::knows(const std::string& word) const { return personal_.count(word) || !words.spelling(word).empty(); }

bool Speller::check(std::string_view given) const {
  if (!is_utf8(given) || characters(given) > limits::WORD_LENGTH.value()) return false;
  const std::string word = tidied(given);
  if (is_number(word) || knows(word) || is_address(word)) return true;
  const Strings parts = words_of(word, "-");
  return parts.size() > 1 && all(parts, [&](const std::string& part) { return is_number(part) || knows(part); });
}

Prefixes& Speller::prefixes() {
  if (!prefixes_) prefixes_ = std::make_unique<Prefixes>(words.finder);
  for (const std::string& word : unlisted_) prefixes_->add(word);
  unlisted_.clear();
  return *prefixes_;
}

// Some grammars have each word with a capital too.
std::string Speller::plainest(const std::string& word) const {
  const std::string small = with_small_initial(word, words.dotless);
  return small != word && words.has(small) ? small : word;
}

Cost Speller::word_cost(const std::string& word, Cost weight) const {
  const WordModel& model = words.finder.part<Models>().words;
  if (model.empty()) return weight;
  return std::min(model.of_word(word), weight + model.of_readings(words.morphemes(word)));
}

// The word may be a form that the grammar knows to be wrong: analysis-only, tagged as an error, regularised, or without
// one of its rules. Then its analysis says what was meant, however unlike that looks.
void Speller::add_forms(const std::string& word, Ranking& found) const {
  const auto& costs = words.finder.part<Models>().errors.costs;
  auto add = [&](const Finder& finder, const Lookup& lookup, const std::string& input, bool tolerant) {
    int tried = 0;
    for (const Row& row : rows_within_limits(lookup, input)) {
      if (tolerant && !row.faults) continue;
      if (++tried > MOST_FAULTY_READINGS) break;
      Cost cost = costs[FORM] + FAULT * static_cast<Cost>(row.faults) + tried;
      if (tolerant && case_distance(word, row.echo, words.dotless) != 0u) cost += costs[ACCENT];
      const Cost weight = static_cast<Cost>(std::clamp(row.weight, 0.0, 20.0) * NAT);
      Strings forms;
      for (const std::string& form : words.meant_by(row, finder.machine)) add_once(forms, plainest(form));
      for (const std::string& meant : forms) found.push_back({cost + word_cost(meant, weight), meant}), cost += NAT;
    }
  };
  const Finder &own = words.finder, &tolerant = analyzer_->variant(Method::TOLERANT);
  for (const std::string& each : distinct({word, lowered(word, words.dotless)})) add(own, own.analyses(), each, false);
  if (tolerant.machine.has(FORGIVEN)) add(tolerant, tolerant.part<Tolerance>().lookup(0), bare_letters(word), true);
}

void Speller::add_splits(const std::string& word, Ranking& found) const {
  const Cost split = words.finder.part<Models>().errors.costs[RUN_TOGETHER];
  for (std::size_t at = character_size(word, 0); at < word.size(); at += character_size(word, at)) {
    const std::string first = word.substr(0, at), second = word.substr(at);
    if (!knows(first) || !knows(second)) continue;
    Cost cost = split;
    for (const std::string& part : {first, second})
      cost += word_cost(words.spelling(part), 0) + SHORT_PART * std::max(0, 3 - static_cast<Cost>(characters(part)));
    found.push_back({cost, first + ' ' + second});
  }
}

// Of words that hyphens join, one may be wrong.
void Speller::add_parts(const std::string& word, Ranking& found) {
  Strings parts = split(word, '-');
  auto wrong = [&](const std::string& part) { return !check(part); };
  if (parts.size() < 2 || std::count_if(parts.begin(), parts.end(), wrong) != 1) return;
  std::string& part = *std::find_if(parts.begin(), parts.end(), wrong);
  const std::string typed = part;
  for (const Ranked& each : corrections(typed)) {
    part = in_case_of(typed, each.word);
    found.push_back({each.cost + 2 * NAT, joined(parts, "-")});
  }
}

Speller::Ranking Speller::corrections(const std::string& word) {
  const ErrorModel& errors = words.finder.part<Models>().errors;
  Ranking found;
  add_forms(word, found);
  for (const Candidate& each : nearest_words(prefixes(), errors, word)) {
    if (each.word.back() == '-' && word.back() != '-') continue;  // the first half of a compound
    const std::string meant = plainest(each.word);
    found.push_back({each.mistakes + word_cost(meant, each.weight), meant});
  }
  add_splits(word, found);
  add_parts(word, found);
  return found;
}

std::string Speller::in_case_of(const std::string& typed, const std::string& word) const {
  std::string cased = word;
  if (is_upper(typed) && characters(typed) > 1) cased = in_capitals(word, words.dotless);
  else if (starts_with_capital(typed)) cased = with_capital_initial(word, words.dotless);
  if (typed.find("’") == typed.npos) return cased;
  return mapped(cased, [](Point point, std::string& out) { append(out, point == '\'' ? U'’' : point); });
}

Strings Speller::suggest(std::string_view given) {
  if (!is_utf8(given) || characters(given) > 2 * LONGEST_CORRECTED) return {};
  const std::string word = tidied(given);
  if (!has(LETTER, word) || characters(word) > LONGEST_CORRECTED) return {};
  Ranking found = corrections(word);
  sort_quickly(found.begin(), found.end(),
               [](const Ranked& a, const Ranked& b) { return std::tie(a.cost, a.word) < std::tie(b.cost, b.word); });
  Strings best;
  if (check(word)) best.push_back(word);
  if (const Strings* listed = words.finder.part<Models>().errors.corrections(lowered(word, words.dotless)))
    for (const std::string& each : *listed) add_once(best, in_case_of(word, each));
  for (const Ranked& each : found) {
    const std::string cased = in_case_of(word, each.word);
    if (cased != word && each.cost <= found[0].cost + LAST_SHOWN) add_once(best, cased);
  }
  best.resize(std::min(best.size(), MOST_SUGGESTIONS));
  return best;
}

}  // namespace kernel
