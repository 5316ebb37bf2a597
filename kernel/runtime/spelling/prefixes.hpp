// The beginnings of the correct words, as a deterministic automaton over characters that is built as it is walked.
//
// A state stands for all the places in the transducer that one beginning leads to, each with where the deferred
// constraints stand. So a search meets each beginning once, however many analyses it has, and meets no tag or mark.
#pragma once

#include "runtime/spelling/costs.hpp"
#include "runtime/words/finder.hpp"

namespace kernel {

class Prefixes {
 public:
  struct Edge {
    Point point;
    u32 letter;  // the number of its small form in the alphabet
    u32 target;
    Cost cost;  // of the grammar's weights and of compounding, as far as they are certain
  };
  struct State {
    u32 first = NONE, last = 0;  // of its edges
    u64 letters = 0;             // a bit for the letter of each edge; some share one
    Cost ending = NEVER;
    u32 work = 0;    // the steps that it took to build
    u32 search = 0;  // the last that asked for it

    bool may_have(u32 letter) const { return letters >> letter % 64 & 1; }
  };

  explicit Prefixes(const Finder& finder);
  void add(std::string_view word);

  // Begins a search, and gives its first state. Those of earlier searches are void.
  u32 start();
  State state(u32 number) {
    if (states_[number].first == NONE) build(number);
    State& found = states_[number];
    if (found.search != searches_) found.search = searches_, work_ += found.work;
    return found;
  }
  Edge edge(u32 number) const { return edges_[number]; }
  // The first of the state's edges with this letter, if there is one. They stand together.
  u32 first_edge(const State& state, u32 letter) const {
    if (!state.may_have(letter)) return state.last;
    u32 at = state.first + count_bits(state.letters & ((u64{1} << letter % 64) - 1));
    while (at < state.last && edges_[at].letter != letter) ++at;
    return at;
  }

  // Of this search. It counts what earlier searches have built too, so that results do not depend on them.
  u64 work() const { return work_; }

  Alphabet alphabet;

 private:
  // How far the analysis has come. A lemma after a lemma makes a compound.
  enum Stage : u32 { BEFORE_LEMMA, IN_LEMMA, AFTER_LEMMA };
  struct Place {
    u32 state, row;
    u32 rest;  // in `spellings_`: what is left to read of a letter of several characters, or of a personal word
    u32 stage;
    Cost cost;
  };
  struct Move {
    u64 order;  // of its edge
    Point point;
    Place to;
  };

  u32 keep(std::string_view spelling);
  bool cross(Label upper, Place& place);
  void build(u32 number);
  void add_edges();
  u32 number_of(const std::vector<u32>& places);

  const Machine& machine_;
  const std::shared_ptr<const Index> index_;
  const Strings& bare_names_;
  const std::string& misspelt_;
  Points spellings_{0};                     // each ends with 0
  std::vector<u32> spelt_, personal_;       // where those of the letters and of the personal words begin
  std::vector<u8> errors_;                  // of the letters
  Interner rows_, places_;
  NumberMap stepped_;  // from a row and a group to the next row
  std::vector<State> states_;
  std::vector<Edge> edges_;
  std::vector<Move> moves_;
  std::vector<u32> scratch_;
  u32 searches_ = 0, start_ = NONE;
  u64 work_ = 0;
};

}  // namespace kernel
