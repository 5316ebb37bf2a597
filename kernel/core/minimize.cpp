// Hashes sort the states into blocks that are nearly always right. Comparing arcs then splits those that are not.
#include "core/minimize.hpp"

#include <utility>

#include "core/depth_first.hpp"
#include "core/hashing.hpp"
#include "core/pages.hpp"

namespace kernel {

namespace {

#ifndef __wasm__

// Equal states get equal hashes. A sweep hashes each state from its targets, which come before it in `order_`. That
// cannot go round a cycle, so at a *cut* it takes the target's hash from the sweep before. The cuts are the marks, and
// the arcs to states with endless strings ahead of the next mark. In a lexicon, each sweep looks one morpheme further.
class Hashes {
 public:
  explicit Hashes(const Fst& fst) : fst_(fst), places_(fst.size(), NONE), kinds_(fst.size()) {
    order_states();
    list_targets();
    constexpr u32 MOST_SWEEPS = 32;
    const std::size_t few = cuts_.size() > fst.size() / 4 ? fst.size() / 200 : 0;  // each split then has little effect
    for (std::size_t known = 0, sweeps = 0; sweeps < MOST_SWEEPS; ++sweeps) {
      sweep();
      std::size_t told_apart = distinct_cuts();
      if (told_apart <= known + few) break;
      known = told_apart;
    }
  }

  // For each state, the first with its hash.
  std::vector<u32> blocks() {
    targets_ = {};
    std::vector<u32> block(fst_.size());
    first_alike(
        order_.size(), [](std::size_t at) { return static_cast<u32>(at); },
        [&](u32 place, u32 first) { block[order_[place]] = order_[first]; });
    return block;
  }

 private:
  enum : u8 { ENDLESS = 1, CUT = 2 };  // a state on the path counts as endless: an arc to it closes a cycle

  void order_states() {
    struct Frame {
      u32 state, next;
      u8 kind;
    };
    std::vector<Frame> path;
    order_.reserve(fst_.size());
    for (u32 root = 0; root < fst_.size(); ++root) {
      if (kinds_[root] || places_[root] != NONE) continue;
      kinds_[root] = ENDLESS;
      for (Frame now{root, fst_.first[root], 0};;) {
        if (now.next < fst_.first[now.state + 1]) {
          const Arc& arc = fst_.arcs[now.next++];
          if (is_mark(arc.upper)) continue;
          if (kinds_[arc.target] || places_[arc.target] != NONE) {
            now.kind |= kinds_[arc.target];
            continue;
          }
          kinds_[arc.target] = ENDLESS;
          path.push_back(now);
          now = {arc.target, fst_.first[arc.target], 0};
          continue;
        }
        pulse_.tick();
        kinds_[now.state] = now.kind;
        places_[now.state] = static_cast<u32>(order_.size());
        order_.push_back(now.state);
        if (path.empty()) break;
        path.back().kind |= now.kind;
        now = path.back();
        path.pop_back();
      }
    }
  }

  // The first hash of a state is of its own labels.
  void list_targets() {
    hashes_.resize(2 * order_.size());
    targets_.resize(fst_.arcs.size());
    ends_.resize(order_.size());
    u32 end = 0;
    for (std::size_t place = 0; place < order_.size(); ++place) {
      u64 hash = fst_.final[order_[place]];
      for (const Arc& arc : fst_.out(order_[place])) {
        hash = joined(hash, pack(arc.upper, arc.lower));
        u8& kind = kinds_[arc.target];
        bool cut = is_mark(arc.upper) || kind & ENDLESS;
        if (cut && !(kind & CUT)) kind |= CUT, cuts_.push_back(places_[arc.target]);
        targets_[end++] = 2 * places_[arc.target] + cut;
      }
      hashes_[2 * place] = mix(hash);
      ends_[place] = end;
    }
    places_ = {};
  }

  static u64 joined(u64 hash, u64 item) { return ((hash << 29 | hash >> 35) + item) * 0x9E3779B97F4A7C15u; }

  void sweep() {
    check_interrupt_if_large();
    const u32 side = side_ ^= 1;
    for (std::size_t place = 0, at = 0; place < ends_.size(); ++place) {
      u64 hash = hashes_[2 * place + (side ^ 1)];
      for (; at < ends_[place]; ++at) hash = joined(hash, hashes_[targets_[at] ^ side]);
      hashes_[2 * place + side] = mix(hash);
    }
  }

  void check_interrupt_if_large() const {
    if (targets_.size() > 1'000'000) check_interrupt();
  }

  u64 hash_at(u32 place) const { return hashes_[2 * std::size_t{place} + side_]; }

  std::size_t distinct_cuts() {
    std::size_t count = 0;
    first_alike(
        cuts_.size(), [&](std::size_t at) { return cuts_[at]; },
        [&](u32 place, u32 first) { count += place == first; });
    return count;
  }

  // Calls `found(place, first)` for `count` places, with the first of them that has the same hash.
  template <class Place, class Found>
  void first_alike(std::size_t count, Place place_at, Found found) {
    constexpr std::size_t AHEAD = 16;
    u32 bits = 4;
    while (std::size_t{1} << bits < count + count / 2) ++bits;
    const u32 mask = static_cast<u32>((u64{1} << bits) - 1);
    u32 rest = NONE;  // the bits of a slot that no place needs hold more of the hash
    while (~rest < order_.size()) rest <<= 1;
    slots_.assign(std::size_t{1} << bits, NONE);
    for (std::size_t at = 0; at < count; ++at) {
      if (at + AHEAD < count) prefetch(&slots_[hash_at(place_at(at + AHEAD)) & mask]);
      const u32 place = place_at(at);
      const u64 hash = hash_at(place);
      const u32 check = static_cast<u32>(hash >> 32) & rest;
      u32 slot = hash & mask;
      while (slots_[slot] != NONE && ((slots_[slot] & rest) != check || hash_at(slots_[slot] & ~rest) != hash))
        slot = (slot + 1) & mask;
      if (slots_[slot] == NONE) slots_[slot] = check | place;
      found(place, slots_[slot] & ~rest);
    }
  }

  const Fst& fst_;
  std::vector<u32> order_, places_;  // the states, and each one's place among them
  std::vector<u8> kinds_;
  std::vector<u32> targets_, ends_;  // by place: twice the place of each target, plus 1 at a cut
  std::vector<u32> cuts_, slots_;
  std::vector<u64> hashes_;  // by place, two of each: this sweep's is on `side_`
  u32 side_ = 0;
  Pulse pulse_;
};

std::vector<u32> first_blocks(const Fst& fst) { return Hashes(fst).blocks(); }

#else

// Lookup minimises only small automata, and its download is to be small.
std::vector<u32> first_blocks(const Fst& fst) { return std::vector<u32>(fst.size()); }

#endif

// The states that differ from the one whose number their block has.
std::vector<u32> misfits(const Fst& fst, const std::vector<u32>& block) {
  auto same = [&](const Arc& a, const Arc& b) { return a.same_labels(b) && block[a.target] == block[b.target]; };
  std::vector<u32> found;
  for (u32 state = 0; state < fst.size(); ++state) {
    if (block[state] == state) continue;
    Span<Arc> own = fst.out(state), other = fst.out(block[state]);
    if (fst.final[state] != fst.final[block[state]] || !std::equal(own.first, own.last, other.first, other.last, same))
      found.push_back(state);
  }
  return found;
}

// Splits blocks until none can be split, and names each by one of its states. After the `stale` ones, a round looks
// only at states with a successor that has just moved: they cannot equal the rest of their block.
void refine(const Fst& fst, std::vector<u32>& block, std::vector<u32> stale) {
  Incoming before = incoming(fst);
  std::vector<u32> description, part_of, sizes(fst.size()), largest(fst.size(), NONE);
  std::vector<u8> queued(fst.size());
  for (u32 each : block) ++sizes[each];
  Pulse pulse;
  while (!stale.empty()) {
    struct Part {
      u32 from, size, to;
    };
    std::vector<Part> parts;
    Interner descriptions;
    part_of.clear();
    for (u32 state : stale) {
      pulse.tick();
      queued[state] = 0;
      description.assign({block[state], fst.final[state]});
      for (const Arc& arc : fst.out(state))
        description.insert(description.end(), {arc.upper, arc.lower, block[arc.target]});
      part_of.push_back(descriptions.intern(description));
      if (part_of.back() == parts.size()) parts.push_back({block[state], 0, NONE});
      ++parts[part_of.back()].size;
      --sizes[block[state]];
    }
    for (u32 i = 0; i < parts.size(); ++i) {  // an emptied block passes its number to its largest part
      u32& heir = largest[parts[i].from];
      if (sizes[parts[i].from] == 0 && (heir == NONE || parts[i].size > parts[heir].size)) heir = i;
    }
    for (u32 i = 0; i < parts.size(); ++i) {
      parts[i].to = largest[parts[i].from] == i ? parts[i].from : static_cast<u32>(sizes.size());
      if (parts[i].to != parts[i].from) sizes.push_back(0);
      sizes[parts[i].to] = parts[i].size;
    }
    for (const Part& part : parts) largest[part.from] = NONE;
    largest.resize(sizes.size(), NONE);
    for (std::size_t i = 0; i < stale.size(); ++i) block[stale[i]] = parts[part_of[i]].to;
    std::vector<u32> next;
    for (std::size_t i = 0; i < stale.size(); ++i) {
      if (parts[part_of[i]].to == parts[part_of[i]].from) continue;
      for (u32 source : before.of(stale[i]))
        if (sizes[block[source]] > 1 && !std::exchange(queued[source], u8{1})) next.push_back(source);
    }
    stale.swap(next);
  }
  std::vector<u32>& first = largest;
  for (u32 state = 0; state < fst.size(); ++state) {
    if (first[block[state]] == NONE) first[block[state]] = state;
    block[state] = first[block[state]];
  }
}

}  // namespace

Fst minimize(const Fst& fst) {
  std::vector<u32> block = first_blocks(fst);
  if (std::vector<u32> stale = misfits(fst, block); !stale.empty()) refine(fst, block, std::move(stale));
  const u32 start = block[0];
  DepthFirstBuilder out(fst, MARK);
  for (u32 state; (state = out.next()) != NONE;) {
    for (const Arc& arc : fst.out(state))
      out.add({arc.upper, arc.lower, block[arc.target] == start ? 0 : block[arc.target]});
    out.close_state(fst.final[state]);
  }
  return out.finish();
}

}  // namespace kernel
