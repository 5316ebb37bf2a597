#include "runtime/search/crossings.hpp"

namespace kernel {

void Crossings::begin() {
  constexpr std::size_t MOST_NUMBERS = 1 << 18;  // with more rows than fit a cache, few are met twice
  copied_ = 0;
  if (deferred_.empty() || (rows_.size() && rows_.items() < MOST_NUMBERS)) return;
  slots_.assign(1 << SLOT_BITS, {});
  rows_ = {};
  rows_.intern(deferred_.first_row());
}

u32 Crossings::stepped(u32 trail, u32 row) {
  row_.assign(rows_[row].begin(), rows_[row].end());
  copied_ += row_.size();
  const BatchIndex::Trail& marks = batch_.trails[trail / BatchIndex::TRAIL];
  for (u32 at = marks.first; at < marks.last; ++at)
    if (!deferred_.step(row_.data(), batch_.watched[at])) return NONE;
  return rows_.intern(row_);
}

}  // namespace kernel
