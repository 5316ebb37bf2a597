// Listing and changing the labels of a large transducer, each side by itself.
#pragma once

#include "core/fst.hpp"

namespace kernel {

struct UsedLabels {
  Labels uppers, lowers;   // letters, in order and without 0
  std::vector<u32> marks;  // by their numbers
};

UsedLabels used_labels(const Fst& fst);

// Each list has the new letter or number for each old one. Those past its end stay.
Fst renamed(const Fst& fst, const Labels& uppers, const Labels& lowers, const std::vector<u32>& marks);

// With the letters of its two sides exchanged. Marks stay on the upper side.
Fst swap_sides(const Fst& fst);

}  // namespace kernel
