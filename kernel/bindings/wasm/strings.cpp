// What js/ calls beside morphotax.h. JavaScript's strings are UTF-16, and it takes longer to decode a word's analyses
// from UTF-8 than the search takes to find them.
#include "bindings/c/handles.hpp"
#include "core/unicode.hpp"

using namespace kernel;

namespace {

std::vector<char16_t> units;
std::vector<double> numbers;

// Appends to the `used` units, and returns how many there are then. The text is valid UTF-8.
std::size_t widened(std::string_view text, std::size_t used) {
  if (units.size() < used + text.size()) units.resize(used + text.size() + 1000);
  char16_t* out = units.data() + used;
  for (const char *at = text.data(), *end = at + text.size(); at < end;) {
    const u32 lead = static_cast<u8>(*at++);
    if (lead < 0x80) {
      *out++ = static_cast<char16_t>(lead);
    } else if (lead < 0xE0) {
      *out++ = static_cast<char16_t>((lead & 0x1F) << 6 | (*at++ & 0x3F));
    } else {
      std::size_t next = static_cast<std::size_t>(at - 1 - text.data());
      Point point = take(text, next);
      at = text.data() + next;
      if (point > 0xFFFF) *out++ = static_cast<char16_t>(0xD7C0 + (point >> 10)), point = 0xDC00 + (point & 0x3FF);
      *out++ = static_cast<char16_t>(point);
    }
  }
  return static_cast<std::size_t>(out - units.data());
}

const double* finished(std::size_t used) {
  numbers[0] = static_cast<double>(reinterpret_cast<std::uintptr_t>(units.data()));
  numbers[1] = static_cast<double>(used);
  return numbers.data();
}

}  // namespace

// Both give numbers that are valid until the next call: where the units of a text are, and how many.
extern "C" {

const double* morphotax_wide_text(const char* text) {
  numbers.resize(2);
  return finished(widened(text, 0));
}

// The text is that of all exact readings. Then come their count, and where each ends and what it weighs. Null where the
// word needs more than a search, or passes a limit: morphotax_analyze then says so.
const double* morphotax_wide_readings(const morphotax_analyzer* analyzer, const char16_t* typed, std::size_t size) try {
  static Buffer bytes;
  char* end = bytes.room(3 * size);
  for (char16_t unit : Span<char16_t>{typed, typed + size}) {
    if (!unit || (unit & 0xF800) == 0xD800) return nullptr;
    if (unit < 0x80) *end++ = static_cast<char>(unit);
    else if (unit < 0x800) *end++ = static_cast<char>(0xC0 | unit >> 6);
    else *end++ = static_cast<char>(0xE0 | unit >> 12), *end++ = static_cast<char>(0x80 | (unit >> 6 & 0x3F));
    if (unit >= 0x80) *end++ = static_cast<char>(0x80 | (unit & 0x3F));
  }
  const std::string_view word(bytes.data(), static_cast<std::size_t>(end - bytes.data()));
  const Finder& finder = analyzer->shared->finder();
  if (finder.machine.decomposed) return nullptr;
  Lookup::Loan loan(finder.machine.properties & BY_TEXT ? finder.analysis_texts() : finder.analyses());
  const Results& results = loan.find(word);
  if (!finder.suffices(word, results, span(results.items))) return nullptr;
  numbers.resize(3 + 2 * results.items.size());
  double* next = &numbers[2];
  *next++ = static_cast<double>(results.items.size());
  std::size_t used = 0;
  for (const Results::Item& item : results.items) {
    *next++ = static_cast<double>(used = widened(results.text(item), used));
    *next++ = item.rank.weight;
  }
  return finished(used);
} catch (...) {
  return nullptr;
}
}
