#pragma once

#include "core/hashing.hpp"

namespace kernel {

// Numbers the distinct states of an automaton that is made from its end. Each is described by a sequence of numbers.
//
// Most states are the first to lead to their newest target. Such a one is kept with that target, which was handled
// a moment ago, and so needs no search of a large table.
class Register {
 public:
  u32 size() const { return states_.size(); }
  std::size_t items() const { return states_.items(); }
  Span<u32> operator[](u32 id) const { return states_[id]; }

  // `newest` is the highest number among its targets, or NONE if it has none.
  u32 number(const std::vector<u32>& description, u32 newest) {
    if (newest == NONE) return intern(description);
    if (first_source_[newest] == NONE) return first_source_[newest] = size(), append(description);
    return states_.is(first_source_[newest], description) ? first_source_[newest] : intern(description);
  }

  u32 append(const std::vector<u32>& description) {
    first_source_.push_back(NONE);
    return states_.append(description);
  }

 private:
  u32 intern(const std::vector<u32>& description) {
    u32 id = states_.intern(description);
    if (id == first_source_.size()) first_source_.push_back(NONE);
    return id;
  }

  Interner states_;
  std::vector<u32> first_source_;
};

}  // namespace kernel
