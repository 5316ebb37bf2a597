#include "core/packing.hpp"

#include <numeric>

#include "core/hashing.hpp"

namespace kernel {

namespace {

void put(std::string& bytes, std::size_t number) {
  for (; number >= 128; number >>= 7) bytes.push_back(static_cast<char>(number | 128));
  bytes.push_back(static_cast<char>(number));
}

class Numbers {
 public:
  explicit Numbers(std::string_view bytes) : at_(reinterpret_cast<const u8*>(bytes.data())), end_(at_ + bytes.size()) {}
  u64 left() const { return static_cast<u64>(end_ - at_); }

  u32 get() {
    if (at_ != end_ && *at_ < 128) return *at_++;
    u64 number = 0;
    for (int shift = 0;; shift += 7) {
      require(at_ != end_ && shift < 35, "an automaton is cut short");
      number |= u64{*at_ & 127u} << shift;
      if (*at_++ < 128) break;
    }
    require(number <= NONE, "a number in an automaton is too large");
    return static_cast<u32>(number);
  }

 private:
  const u8 *at_, *end_;
};

// Calls `visit(arc, next state)` for each arc, in the order of a depth-first walk. `visit` says whether the arc
// leads to that state. As states are numbered by such a walk, the arcs that first reach one need not name it.
template <class Visit>
void depth_first(const Fst& fst, Visit visit) {
  std::vector<std::pair<u32, u32>> waiting;  // ranges of arcs
  for (u32 state = 0; state < fst.size(); ++state) {
    if (fst.first[state] < fst.first[state + 1]) waiting.emplace_back(fst.first[state], fst.first[state + 1]);
    while (!waiting.empty()) {
      u32 arc = waiting.back().first++;
      if (arc + 1 == waiting.back().second) waiting.pop_back();
      if (visit(arc, state + 1)) break;
    }
  }
}

}  // namespace

std::string packed(const Fst& fst) {
  PairKinds kinds;
  const std::vector<Pair>& pairs = kinds.pairs;
  std::vector<u32> uses, pair_of;
  pair_of.reserve(fst.arcs.size());
  for (const Arc& arc : fst.arcs) {
    u32 id = kinds.of(arc.upper, arc.lower);
    if (id == uses.size()) uses.push_back(0);
    ++uses[id];
    pair_of.push_back(id);
  }
  std::vector<u32> commonest(pairs.size()), rank(pairs.size());
  std::iota(commonest.begin(), commonest.end(), 0);
  sort_stably(commonest.begin(), commonest.end(), [&](u32 a, u32 b) { return uses[a] > uses[b]; });

  std::string bytes;
  put(bytes, fst.size());
  put(bytes, fst.arcs.size());
  put(bytes, pairs.size());
  for (u32 i = 0; i < pairs.size(); ++i) {
    rank[commonest[i]] = i;
    put(bytes, pairs[commonest[i]].first);
    put(bytes, pairs[commonest[i]].second);
  }
  for (u32 state = 0; state < fst.size(); ++state) put(bytes, 2 * fst.out(state).size() + fst.final[state]);
  for (u32 id : pair_of) put(bytes, rank[id]);
  depth_first(fst, [&](u32 arc, u32 next) {
    u32 target = fst.arcs[arc].target;
    put(bytes, target == next ? 0 : target + 1);
    return target == next;
  });
  return bytes;
}

Fst unpacked(std::string_view bytes, u64 most_bytes) {
  Numbers numbers(bytes);
  u64 states = numbers.get(), arcs = numbers.get(), kinds = numbers.get(), total = 0;
  require(states > 0 && states + arcs < MARK && kinds <= arcs && states + 2 * (arcs + kinds) <= numbers.left(),
          "an automaton has the wrong size");
  if (4 * (2 + states + 3 * arcs) > most_bytes) throw Overflow("bytes");
  std::vector<Pair> pairs(kinds);
  for (Pair& pair : pairs) pair.first = numbers.get(), pair.second = numbers.get();
  Fst fst;
  fst.first.resize(states + 1);
  fst.final.resize(states);
  for (u32 state = 0; state < states; ++state) {
    u32 word = numbers.get();
    total += word / 2;
    fst.first[state + 1] = static_cast<u32>(total);
    fst.final[state] = word % 2;
  }
  require(total == arcs, "an automaton's arcs do not add up");
  fst.arcs.resize(arcs);
  for (Arc& arc : fst.arcs) {
    u32 id = numbers.get();
    require(id < kinds, "an arc has no labels");
    std::tie(arc.upper, arc.lower) = pairs[id];
  }
  depth_first(fst, [&](u32 arc, u32 next) {
    u32 number = numbers.get();
    fst.arcs[arc].target = number ? number - 1 : next;
    require(fst.arcs[arc].target < states, "an arc leads to no state");
    return number == 0;
  });
  require(numbers.left() == 0, "an automaton has the wrong size");
  return fst;
}

}  // namespace kernel
