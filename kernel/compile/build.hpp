// Ways to make a large transducer: from a list of strings, and by putting transducers in place of marks.
#pragma once

#include "core/hashing.hpp"

namespace kernel {

// Collects pairs of strings, each closed by a mark, and makes their minimal transducer.
class StringSet {
 public:
  StringSet() { kinds_.of(0, 0); }
  void add(const Labels& upper, const Labels& lower, u32 mark);
  Fst finish(u64 most_arcs);

 private:
  struct Entry {
    u64 key;  // its first pairs, so that sorting seldom leaves this array
    std::size_t start;
  };
  std::vector<Entry> entries_;
  std::vector<u32> text_;  // numbers of pairs; 0 ends an entry
  PairKinds kinds_;
};

// Replaces each arc that has mark m by the transducers parts[m]. Arcs with one mark and one target share a copy.
Fst substitute(const Fst& frame, const std::vector<std::vector<const Fst*>>& parts, u64 most_arcs);

// The number of arcs that `substitute` would make, given the number of arcs that stands for each mark.
u64 substituted_size(const Fst& frame, const std::vector<u64>& sizes);

}  // namespace kernel
