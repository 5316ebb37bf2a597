#include "runtime/spelling/prefixes.hpp"

#include "runtime/spelling/correct.hpp"
#include "runtime/words/codebook.hpp"

namespace kernel {

namespace {

constexpr u32 PERSONAL = NONE, FAILED = NONE - 1;  // in place of a state, and of a row
constexpr std::size_t FIELDS = 5;                  // of a place
constexpr u32 MOST_STEPS = 50'000;                 // for one state
constexpr std::size_t MOST_KEPT = 12'000'000;      // numbers, of four bytes each
constexpr Cost COMPOUND = 45;
constexpr Cost TAG = 1;
constexpr Cost HEAVIEST = 200;

}  // namespace

Prefixes::Prefixes(const Finder& finder)
    : alphabet(has_dotless_i(finder.machine)),
      machine_(finder.machine),
      index_(finder.by_surface()),
      bare_names_(finder.part<Codebook>().bare_names),
      misspelt_(finder.part<CorrectWords>().misspelt),
      spelt_(machine_.names.size()) {
  for (Label letter : index_->letters()) spelt_[letter] = keep(machine_.names[letter]);
  for (const std::string& name : machine_.names) errors_.push_back(is_error_tag(name));
}

u32 Prefixes::keep(std::string_view spelling) {
  const u32 at = static_cast<u32>(spellings_.size());
  const Points points = decoded(spelling);
  for (Point point : points) alphabet.add(point);
  spellings_.append(points).push_back(0);
  return spellings_[at] ? at : 0;
}

void Prefixes::add(std::string_view word) { personal_.push_back(keep(word)), start_ = NONE; }

u32 Prefixes::start() {
  ++searches_, work_ = 0;
  if (start_ != NONE && places_.items() + rows_.items() + 4 * edges_.size() < MOST_KEPT) return start_;
  rows_ = places_ = Interner(), stepped_ = NumberMap(), states_.clear(), edges_.clear();
  std::vector<u32> places{0, rows_.intern(index_->deferred.first_row()), 0, BEFORE_LEMMA, 0};
  for (u32 word : personal_) places.insert(places.end(), {PERSONAL, 0, word, BEFORE_LEMMA, 0});
  return start_ = number_of(places);
}

u32 Prefixes::number_of(const std::vector<u32>& places) {
  const u32 number = places_.intern(places);
  if (number == states_.size()) states_.emplace_back();
  return number;
}

// Moves a place over the upper side of an arc. False if no correct word goes that way.
bool Prefixes::cross(Label upper, Place& place) {
  const bool spelt_tags = machine_.properties & SPELT_TAGS;
  if (!is_mark(upper)) {
    if (!upper || !spelt_tags) return !errors_[upper];
    if (bare_names_[upper].empty()) {
      place.cost += TAG, place.stage = place.stage == BEFORE_LEMMA ? BEFORE_LEMMA : AFTER_LEMMA;
    } else {
      place.cost += place.stage == AFTER_LEMMA ? COMPOUND : 0, place.stage = IN_LEMMA;
    }
    return !errors_[upper];
  }
  const u32 group = index_->group(upper);
  if (misspelt_[group]) return false;
  if (const double weight = index_->weight(upper); weight > 0)
    place.cost += static_cast<Cost>(std::min<double>(weight * NAT, HEAVIEST));
  if (!spelt_tags && machine_.is(LEMMA, group))
    place.cost += place.stage == AFTER_LEMMA ? COMPOUND : 0, place.stage = AFTER_LEMMA;
  if (!index_->deferred.moved_by(group)) return true;
  u32 next = stepped_.find(pack(place.row, group));
  if (next == NONE) {
    scratch_.assign(rows_[place.row].begin(), rows_[place.row].end());
    next = index_->deferred.step(scratch_.data(), group) ? rows_.intern(scratch_) : FAILED;
    stepped_.emplace(pack(place.row, group), next);
  }
  return (place.row = next) != FAILED;
}

void Prefixes::build(u32 number) {
  const Fst& fst = index_->fst();
  std::vector<Place> todo;
  for (const u32* at = places_[number].begin(); at != places_[number].end(); at += FIELDS)
    todo.push_back({at[0], at[1], at[2], at[3], static_cast<Cost>(at[4])});
  State made;
  NumberMap seen(32);  // to the cheapest so far in `todo`
  std::vector<Cost> cheapest;
  auto read = [&](Place place, u32 at) {
    place.rest = spellings_[at + 1] ? at + 1 : 0;
    const u32 letter = alphabet.number(spellings_[at]);
    moves_.push_back({u64{letter % 64} << 56 | u64{letter} << 24 | spellings_[at], spellings_[at], place});
  };
  moves_.clear();
  for (std::size_t next = 0; next < todo.size() && made.work < MOST_STEPS; ++next) {
    const Place here = todo[next];
    if (here.rest) {
      read(here, here.rest);
      continue;
    }
    if (here.state == PERSONAL || (fst.final[here.state] && index_->deferred.accepts(rows_[here.row].begin())))
      made.ending = std::min(made.ending, here.cost);
    if (here.state == PERSONAL) continue;
    for (const Arc& arc : fst.out(here.state)) {
      ++made.work;
      Place there = here;
      there.state = arc.target;
      if (!cross(arc.upper, there)) continue;
      if (spelt_[arc.lower]) {
        read(there, spelt_[arc.lower]);
        continue;
      }
      const auto [known, added] = seen.emplace(pack(there.state, 4 * there.row + there.stage), u32(cheapest.size()));
      if (added) cheapest.push_back(NEVER);
      if (there.cost < cheapest[known]) cheapest[known] = there.cost, todo.push_back(there);
    }
  }
  made.first = static_cast<u32>(edges_.size());
  add_edges();
  made.last = static_cast<u32>(edges_.size());
  for (u32 at = made.first; at < made.last; ++at) made.letters |= u64{1} << edges_[at].letter % 64;
  states_[number] = made;
}

void Prefixes::add_edges() {
  auto key = [](const Move& move) {
    return std::make_tuple(move.order, move.to.state, pack(move.to.row, 4 * move.to.rest + move.to.stage));
  };
  sort_quickly(moves_.begin(), moves_.end(), [&](const Move& a, const Move& b) {
    return key(a) != key(b) ? key(a) < key(b) : a.to.cost < b.to.cost;
  });
  for (std::size_t first = 0, last = 0; first < moves_.size(); first = last) {
    const Point point = moves_[first].point;
    Cost least = NEVER;
    for (; last < moves_.size() && moves_[last].point == point; ++last) least = std::min(least, moves_[last].to.cost);
    scratch_.clear();
    for (std::size_t at = first; at < last; ++at) {
      const Place& to = moves_[at].to;
      if ((at > first && key(moves_[at]) == key(moves_[at - 1])) || to.cost - least > HEAVIEST) continue;
      scratch_.insert(scratch_.end(), {to.state, to.row, to.rest, to.stage, static_cast<u32>(to.cost - least)});
    }
    edges_.push_back({point, alphabet.number(point), number_of(scratch_), least});
  }
}

}  // namespace kernel
