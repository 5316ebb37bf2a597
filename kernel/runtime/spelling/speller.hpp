// The spell checker.
//
//   correct    which words are right                  prefixes   those words, letter by letter
//   costs      of mistakes and of words               nearest    the search for corrections
//   here       accepting words, and ranking           text       the words of running text
#pragma once

#include <set>

#include "runtime/analyzer.hpp"
#include "runtime/spelling/correct.hpp"
#include "runtime/spelling/nearest.hpp"

namespace kernel {

constexpr std::size_t MOST_SUGGESTIONS = 10, LONGEST_CORRECTED = 64;

// Unlike the rest of the runtime it changes as it is used, so threads may not share one.
class Speller {
 public:
  explicit Speller(std::shared_ptr<const Analyzer> analyzer);

  void add(std::string_view word);  // to the personal words
  bool check(std::string_view word) const;

  // Best first, and in the case of the word. A correct word is its own first suggestion.
  Strings suggest(std::string_view word);

  std::string tidied(std::string_view word) const { return nfc(words.finder.tidied(word)); }

 private:
  const std::shared_ptr<const Analyzer> analyzer_;

 public:
  const CorrectWords& words;

 private:
  struct Ranked {
    Cost cost;
    std::string word;
  };
  using Ranking = std::vector<Ranked>;

  bool knows(const std::string& word) const;
  Prefixes& prefixes();
  std::string plainest(const std::string& word) const;
  Cost word_cost(const std::string& word, Cost weight) const;
  Ranking corrections(const std::string& word);
  void add_forms(const std::string& word, Ranking& found) const;
  void add_splits(const std::string& word, Ranking& found) const;
  void add_parts(const std::string& word, Ranking& found);
  std::string in_case_of(const std::string& typed, const std::string& word) const;

  std::set<std::string> personal_;  // also in the cases that are accepted
  Strings unlisted_;                // personal words that `prefixes_` has yet to get
  std::unique_ptr<Prefixes> prefixes_;
};

// On the web, or for mail.
bool is_address(std::string_view text);

}  // namespace kernel
