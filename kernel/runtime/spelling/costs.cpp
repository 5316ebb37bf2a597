#include "runtime/spelling/costs.hpp"

#include "core/json.hpp"
#include "runtime/lenient/tolerance.hpp"

namespace kernel {

namespace {

constexpr std::u32string_view VOWELS = U"aeiouyæœəɛɔɨʉαεηιουωаеиоуыэюяәөүі";
// There are more long words than short ones, so each is rarer. The usual costs allow for that already.
constexpr Cost LETTER_COST = 8;
constexpr Cost CHEAPEST = 4;  // no edit is free, however common

Cost cost_of(const Json& number) {
  require(number.integer() >= -1000 && number.integer() <= 1000, "a cost is out of range");
  return static_cast<Cost>(number.integer());
}

u64 hash_of(std::u32string_view left, std::u32string_view typed, std::u32string_view right) {
  u64 hash = 0;
  for (std::u32string_view part : {left, typed, right}) {
    for (Point point : part) hash = mix(hash + point);
    hash = mix(~hash);
  }
  return hash;
}

std::vector<Edit> cheapest_first(const std::vector<Edit>& edits, Cost dearest) {
  std::vector<u32> firsts(dearest + 2);
  for (const Edit& edit : edits)
    if (edit.cost <= dearest) ++firsts[std::max(edit.cost, CHEAPEST) + 1];
  for (Cost cost = 0; cost <= dearest; ++cost) firsts[cost + 1] += firsts[cost];
  std::vector<Edit> sorted(firsts.back());
  for (Edit edit : edits)
    if (edit.cost <= dearest) edit.cost = std::max(edit.cost, CHEAPEST), sorted[firsts[edit.cost]++] = edit;
  return sorted;
}

template <class Read>
void read_attachment(const Machine& machine, const char* name, Read read) {
  reading(machine.name, std::string("the model of ") + name, [&] {
    if (const std::optional<Bytes> stored = machine.attachment(name)) read(Json::parse(stored->view));
  });
}

}  // namespace

Point without_accents(Point point) {
  const Points bare = decoded(bare_letters(encoded({&point, 1})));
  return bare.empty() ? point : bare[0];
}

Mistake replacement(Point bare, Point other) {
  return bare == other ? ACCENT : among(VOWELS, bare) && among(VOWELS, other) ? VOWEL : REPLACED;
}

Point Alphabet::small(Point point) const {
  return is(CAPITAL | TITLE, point) ? decoded(lowered(encoded({&point, 1}), dotless_))[0] : point;
}

void Alphabet::add(Point point) {
  const Point letter = small(point);
  numbers_.resize(std::max<std::size_t>(numbers_.size(), std::max(point, letter) + 1), NONE);
  const bool added = numbers_[letter] == NONE;
  if (added) numbers_[letter] = static_cast<u32>(letters.size());
  numbers_[point] = numbers_[letter];
  if (!added) return;
  letters += letter, bare += without_accents(letter);
  omissions.push_back(is(DIACRITIC, letter) ? ACCENT : OMITTED);
}

ErrorModel::ErrorModel(const Machine& machine) {
  read_attachment(machine, "typos", [&](const Json& model) {
    for (int kind = 0; kind < MISTAKES; ++kind)
      if (const Json* cost = model["kinds"].find(MISTAKE_NAMES[kind])) costs[kind] = std::max(0, cost_of(*cost));
    NumberMap numbers;
    for (const Json& row : model["edits"].items()) {
      auto part = [&](std::size_t at) { return decoded(row.items(5)[at].text()); };
      const auto [at, added] = contexts_.emplace(hash_of(part(0), part(1), part(2)), static_cast<u32>(rules_.size()));
      if (added) rules_.emplace_back();
      const Points typed = part(1), meant = part(3);
      require(typed.size() + meant.size() && meant.size() <= LONGEST_EDIT, "an edit is empty or too long");
      const auto [edit, is_new] = numbers.emplace(hash_of(typed, meant, {}), edits_);
      Rule rule{{}, static_cast<u8>(meant.size()), cost_of(row.items()[4]), edit};
      std::copy(meant.begin(), meant.end(), rule.meant.begin());
      rules_[at].push_back(rule), edits_ += is_new;
    }
    for (const Json& typo : model["corrections"].members()) corrections_[typo.key] = typo.texts();
  });
}

const Strings* ErrorModel::corrections(const std::string& typo) const {
  const auto found = corrections_.find(typo);
  return found == corrections_.end() ? nullptr : &found->second;
}

// The rules for `typed`, which stands for as many letters at `at`. Those without a context come first.
template <class Visit>
void ErrorModel::each_rule(std::u32string_view padded, std::size_t at, std::u32string_view typed, Visit visit) const {
  const std::size_t end = at + typed.size();
  for (std::size_t left = 0; left <= std::min(at, WIDEST_CONTEXT) && !rules_.empty(); ++left)
    for (std::size_t right = 0; left + right <= WIDEST_CONTEXT && end + right <= padded.size(); ++right) {
      const u32 found = contexts_.find(hash_of(padded.substr(at - left, left), typed, padded.substr(end, right)));
      if (found == NONE && !(left + right) && typed.size() > 2) return;  // such an edit has no kind to adjust
      if (found != NONE)
        for (const Rule& rule : rules_[found]) visit(rule, left + right);
    }
}

// The edits at one place: replacing and omitting, by the letter that was meant; then adding, swapping and the longer
// ones. `places` is scratch, for where each of those last stands.
void ErrorModel::price(std::u32string_view padded, std::size_t at, const Alphabet& alphabet, std::vector<Edit>& edits,
                       std::vector<u32>& places) const {
  const u32 letters = static_cast<u32>(alphabet.letters.size());
  const u32 omitted = letters, added = 2 * letters, swapped = added + 1;
  const std::size_t left = padded.size() - 1 - at;
  const Point point = padded[at], next = left ? padded[at + 1] : EDGE, bare = without_accents(point);
  const Cost extra = at == 1 ? costs[INITIAL] : 0;
  Cost undoubled = costs[UNDOUBLED], doubled = costs[DOUBLED];
  edits.resize(swapped + 1);
  for (u32 letter = 0; letter < letters; ++letter) {
    const bool differs = left && alphabet.letters[letter] != point;
    edits[letter] = {differs ? costs[replacement(bare, alphabet.bare[letter])] + extra : NEVER, 1, 1, {letter}};
    edits[omitted + letter] = {costs[alphabet.omissions[letter]] + extra, 0, 1, {letter}};
  }
  edits[added] = {left ? costs[ADDED] + extra : NEVER, 1, 0, {}};
  edits[swapped] = {left > 1 && point != next ? costs[SWAPPED] + extra : NEVER, 2, 2,
                    {alphabet.number(next), alphabet.number(point)}};
  for (u8 size = 0; size <= std::min(left, LONGEST_EDIT); ++size)
    each_rule(padded, at, padded.substr(at, size), [&](const Rule& rule, bool in_context) {
      if (rule.meant[0] == SAME) {
        undoubled += rule.cost;
      } else if (size == 2 && rule.size == 2 && rule.meant[0] == next && rule.meant[1] == point) {
        edits[swapped].cost += rule.cost;
      } else if (size > 1 || rule.size > 1) {
        if (in_context) {
          if (places[rule.edit] < edits.size()) edits[places[rule.edit]].cost += rule.cost;
          return;
        }
        places[rule.edit] = static_cast<u32>(edits.size());
        edits.push_back({rule.cost + extra, size, rule.size, {}});
        for (u8 each = 0; each < rule.size; ++each) edits.back().meant[each] = alphabet.number(rule.meant[each]);
      } else if (!rule.size) {
        edits[added].cost += rule.cost;
      } else if (const u32 letter = alphabet.number(rule.meant[0]); letter != NONE) {
        edits[size ? letter : omitted + letter].cost += rule.cost;
      }
    });
  if (const u32 before = alphabet.number(padded[at - 1]); at > 1 && before != NONE)
    edits[omitted + before].cost = undoubled;
  if (at > 1 && left && point == padded[at - 1]) {
    each_rule(padded, at, {&SAME, 1}, [&](const Rule& rule, bool) { doubled += rule.cost; });
    edits[added].cost = doubled;
  }
  if (rules_.empty()) return;
  for (Edit& edit : edits) edit.cost += LETTER_COST * (edit.size - edit.typed);
}

std::vector<std::vector<Edit>> ErrorModel::edits(const Points& typed, const Alphabet& alphabet, Cost dearest) const {
  const Points padded = EDGE + typed + EDGE;
  std::vector<std::vector<Edit>> all;
  std::vector<Edit> here;
  std::vector<u32> places(edits_, NONE);
  for (std::size_t at = 1; at < padded.size(); ++at)
    price(padded, at, alphabet, here, places), all.push_back(cheapest_first(here, dearest));
  return all;
}

WordModel::WordModel(const Machine& machine) {
  read_attachment(machine, "frequencies", [&](const Json& model) {
    for (const Json& word : model["words"].members()) words_[word.key] = cost_of(word);
    for (const Json& morpheme : model["morphemes"].members()) morphemes_[morpheme.key] = cost_of(morpheme);
    new_word_ = cost_of(model["new word"]), new_morpheme_ = cost_of(model["new morpheme"]);
  });
}

Cost WordModel::of_word(const std::string& word) const {
  const auto found = words_.find(word);
  return found == words_.end() ? NEVER : found->second;
}

Cost WordModel::of_readings(const std::vector<Strings>& readings) const {
  Cost least = readings.empty() ? new_morpheme_ : NEVER;
  for (const Strings& reading : readings) {
    Cost cost = 0;
    for (const std::string& morpheme : reading) {
      const auto found = morphemes_.find(morpheme);
      cost += found == morphemes_.end() ? new_morpheme_ : found->second;
    }
    least = std::min(least, cost);
  }
  return new_word_ + least;
}

}  // namespace kernel
