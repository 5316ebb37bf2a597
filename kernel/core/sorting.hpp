// Each use of the standard sorts adds a kilobyte or two to the download of the WebAssembly runtime. These share one.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

namespace kernel {

using NumberOrder = std::function<bool(std::size_t, std::size_t)>;

// The numbers below `count`, stably sorted.
inline std::vector<std::size_t> sorted_numbers(std::size_t count, const NumberOrder& less) {
  std::vector<std::size_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::stable_sort(numbers.begin(), numbers.end(), std::cref(less));
  return numbers;
}

// Brings the item that stands at each of these numbers in turn to the next place.
template <class Iterator>
void arrange(Iterator items, std::vector<std::size_t> numbers) {
  for (std::size_t start = 0; start < numbers.size(); ++start)
    for (std::size_t at = start, from; (from = std::exchange(numbers[at], start)) > start; at = from)
      std::swap(items[at], items[from]);
}

template <class Iterator, class Less = std::less<>>
void sort_stably(Iterator first, Iterator last, Less less = {}) {
  const auto count = static_cast<std::size_t>(last - first);
  if (count > 12)
    return arrange(first,
                   sorted_numbers(count, [&](std::size_t a, std::size_t b) { return less(first[a], first[b]); }));
  for (std::size_t next = 1; next < count; ++next)
    for (std::size_t at = next; at && less(first[at], first[at - 1]); --at) std::swap(first[at], first[at - 1]);
}

// Where the time counts.
template <class Iterator, class Less = std::less<>>
void sort_quickly(Iterator first, Iterator last, Less less = {}) {
#ifdef __wasm__
  sort_stably(first, last, less);
#else
  std::sort(first, last, less);
#endif
}

}  // namespace kernel
