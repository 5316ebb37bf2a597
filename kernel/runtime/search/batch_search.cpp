#include "runtime/search/batch_search.hpp"

#if defined(__x86_64__) && defined(__GNUC__)
#define MORPHOTAX_BIT_INSTRUCTIONS
#endif

namespace kernel {

namespace {

constexpr u32 ROUND = 64;                     // visits, with one bit each in a set
constexpr std::size_t MOST_JOINED = 1 << 22;  // bytes

// Calls `work` with the number of each bit that is set.
template <class Work>
void for_bits(u64 bits, Work work) {
  for (; bits; bits &= bits - 1) work(lowest_bit(bits));
}

}  // namespace

BatchSearch::BatchSearch(const BatchIndex& batch, const Index& index, const Query& query)
    : batch_(batch), index_(index), query_(query), crossings_(batch, index.deferred) {}

bool BatchSearch::search(Span<std::string_view> inputs, std::size_t steps) {
  std::size_t room = 0;
  for (std::string_view input : inputs) room += input.size() + 2;
  if (room > steps) return false;
  if (keys_.size() < room) keys_.resize(room), bits_.resize(room), owners_.resize(room);
  if (visits_.size() < 1 + inputs.size()) visits_.resize(1 + inputs.size());
  inputs_.clear();
  u32 used = 0;
  for (std::string_view input : inputs) {
    u32 number = static_cast<u32>(inputs_.size());
    visits_[1 + number] = {0, used, 0, 0};
    const u32 size = static_cast<u32>(index_.tokenizer.split(input, &keys_[used])) + 1;
    std::fill_n(&owners_[used], size, number);
    used += size;
    inputs_.push_back({NONE, false});
  }
  last_position_ = used - 1;
  std::transform(keys_.data(), keys_.data() + used, bits_.data(), [](Key key) { return bit_number(key); });
#ifdef MORPHOTAX_BIT_INSTRUCTIONS
  static const bool has_them = __builtin_cpu_supports("popcnt") && __builtin_cpu_supports("bmi2");
  if (has_them) return spread_with_bit_instructions(steps) && join_paths();
#endif
  return spread(steps) && join_paths();
}

bool BatchSearch::spread(std::size_t steps) {
  const BatchIndex::Hop* hops = batch_.hops.first;
  const u32 last = last_position_;  // only a forged index would read beyond it
  const u32* bits = bits_.data();
  const u64 watching = index_.deferred.empty() ? 0 : ~u64{0};  // whatever a forged index says
  crossings_.begin();
  endings_.clear();
  for (u32 head = 1, tail = 1 + static_cast<u32>(inputs_.size()); head < tail;) {
    if ((steps_ = tail + crossings_.steps()) > steps) return false;
    if (visits_.size() < tail + 3 * ROUND) visits_.resize(2 * tail + 3 * ROUND);
    Visit *const visits = visits_.data(), *const round = visits + head;
    const u32 size = std::min(tail - head, ROUND);
    const BatchIndex::Hop* made[ROUND];
    u32 positions[ROUND];
    u64 others = 0, reading = 0, jumping = 0, ending = 0, watched = 0, odd = 0;
    for (u32 at = size; at-- > 0;) {
      const BatchIndex::Hop& hop = *(made[at] = hops + round[at].hop);
      const u32 trail = round[at].hop = hop.trail;
      const u32 bit = bits[positions[at] = std::min(last, round[at].position + (trail & BatchIndex::READS))];
      others = 2 * others + (hop.other_keys >> bit % 32 & 1);
      reading = 2 * reading + (hop.keys >> bit & 1);
      jumping = 2 * jumping + (hop.jump_keys >> bit % 32 & 1);
      ending = 2 * ending + (trail / BatchIndex::ENDS & 1);
      watched = 2 * watched + (trail / BatchIndex::WATCHED & 1);
      odd = 2 * odd + ((trail & (BatchIndex::RARE | BatchIndex::CIRCLES)) != 0);
    }
    auto add = [&](const Visit& visit) { prefetch(hops + visit.hop), visits[tail++] = visit; };
    for_bits(others, [&](u32 at) { add({made[at]->other, round[at].position, round[at].before, round[at].row}); });
    u64 going = reading | jumping | ending;
    for_bits(going & watched & watching, [&](u32 at) {
      round[at].row = crossings_.cross(round[at].hop, round[at].row);
      going ^= u64{round[at].row == NONE} << at;
    });
    for_bits(going & odd, [&](u32 at) { going ^= u64{stops_at(head + at)} << at; });
    for_bits(going & reading, [&](u32 at) {
      const u32 before = count_bits(made[at]->keys & ((u64{1} << bits[positions[at]]) - 1));
      add({made[at]->first + before, positions[at], head + at, round[at].row});
    });
    for_bits(going & jumping, [&](u32 at) { add({made[at]->jump, positions[at], head + at, round[at].row}); });
    for_bits(going & ending, [&](u32 at) { end_at(head + at); });
    head += size;
  }
  return true;
}

void BatchSearch::end_at(u32 visit) {
  if (!index_.deferred.empty() && !crossings_.accepts(visits_[visit].row)) return;
  u32& latest = inputs_[owners_[visits_[visit].position]].ending;
  if (query_.first_only && latest != NONE) return;
  endings_.push_back({visit, latest, {}});
  latest = static_cast<u32>(endings_.size() - 1);
}

#ifdef MORPHOTAX_BIT_INSTRUCTIONS
// The same code once more, for processors that count and shift bits in one step.
__attribute__((target("popcnt,bmi,bmi2"), flatten)) bool BatchSearch::spread_with_bit_instructions(std::size_t steps) {
  return spread(steps);
}
#endif

// A path stops where a hop reads another key of the same bit. It also stops, and its input is lost, where it makes a
// circling jump like one that it has made already, and has read nothing since.
bool BatchSearch::stops_at(u32 visit) {
  auto [trail, position, before, row] = visits_[visit];
  if (trail & BatchIndex::RARE) return batch_.trails[trail / BatchIndex::TRAIL].key != keys_[position];
  for (; before && visits_[before].position == position; before = visits_[before].before) {
    if (visits_[before].hop != trail) continue;
    inputs_[owners_[position]].lost = true;
    return true;
  }
  return false;
}

// A path is known from its end, and so is written backwards, before the last one.
template <bool WEIGHING>
bool BatchSearch::join(const Pieces::View pieces, Joined& out) {
  const Visit* visits = visits_.data();
  const BatchIndex::Trail* trails = batch_.trails.first;
  if (out.ends.size() <= endings_.size()) out.ends.resize(endings_.size() + 1);
  char *const floor = out.chars.data() + SLACK, *start = out.chars.data() + out.chars.size() - SLACK;
  char** ends = out.ends.data();
  for (Ending& ending : endings_) {
    *ends++ = start;
    Rank rank;
    for (u32 visit = ending.visit; visit; visit = visits[visit].before) {
      const u32 trail = visits[visit].hop / BatchIndex::TRAIL;
      const std::string_view piece = pieces[trail];
      if (piece.size() > static_cast<std::size_t>(start - floor)) {
        if (out.chars.size() > MOST_JOINED) return false;
        return out.chars.resize(2 * out.chars.size()), join<WEIGHING>(pieces, out);
      }
      start = copy_piece_before(start, piece);
      if (WEIGHING) rank.weight += trails[trail].weight, rank.late |= trails[trail].late;
    }
    if (WEIGHING) ending.rank = rank;
  }
  *ends = start;
  return true;
}

bool BatchSearch::join_paths() {
  if (query_.paths && !join<false>(batch_.labels, labels_)) return false;
  return batch_.weighed ? join<true>(batch_.texts, texts_) : join<false>(batch_.texts, texts_);
}

bool BatchSearch::record(std::size_t input, Results& results) {
  if (inputs_[input].lost) return false;
  for (u32 at = inputs_[input].ending; at != NONE; at = endings_[at].earlier) {
    Results::Item& item = results.items.emplace_back();
    item.text = results.chars.size(), item.first = results.labels.size();
    results.chars.append_piece(texts_[at]);
    if (query_.paths) {
      const std::string_view bytes = labels_[at];
      results.labels.resize(item.first + bytes.size() / sizeof(Label));
      std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char*>(results.labels.data() + item.first));
    }
    item.end = item.echo = results.chars.size(), item.last = results.labels.size();
    item.rank.late = endings_[at].rank.late, item.rank.weight = rounded(endings_[at].rank.weight);
  }
  return true;
}

}  // namespace kernel
