#include "core/optimize.hpp"

#include "core/arc_sorter.hpp"
#include "core/depth_first.hpp"
#include "core/hashing.hpp"
#include "core/minimize.hpp"

namespace kernel {

namespace {

// A walk from each state stops at the first that is known to be useful. Only those that it leaves in doubt, as it
// may on a cycle, have their arcs turned round.
std::vector<u8> useful_states(const Fst& fst) {
  std::vector<u8> useful = fst.final, seen = fst.final;
  std::vector<std::pair<u32, u32>> path;  // a state, and its next arc
  std::vector<u32> doubtful;
  for (u32 root = fst.size(); root-- > 0;) {
    if (seen[root]) continue;
    seen[root] = 1;
    for (u32 state = root, next = fst.first[root];;) {
      if (next == fst.first[state + 1]) {
        doubtful.push_back(state);
        if (path.empty()) break;
        std::tie(state, next) = path.back();
        path.pop_back();
      } else if (u32 target = fst.arcs[next++].target; useful[target]) {
        for (useful[state] = 1; !path.empty(); path.pop_back()) useful[path.back().first] = 1;
        break;
      } else if (!seen[target]) {
        path.emplace_back(state, next);
        seen[state = target] = 1, next = fst.first[target];
      }
    }
  }
  auto each_arc = [&](auto visit) {
    for (u32 state : doubtful)
      for (const Arc& arc : fst.out(state)) visit(state, arc.target);
  };
  bool leads_on = false;
  each_arc([&](u32, u32 target) { leads_on |= useful[target]; });
  if (leads_on) Incoming(fst.size(), each_arc).spread(useful);
  return useful;
}

// The subset construction. A state that is a subset by itself keeps its number, and the other subsets follow.
class Subsets {
 public:
  Subsets(const Fst& fst, u64 most_arcs) : fst_(fst), most_(most_arcs), flags_(fst.size()) {
    for (u32 state = 0; state < fst.size(); ++state) {
      u8 flags = fst.final[state] ? MATTERS : 0;
      u64 before = 0;
      for (const Arc& arc : fst.out(state)) {
        u64 labels = pack(arc.upper, arc.lower);
        flags |= (labels ? MATTERS : HAS_EMPTY) | (labels <= before ? UNSORTED : 0);
        before = labels;
      }
      any_ |= flags_[state] = flags;
    }
  }

  bool are_single_states() const { return !(any_ & UNSORTED); }

  Fst build() {
    DepthFirstBuilder out(fst_, most_);
    led_to_.resize(any_ & HAS_EMPTY ? fst_.size() : 0, NONE);
    const u32 start = number_of(0);
    auto add = [&](const Arc& arc, u32 target) { out.add({arc.upper, arc.lower, target == start ? 0 : target}); };
    for (u32 id; (id = out.next()) != NONE;) {
      if (id == 0) id = start;
      if (id < fst_.size() && !(flags_[id] & UNSORTED)) {
        for (const Arc& arc : fst_.out(id)) add(arc, number_of(arc.target));
        out.close_state(fst_.final[id]);
        continue;
      }
      const bool final = gather(id < fst_.size() ? Span<u32>{&id, &id + 1} : subsets_[id - fst_.size()]);
      for (std::size_t at = 0, end; at < arcs_.size(); at = end) {
        for (end = at + 1; end < arcs_.size() && arcs_[end].same_labels(arcs_[at]);) ++end;
        add(arcs_[at], end == at + 1 ? number_of(arcs_[at].target) : number_of_targets(at, end));
      }
      out.close_state(final);
    }
    return out.finish();
  }

 private:
  enum : u8 { HAS_EMPTY = 1, MATTERS = 2, UNSORTED = 4, IN_CLOSURE = 8 };

  // Sorts their arcs by labels, and says whether one is final.
  bool gather(Span<u32> states) {
    bool final = false;
    arcs_.clear();
    for (u32 state : states) {
      final = final || fst_.final[state];
      for (const Arc& arc : fst_.out(state))
        if (!arc.empty()) arcs_.push_back(arc);
    }
    sorter_.sort(arcs_);
    return final;
  }

  u32 number_of(u32 state) {
    if (!(flags_[state] & HAS_EMPTY)) return state;
    if (led_to_[state] == NONE) {
      members_.assign(1, state);
      led_to_[state] = number_of_closure();
    }
    return led_to_[state];
  }

  // Neighbouring labels often have the same targets.
  u32 number_of_targets(std::size_t first, std::size_t last) {
    members_.resize(last - first);
    for (std::size_t at = first; at < last; ++at) members_[at - first] = arcs_[at].target;
    if (members_ != last_members_) last_members_ = members_, last_number_ = number_of_closure();
    return last_number_;
  }

  u32 number_of_closure() {
    closure_.clear();
    auto reach = [&](u32 state) {
      if (!(flags_[state] & IN_CLOSURE)) closure_.push_back(state);
      flags_[state] |= IN_CLOSURE;
    };
    for (u32 state : members_) reach(state);
    for (std::size_t at = 0; at < closure_.size(); ++at)
      if (flags_[closure_[at]] & HAS_EMPTY)
        for (const Arc& arc : fst_.out(closure_[at]))
          if (arc.empty()) reach(arc.target);
    members_.clear();
    for (u32 state : closure_) {
      pulse_.tick();
      flags_[state] &= static_cast<u8>(~IN_CLOSURE);
      if (flags_[state] & MATTERS) members_.push_back(state);
    }
    if (members_.size() == 1 && !(flags_[members_[0]] & HAS_EMPTY)) return members_[0];
    sort_quickly(members_.begin(), members_.end());
    if (subsets_.items() / 8 > most_) throw Overflow("arcs");
    return fst_.size() + subsets_.intern(members_);
  }

  const Fst& fst_;
  const u64 most_;
  std::vector<u8> flags_;
  u8 any_ = 0;
  Interner subsets_;
  std::vector<u32> led_to_;  // the subset of each state that has empty arcs
  std::vector<u32> members_, closure_, last_members_;
  u32 last_number_ = NONE;
  std::vector<Arc> arcs_;
  ArcSorter sorter_;
  Pulse pulse_;
};

}  // namespace

Fst trim(Fst fst) {
  const std::vector<u8> useful = useful_states(fst);
  if (!useful[0]) return Builder().finish();
  if (std::find(useful.begin(), useful.end(), 0) == useful.end()) return fst;
  std::vector<u32> number(fst.size());
  u32 states = 0, arcs = 0;
  for (u32 state = 0; state < fst.size(); ++state) number[state] = useful[state] ? states++ : NONE;
  for (u32 state = 0; state < fst.size(); ++state) {
    if (!useful[state]) continue;
    const Span<Arc> own = fst.out(state);
    fst.first[number[state]] = arcs;
    fst.final[number[state]] = fst.final[state];
    for (Arc arc : own)
      if ((arc.target = number[arc.target]) != NONE) fst.arcs[arcs++] = arc;
  }
  fst.first[states] = arcs;
  fst.first.resize(states + 1), fst.final.resize(states), fst.arcs.resize(arcs);
  if (arcs < fst.arcs.capacity() / 4) return Fst(fst);  // a copy has no spare room
  return fst;
}

Fst determinize(const Fst& fst, u64 most_arcs) { return Subsets(fst, most_arcs).build(); }

Fst optimize(const Fst& fst, u64 most_arcs) {
  Fst made;
  const bool ready = [&] {
    Subsets subsets(fst, most_arcs);
    if (subsets.are_single_states() && fst.arcs.size() <= most_arcs) return true;
    return made = subsets.build(), false;
  }();
  return minimize(ready ? fst : made);
}

}  // namespace kernel
