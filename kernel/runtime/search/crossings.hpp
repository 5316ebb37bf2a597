// The product of the deferred constraints, built only as far as a BatchSearch comes to cross their marks.
#pragma once

#include "runtime/search/batch_index.hpp"

namespace kernel {

// A state of the product is the number of a row, as Deferred has them. 0 starts.
class Crossings {
 public:
  Crossings(const BatchIndex& batch, const Deferred& deferred) : batch_(batch), deferred_(deferred) {}

  // Before each search. The numbers of the last one are then void.
  void begin();

  // The row after the marks of a hop's `trail`, or NONE if a constraint fails.
  u32 cross(u32 trail, u32 row) {
    const u64 key = pack(trail, row);
    Slot& slot = slots_[key * 0x9E3779B97F4A7C15u >> (64 - SLOT_BITS)];
    if (slot.key != key) slot = {key, stepped(trail, row)};
    return slot.row;
  }
  bool accepts(u32 row) const { return deferred_.accepts(rows_[row].first); }
  std::size_t steps() const { return copied_ / NUMBERS_A_STEP; }  // since `begin`

 private:
  static constexpr u32 SLOT_BITS = 14;
  static constexpr std::size_t NUMBERS_A_STEP = 64;
  struct Slot {
    u64 key = 0;  // no trail with marks is 0
    u32 row = 0;
  };

  u32 stepped(u32 trail, u32 row);

  const BatchIndex& batch_;
  const Deferred& deferred_;
  Interner rows_;
  std::vector<u32> row_;
  std::vector<Slot> slots_;  // the latest crossing with each hash
  std::size_t copied_ = 0;
};

}  // namespace kernel
