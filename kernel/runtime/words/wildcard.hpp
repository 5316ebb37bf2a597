// A wildcard in an entry also matches the letters that the grammar never names. In the machine, 32 noncharacters stand
// in for them: the first for the first such letter of a word, and so on.
#pragma once

#include "core/unicode.hpp"

namespace kernel {

class Wildcard {
 public:
  // `spelt` has the characters of all the machine's symbols, and those that no wildcard is to match.
  explicit Wildcard(std::u32string_view spelt = {}) : known_(among(spelt, FIRST) ? spelt : U"") {}

  explicit operator bool() const { return !known_.empty(); }

  // The letters of this text that need a stand-in.
  Points strangers(std::string_view text) const;
  static bool may_have_stand_in(std::string_view text) { return text.find("\xEF\xB7") != text.npos; }
  static std::string masked(std::string_view text, const Points& strangers);
  // False if a stand-in is left, since it is for none of these letters.
  static bool unmask(std::string& text, const Points& strangers, std::size_t from = 0);
  // Of what was worked out from a reading of this word.
  std::string restored(std::string text, std::string_view word) const;

 private:
  static constexpr Point FIRST = 0xFDD0, COUNT = 32;
  Points known_;
};

}  // namespace kernel
