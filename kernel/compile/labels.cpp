#include "compile/labels.hpp"

#include <algorithm>

namespace kernel {

namespace {

class NumberSet {
 public:
  void add(u32 number) {
    if (number >= has_.size()) has_.resize(std::size_t{number} + 1);
    has_[number] = 1;
  }

  std::vector<u32> from(u32 least) const {
    std::vector<u32> numbers;
    for (u32 number = least; number < has_.size(); ++number)
      if (has_[number]) numbers.push_back(number);
    return numbers;
  }

 private:
  std::vector<u8> has_;
};

u32 looked_up(const std::vector<u32>& table, u32 old) { return old < table.size() ? table[old] : old; }

}  // namespace

UsedLabels used_labels(const Fst& fst) {
  NumberSet above[2], below;
  for (const Arc& arc : fst.arcs) {
    above[is_mark(arc.upper)].add(arc.upper & ~MARK);
    below.add(arc.lower);
  }
  return {above[0].from(1), below.from(1), above[1].from(0)};
}

Fst renamed(const Fst& fst, const Labels& uppers, const Labels& lowers, const std::vector<u32>& marks) {
  Fst out = fst;
  for (Arc& arc : out.arcs) {
    arc.upper = (arc.upper & MARK) | looked_up(is_mark(arc.upper) ? marks : uppers, arc.upper & ~MARK);
    arc.lower = looked_up(lowers, arc.lower);
  }
  return out;
}

Fst swap_sides(const Fst& fst) {
  Fst out = fst;
  for (Arc& arc : out.arcs)
    if (!is_mark(arc.upper)) std::swap(arc.upper, arc.lower);
  return out;
}

}  // namespace kernel
