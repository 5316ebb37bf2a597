#include "runtime/words/wildcard.hpp"

namespace kernel {

Points Wildcard::strangers(std::string_view text) const {
  Points found;
  // A wildcard has its own arcs for ASCII, which formats may have to escape.
  for (Point point : *this ? decoded(nfc(text)) : found)
    if (point >= 0xA0 && !is(SPACE, point) && !among(known_, point) && !among(found, point)) found += point;
  return found;
}

std::string Wildcard::masked(std::string_view text, const Points& strangers) {
  return mapped(text, [&](Point point, std::string& out) {
    const std::size_t at = strangers.find(point);
    append(out, at < COUNT ? FIRST + static_cast<Point>(at) : point);
  });
}

bool Wildcard::unmask(std::string& text, const Points& strangers, std::size_t from) {
  bool whole = true;
  text.replace(from, text.npos, mapped(text.substr(from), [&](Point point, std::string& out) {
                 const Point at = point - FIRST;
                 whole &= at >= COUNT || at < strangers.size();
                 append(out, at < COUNT && at < strangers.size() ? strangers[at] : point);
               }));
  return whole;
}

std::string Wildcard::restored(std::string text, std::string_view word) const {
  if (*this) unmask(text, strangers(word));
  return text;
}

}  // namespace kernel
