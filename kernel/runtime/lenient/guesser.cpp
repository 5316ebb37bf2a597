#include "runtime/lenient/guesser.hpp"

#include "core/json.hpp"
#include "runtime/lenient/case.hpp"
#include "runtime/words/codebook.hpp"

namespace kernel {

namespace {

constexpr std::size_t LONGEST = 10;          // letters of an ending
constexpr double UNSEEN_BEHAVIOUR = 1e-3;    // the chance of one that nothing shows
constexpr std::int64_t ENOUGH_LEMMAS = 200;  // to tell which letters never meet

// From the end. Before the first letter comes a zero.
Point letter_back(const Points& lemma, std::size_t length) {
  return length < lemma.size() ? lemma.rbegin()[length] : 0;
}

Points reversed(const Points& text) { return {text.rbegin(), text.rend()}; }

bool ends_doubled(const Points& lemma) {
  return lemma.empty() || (lemma.size() > 1 && lemma.back() == lemma.rbegin()[1]);
}

}  // namespace

void Endings::add(const Points& lemma, const std::vector<u32>& behaviours) {
  for (u32 length = 0, ending = 0;; ++length) {
    ++endings_[ending].total;
    for (u32 behaviour : behaviours) {
      auto [place, added] = places_.emplace(pack(ending, behaviour), static_cast<u32>(counts_.size()));
      if (added) counts_.push_back(0), ++endings_[ending].kinds;
      ++counts_[place];
    }
    if (length == std::min(lemma.size() + 1, LONGEST)) return;
    auto [longer, added] = longer_.emplace(pack(ending, letter_back(lemma, length)), static_cast<u32>(endings_.size()));
    if (added) endings_.push_back({ending});
    ending = longer;
  }
}

std::pair<u32, double> Endings::judge(const Points& lemma) const {
  u32 ending = 0, length = 0;
  double surprise = 0;
  for (u32 longer; length <= lemma.size() && (longer = longer_.find(pack(ending, letter_back(lemma, length)))) != NONE;
       ++length) {
    surprise -= std::log((endings_[longer].total + 0.5) / (endings_[ending].total + 8));
    ending = longer;
  }
  return {ending, surprise + std::log(16) * static_cast<double>(lemma.size() + 1 - length)};
}

// The shorter ending weighs as so many examples as there are kinds here.
double Endings::chance(u32 number, u32 behaviour) const {
  if (number == NONE) return UNSEEN_BEHAVIOUR;
  const Ending& ending = endings_[number];
  const double shorter = chance(ending.shorter, behaviour),
               doubt = std::max(1u, std::min({ending.kinds, 8u, ending.total}));
  const u32 place = places_.find(pack(number, behaviour));
  return ((place == NONE ? 0 : counts_[place]) + doubt * shorter) / (ending.total + doubt);
}

Guesser::Guesser(const Finder& finder) : finder_(finder) {
  reading(finder.machine.name, "its guesser", [&] { read_model(); });
  Query query = Finder::query();
  query.paths = true;
  lookup_.emplace(finder.by_surface(), query);
}

void Guesser::read_model() {
  const std::optional<Bytes> stored = finder_.machine.attachment("stems");
  require(stored.has_value(), "it is missing");
  const Json model = Json::parse(stored->view);
  const double ends = model["mix"].items(2)[0].number(), starts = model["mix"].items()[1].number();
  by_starts_ = starts > ends, other_share_ = std::min(ends, starts);
  require(std::fabs(other_share_) <= 4, "a share is too large");
  double capitalised = 0;
  for (const Json& example : model["examples"].items()) {
    const Points lemma = decoded(example.items(2)[0].text());
    std::vector<u32> behaviours;
    for (const Json& each : example.items()[1].items()) behaviours.push_back(static_cast<u32>(each.integer()));
    main_.add(by_starts_ ? reversed(lemma) : lemma, behaviours);
    if (other_share_) other_.add(by_starts_ ? lemma : reversed(lemma), behaviours);
    capitalised += is(CAPITAL, lemma[0]);
  }
  capital_ = std::log(static_cast<double>(model["examples"].items().size() + 2) / (capitalised + 1));
  for (const Json& each : model["classes"].items()) {
    OpenClass& added = classes_.emplace_back(OpenClass{each["size"].integer(), {}, {}});
    for (const Json& pair : each["neighbours"].items()) added.neighbours.insert(decoded(pair.text()));
    for (const Json& pair : each["last_letters"].items()) added.last_letters.insert(decoded(pair.text()));
  }
  for (const Json& row : model["marks"].items()) {
    auto number = [&](std::size_t at) { return static_cast<u32>(row.items(3)[at].integer()); };
    require(number(2) < classes_.size(), "a stem is in no class");
    stems_[MARK | number(0)] = {number(1), number(2)};
  }
}

// Undoing a rule, or cutting off an ending, can leave letters that no lemma of the class has so.
bool Guesser::OpenClass::could_have(const Points& lemma, const Points& word) const {
  if (word.find(lemma) != word.npos && !ends_doubled(lemma)) return true;
  for (std::size_t at = 1; at < lemma.size(); ++at) {
    const Points pair = lemma.substr(at - 1, 2);
    if (word.find(pair) == word.npos && !neighbours.count(pair) && (size >= ENOUGH_LEMMAS || pair[0] == pair[1]))
      return false;
  }
  if (size < ENOUGH_LEMMAS || !ends_doubled(lemma) || lemma == word) return true;
  return last_letters.count(lemma.substr(std::max<std::size_t>(lemma.size(), 2) - 2));
}

// How unlikely it is that this is a lemma, and has this behaviour.
double Guesser::cost(const Points& lemma, u32 behaviour) const {
  const auto [ending, surprise] = main_.judge(by_starts_ ? reversed(lemma) : lemma);
  double chance = main_.chance(ending, behaviour);
  if (other_share_) {
    const u32 other = other_.judge(by_starts_ ? lemma : reversed(lemma)).first;
    chance *= std::pow(other_.chance(other, behaviour) / other_.chance(0, behaviour), other_share_);
  }
  return surprise + capital_ * is(CAPITAL, lemma[0]) - std::log(chance);
}

std::vector<Guess> Guesser::guesses(std::string_view word) const {
  const Codebook& codebook = finder_.part<Codebook>();
  const Points letters = decoded(word);
  std::vector<Guess> found;
  for (Row& row : finder_.ask(*lookup_, word)) {
    auto first = row.path.begin(), last = first;
    for (; last != row.path.end() && !(is_mark(*last) && stems_.count(*last)); ++last)
      if (is_mark(*last) && codebook.ends_morpheme(*last)) first = last + 1;
    if (last == row.path.end()) continue;
    Labels stem(first, last);
    std::string bare;
    for (Label label : stem) bare += is_mark(label) ? "" : codebook.bare_names[label];
    const Label mark = *last;
    const auto [behaviour, open_class] = stems_.at(mark);
    const Points lemma = decoded(bare);
    if (!classes_[open_class].could_have(lemma, letters)) continue;
    row.weight = rounded(row.weight + cost(lemma, behaviour));  // or hosts would differ in a logarithm's last digit
    found.push_back({reading_of(finder_, std::move(row), Method::GUESS), std::move(stem), mark});
  }
  sort_stably(found.begin(), found.end(), [](const Guess& a, const Guess& b) {
    return std::tie(a.reading.weight, a.reading.text, a.stem, a.reading.path) <
           std::tie(b.reading.weight, b.reading.text, b.stem, b.reading.path);
  });
  return found;
}

void Guesser::add_readings(std::string_view word, const Strings& forgiven, Readings& found) const {
  std::set<std::string> seen;
  for (Guess& guess : guesses(word))
    if (seen.insert(guess.reading.text + '\xff' + std::string(bytes_of(guess.stem))).second) {
      guess.reading.forgiven = forgiven, guess.reading.spelt = nfc(word);
      found.push_back(std::move(guess.reading));
    }
}

Readings Guesser::analyze(std::string_view word) const {
  Readings found;
  add_readings(word, {}, found);
  if (is_lower(word) || lower(word) == word) return found;
  const auto own = static_cast<std::ptrdiff_t>(found.size());
  add_readings(lowered(word, has_dotless_i(finder_.machine)), {LETTER_CASE}, found);
  auto lighter = [](const Reading& a, const Reading& b) { return a.weight < b.weight; };
  std::inplace_merge(found.begin(), found.begin() + own, found.end(), lighter);
  return found;
}

}  // namespace kernel
