#pragma once

#include <utility>

#include "core/hashing.hpp"

namespace kernel {

// Sorts arcs by their labels.
#ifdef __wasm__
struct ArcSorter {  // lookup has only small automata to make, and its download is to be small
  void sort(std::vector<Arc>& arcs) { sort_quickly(arcs.begin(), arcs.end()); }
};
#else
class ArcSorter {
 public:
  void sort(std::vector<Arc>& arcs) {
    if (arcs.size() > 24) return by_counting(arcs);
    for (std::size_t at = 1; at < arcs.size(); ++at)
      for (std::size_t to = at; to && labels_of(arcs[to]) < labels_of(arcs[to - 1]); --to)
        std::swap(arcs[to], arcs[to - 1]);
  }

 private:
  static u64 labels_of(const Arc& arc) { return pack(arc.upper, arc.lower); }

  // In a rule's automaton, each state has an arc for nearly each label, so the same few come again and again.
  void by_counting(std::vector<Arc>& arcs) {
    present_.clear(), kinds_.clear();
    for (const Arc& arc : arcs) {
      const u32 kind = numbers_.of(arc.upper, arc.lower);
      if (kind == counts_.size()) counts_.push_back(0);
      if (!counts_[kind]++) present_.push_back({arc.upper, arc.lower, kind});
      kinds_.push_back(kind);
    }
    if (!std::is_sorted(present_.begin(), present_.end())) sort_quickly(present_.begin(), present_.end());
    u32 place = 0;
    for (const Arc& each : present_) place += std::exchange(counts_[each.target], place);
    spare_.resize(arcs.size());
    for (std::size_t at = 0; at < arcs.size(); ++at) spare_[counts_[kinds_[at]]++] = arcs[at];
    for (const Arc& each : present_) counts_[each.target] = 0;
    arcs.swap(spare_);
  }

  PairKinds numbers_;
  std::vector<u32> kinds_, counts_;
  std::vector<Arc> present_, spare_;  // the first has a kind in place of each target
};
#endif

}  // namespace kernel
