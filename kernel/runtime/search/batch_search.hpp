// Searching a BatchIndex for several inputs at once, breadth first.
//
// Backtracking spends its time waiting for memory and recovering from branches that were guessed wrong. Here the
// visits of all the inputs share a queue, so a hop is fetched well before its turn. A round first tests many visits,
// each in the same way, and then adds what follows those that passed.
#pragma once

#include "runtime/search/crossings.hpp"

namespace kernel {

class BatchSearch {
 public:
  BatchSearch(const BatchIndex& batch, const Index& index, const Query& query);

  // Gives up, and returns false, past so many steps.
  bool search(Span<std::string_view> inputs, std::size_t steps);
  std::size_t steps() const { return steps_; }  // of the last search

  // Appends a result for each path of one of those inputs, unsorted. Returns false, with none, if the input has
  // gone round a silent cycle.
  bool record(std::size_t input, Results& results);

 private:
  struct Visit {
    u32 hop;       // once it has been made, that hop's `trail`
    u32 position;  // in keys_
    u32 before;    // a visit
    u32 row;       // of the constraints
  };
  struct Input {
    u32 ending;  // its last one
    bool lost;   // in a silent cycle
  };
  struct Ending {
    u32 visit, earlier;
    Rank rank;
  };
  // For each ending, the pieces of its path's trails.
  struct Joined {
    std::vector<char> chars = std::vector<char>(8 * SLACK);
    std::vector<char*> ends;
    std::string_view operator[](u32 ending) const {
      return {ends[ending + 1], static_cast<std::size_t>(ends[ending] - ends[ending + 1])};
    }
  };

  bool spread(std::size_t steps);
  bool spread_with_bit_instructions(std::size_t steps);
  bool stops_at(u32 visit);
  void end_at(u32 visit);
  template <bool WEIGHING>
  bool join(Pieces::View pieces, Joined& out);
  bool join_paths();

  const BatchIndex& batch_;
  const Index& index_;
  const Query& query_;
  std::vector<Input> inputs_;
  std::vector<Key> keys_;    // of all inputs, each followed by two ends
  std::vector<u32> bits_;    // the numbers of those keys' bits
  std::vector<u32> owners_;  // the input that each belongs to
  u32 last_position_ = 0;
  std::vector<Visit> visits_;  // the first stands before all paths
  std::vector<Ending> endings_;
  Crossings crossings_;
  std::size_t steps_ = 0;
  Joined texts_, labels_;
};

}  // namespace kernel
