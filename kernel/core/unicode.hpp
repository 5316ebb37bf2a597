// Normal forms, case and kinds of character, as Python has them. The tables are built in, so that every host gives the
// same answers.
#pragma once

#include "core/fst.hpp"

namespace kernel {

using Point = char32_t;
using Points = std::u32string;

constexpr Point REPLACEMENT = 0xFFFD;

// A character's properties.
constexpr u8 LETTER = 1, CAPITAL = 2, SMALL = 4, TITLE = 8, DIACRITIC = 16, SPACE = 32, NUMERAL = 64;
constexpr u8 UNSTABLE = 128;  // NFC may change or move it

u8 properties(Point point);
u8 combining_class(Point point);
inline bool is(u8 property, Point point) { return properties(point) & property; }
inline bool is_control(Point point) { return point < 0x20 || (point >= 0x7F && point < 0xA0); }
inline bool among(std::u32string_view points, Point point) { return points.find(point) != points.npos; }

// The character at `at`, which moves past it. What is not UTF-8 is REPLACEMENT.
Point take(std::string_view text, std::size_t& at);
void append(std::string& text, Point point);
Points decoded(std::string_view text);
std::string encoded(std::u32string_view points);
bool is_utf8(std::string_view text);

inline bool is_ascii(std::string_view text) {
  char all = 0;
  for (char byte : text) all |= byte;
  return !(all & 0x80);
}

template <class Test>
bool any_point(std::string_view text, Test test) {
  for (std::size_t at = 0; at < text.size();)
    if (test(take(text, at))) return true;
  return false;
}

// `write(point, out)` appends what each character becomes.
template <class Write>
std::string mapped(std::string_view text, Write write) {
  std::string out;
  for (std::size_t at = 0; at < text.size();) write(take(text, at), out);
  return out;
}

inline bool has(u8 property, std::string_view text) {
  return any_point(text, [&](Point point) { return is(property, point); });
}
inline bool all_are(u8 property, std::string_view text) {
  return !text.empty() && !any_point(text, [&](Point point) { return !is(property, point); });
}
inline bool is_upper(std::string_view text) { return has(CAPITAL, text) && !has(SMALL | TITLE, text); }
inline bool is_lower(std::string_view text) { return has(SMALL, text) && !has(CAPITAL | TITLE, text); }
bool is_title(std::string_view text);

bool is_plainly_nfc(std::string_view text);  // quick, and now and then false of a text that is
std::string nfc(std::string_view text);
std::string nfd(std::string_view text);
std::string lower(std::string_view text);
std::string upper(std::string_view text);
std::string casefold(std::string_view text);

}  // namespace kernel
