// What mistakes and words cost. A cost is minus the logarithm of a probability. It is a whole number, so that every
// host ranks alike. morphotax/spelling/ learns the costs, and docs/file-format.md describes the two attachments.
#pragma once

#include <array>

#include "core/unicode.hpp"
#include "runtime/file/machine.hpp"

namespace kernel {

using Cost = std::int32_t;
constexpr Cost NAT = 10, NEVER = 1 << 20;

// The kinds of mistake. An edit of the first letter costs INITIAL more.
enum Mistake : u8 {
  REPLACED, VOWEL, ACCENT, OMITTED, UNDOUBLED, ADDED, DOUBLED, SWAPPED, INITIAL, UNCAPITALISED, RUN_TOGETHER, FORM,
  MISTAKES
};
constexpr const char* MISTAKE_NAMES[] = {"replaced", "vowel",   "accent",  "omitted",       "undoubled",    "added",
                                         "doubled",  "swapped", "initial", "uncapitalised", "run together", "form"};
constexpr std::array<Cost, MISTAKES> USUAL_COSTS{80, 62, 28, 52, 32, 68, 42, 48, 18, 25, 75, 22};

constexpr Point EDGE = ' ';   // in a context, the edge of the word
constexpr Point SAME = '\t';  // in an edit that doubles or undoubles, the letter before it
constexpr std::size_t LONGEST_EDIT = 4, WIDEST_CONTEXT = 2;

// Numbers small letters, and gives a capital the number of its small form.
class Alphabet {
 public:
  explicit Alphabet(bool dotless) : dotless_(dotless) {}
  void add(Point point);
  u32 number(Point point) const { return point < numbers_.size() ? numbers_[point] : NONE; }  // NONE for a stranger
  Point small(Point point) const;

  Points letters, bare;            // by number; the second are without accents
  std::vector<Mistake> omissions;  // by number: the kind of mistake that leaves the letter out

 private:
  bool dotless_;
  std::vector<u32> numbers_;  // by code point
};

Point without_accents(Point point);
Mistake replacement(Point bare, Point other);  // of one letter by another, both without their accents

// A mistake that may stand at some place in a typed word.
struct Edit {
  Cost cost;
  u8 typed, size;                       // how many letters were typed, and how many were meant
  std::array<u32, LONGEST_EDIT> meant;  // by their numbers
};

class ErrorModel {
 public:
  explicit ErrorModel(const Machine& machine);

  // For each place in a word of small letters, and for its end: the edits that cost at most `dearest`, cheapest first.
  std::vector<std::vector<Edit>> edits(const Points& typed, const Alphabet& alphabet, Cost dearest) const;
  const Strings* corrections(const std::string& typo) const;

  std::array<Cost, MISTAKES> costs = USUAL_COSTS;

 private:
  struct Rule {
    std::array<Point, LONGEST_EDIT> meant;
    u8 size;
    Cost cost;  // added to that of its kind, and to those of the same edit in other contexts
    u32 edit;   // a number that those share
  };
  template <class Visit>
  void each_rule(std::u32string_view padded, std::size_t at, std::u32string_view typed, Visit visit) const;
  void price(std::u32string_view padded, std::size_t at, const Alphabet& alphabet, std::vector<Edit>& edits,
             std::vector<u32>& places) const;

  u32 edits_ = 0;
  NumberMap contexts_;  // from a hash of what is typed and what stands round it to a place in `rules_`
  std::vector<std::vector<Rule>> rules_;
  std::unordered_map<std::string, Strings> corrections_;
};

class WordModel {
 public:
  explicit WordModel(const Machine& machine);
  bool empty() const { return morphemes_.empty(); }
  Cost of_word(const std::string& word) const;                  // NEVER unless the text had it
  Cost of_readings(const std::vector<Strings>& readings) const;  // through their morphemes

 private:
  std::unordered_map<std::string, Cost> words_, morphemes_;
  Cost new_word_ = 0, new_morpheme_ = 0;
};

}  // namespace kernel
