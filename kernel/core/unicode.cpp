#include "core/unicode.hpp"

#include <algorithm>
#include <array>

namespace kernel {

namespace {

#include "core/unicode_tables.inc"

// Hangul syllables are made of a lead, a vowel and perhaps a tail.
constexpr Point SYLLABLE = 0xAC00, LEAD = 0x1100, VOWEL = 0x1161, TAIL = 0x11A7;
constexpr u32 LEADS = 19, VOWELS = 21, TAILS = 28, SYLLABLES = LEADS * VOWELS * TAILS;

// Of a table whose rows have `width` numbers and ascend by the first: the last row that begins at or before `key`.
template <std::size_t N>
const u32* row_for(const u32 (&table)[N], std::size_t width, u32 key) {
  std::size_t low = 0, high = N / width;
  while (high - low > 1) {
    std::size_t middle = (low + high) / 2;
    (table[middle * width] <= key ? low : high) = middle;
  }
  return table + low * width;
}

template <std::size_t N, std::size_t M>
void change_case(Point point, const u32 (&runs)[N], const u32 (&special)[M], std::string& out) {
  const u32* run = row_for(runs, 4, point);
  if (run[0] <= point && point <= run[1] && (point - run[0]) % run[2] == 0) return append(out, run[3] + point - run[0]);
  const u32* row = row_for(special, 4, point);
  if (row[0] != point) return append(out, point);
  for (int at = 1; at < 4 && row[at]; ++at) append(out, row[at]);
}

void decompose(Point point, Points& out) {
  if (u32 index = point - SYLLABLE; index < SYLLABLES) {
    out += {LEAD + index / (VOWELS * TAILS), VOWEL + index / TAILS % VOWELS};
    if (index % TAILS) out += TAIL + index % TAILS;
  } else if (const u32* row = row_for(DECOMPOSED, 3, point); row[0] == point) {
    decompose(row[1], out);
    if (row[2]) decompose(row[2], out);
  } else {
    out += point;
  }
}

Points decomposed(std::string_view text) {
  Points points;
  for (std::size_t at = 0; at < text.size();) decompose(take(text, at), points);
  auto starts = [](Point point) { return combining_class(point) == 0; };
  for (auto at = points.begin(); (at = std::find_if_not(at, points.end(), starts)) != points.end();) {
    auto end = std::find_if(at, points.end(), starts);
    if (end - at > 1) sort_stably(at, end, [](Point a, Point b) { return combining_class(a) < combining_class(b); });
    at = end;
  }
  return points;
}

// 0 if there is no such character.
Point composed(Point first, Point second) {
  if (first - LEAD < LEADS && second - VOWEL < VOWELS)
    return SYLLABLE + ((first - LEAD) * VOWELS + second - VOWEL) * TAILS;
  if (first - SYLLABLE < SYLLABLES && (first - SYLLABLE) % TAILS == 0 && second - TAIL - 1 < TAILS - 1)
    return first + second - TAIL;
  auto parts = [](u32 row) { return Pair(DECOMPOSED[3 * row + 1], DECOMPOSED[3 * row + 2]); };
  const Pair wanted(first, second);
  const u32* found =
      std::partition_point(std::begin(COMPOSED), std::end(COMPOSED), [&](u32 row) { return parts(row) < wanted; });
  return found != std::end(COMPOSED) && parts(*found) == wanted ? DECOMPOSED[3 * *found] : 0;
}

// Whether the sigma at `at` ends a word.
bool is_final(const Points& points, std::size_t at) {
  auto passed = [](Point point) { return is(DIACRITIC, point) || among(U"'.:’·\u00ad", point); };
  std::size_t before = at, after = at + 1;
  while (before && passed(points[before - 1])) --before;
  while (after < points.size() && passed(points[after])) ++after;
  constexpr u8 CASED = CAPITAL | SMALL | TITLE;
  return before && is(CASED, points[before - 1]) && !(after < points.size() && is(CASED, points[after]));
}

}  // namespace

u8 properties(Point point) {
  static const auto common = [] {
    std::array<u8, 0x2000> table{};
    const u32* step = PROPERTIES;
    for (u32 at = 0; at < table.size(); ++at) table[at] = static_cast<u8>(*(step += step[1] >> 8 == at));
    return table;
  }();
  return point < common.size() ? common[point] : static_cast<u8>(*row_for(PROPERTIES, 1, point << 8 | 255));
}

u8 combining_class(Point point) {
  return is(UNSTABLE, point) ? static_cast<u8>(*row_for(COMBINING, 1, point << 8 | 255)) : 0;
}

// As Python does, this takes the longest beginning of a character for one fault.
Point take(std::string_view text, std::size_t& at) {
  const u32 lead = static_cast<u8>(text[at++]);
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return REPLACEMENT;
  u32 more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3, point = lead & (0x3Fu >> more);
  u32 low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80, high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  for (; more; --more, ++at, low = 0x80, high = 0xBF) {
    u32 byte = at < text.size() ? static_cast<u8>(text[at]) : 0;
    if (byte < low || byte > high) return REPLACEMENT;
    point = point << 6 | (byte & 0x3F);
  }
  return point;
}

void append(std::string& text, Point point) {
  if (point < 0x80) return text.push_back(static_cast<char>(point));
  int more = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(0xFF80u >> more | point >> 6 * more));
  while (more--) text.push_back(static_cast<char>(0x80 | (point >> 6 * more & 0x3F)));
}

Points decoded(std::string_view text) {
  Points points;
  for (std::size_t at = 0; at < text.size();) points += take(text, at);
  return points;
}

std::string encoded(std::u32string_view points) {
  std::string text;
  for (Point point : points) append(text, point);
  return text;
}

bool is_utf8(std::string_view text) {
  if (is_ascii(text)) return true;
  for (std::size_t at = 0; at < text.size();)
    if (std::size_t start = at; take(text, at) == REPLACEMENT && text.substr(start, at - start) != "\xEF\xBF\xBD")
      return false;
  return true;
}

bool is_title(std::string_view text) {
  bool inside = false, cased = false;
  for (std::size_t at = 0; at < text.size();) {
    u8 kind = properties(take(text, at)) & (CAPITAL | TITLE | SMALL);
    if (kind && inside != (kind == SMALL)) return false;
    cased |= inside = kind;
  }
  return cased;
}

std::string nfd(std::string_view text) { return is_ascii(text) ? std::string(text) : encoded(decomposed(text)); }

bool is_plainly_nfc(std::string_view text) {
  auto decomposes = [](Point point) { return *row_for(DECOMPOSED, 3, point) == point; };
  Point starter = 0;
  u8 last = 0;
  return !any_point(text, [&](Point point) {
    if (!is(UNSTABLE, point)) return starter = point, last = 0, false;
    const u8 own = combining_class(point);
    if (decomposes(point) || composed(starter, point) || (own && (own < last || decomposes(starter)))) return true;
    return starter = own ? starter : point, last = own, false;
  });
}

std::string nfc(std::string_view text) {
  if (is_ascii(text) || is_plainly_nfc(text)) return std::string(text);
  Points out;
  std::size_t starter = out.npos;
  for (Point point : decomposed(text)) {
    u8 own = combining_class(point);
    bool reaches = starter != out.npos && (starter + 1 == out.size() || combining_class(out.back()) < own);
    if (Point joined = reaches ? composed(out[starter], point) : 0) {
      out[starter] = joined;
      continue;
    }
    if (!own) starter = out.size();
    out += point;
  }
  return encoded(out);
}

std::string lower(std::string_view text) {
  const Points points = decoded(text);
  std::string out;
  for (std::size_t at = 0; at < points.size(); ++at) {
    if (!is(CAPITAL | TITLE, points[at])) append(out, points[at]);
    else if (points[at] == U'Σ' && is_final(points, at)) append(out, U'ς');
    else change_case(points[at], LOWER_RUNS, LOWER_SPECIAL, out);
  }
  return out;
}

std::string upper(std::string_view text) {
  return mapped(text, [](Point point, std::string& out) { change_case(point, UPPER_RUNS, UPPER_SPECIAL, out); });
}

std::string casefold(std::string_view text) {
  return mapped(text, [](Point point, std::string& out) { change_case(point, FOLD_RUNS, FOLD_SPECIAL, out); });
}

}  // namespace kernel
