// The plain lines of a lexc file: those that are empty, or hold one whole entry of the usual shape, or a comment.
// Nearly all lines of a large lexicon are plain. morphotax/readers/lexc/syntax.py reads the others.
#pragma once

#include "core/fst.hpp"

namespace kernel {

// In columns. Both sides still have their `%` escapes.
struct PlainEntries {
  std::string uppers, lowers;  // one a line
  std::vector<std::string_view> continuations;
  std::vector<u32> lines, starts;  // of each entry's line: its number and its position
  std::vector<std::pair<u32, std::string_view>> glosses, directions;  // of the entries that have one
  u32 end, end_line;                                                  // where the first line that is not plain begins
};

// Positions count characters, as Python does.
class LexcLines {
 public:
  // The text is UTF-8, and ends with a line feed.
  LexcLines(std::string text, std::vector<std::string> keywords);

  // `first` is the number that the first entry gets.
  PlainEntries read(u32 position, u32 line, u32 first);

 private:
  struct Line {
    std::string_view upper, lower, continuation, gloss, comment;
  };

  bool parse(std::string_view rest, Line& line) const;

  std::string text_;
  std::vector<std::string> keywords_;
  std::size_t byte_ = 0;
  u32 position_ = 0;  // of that byte
};

}  // namespace kernel
