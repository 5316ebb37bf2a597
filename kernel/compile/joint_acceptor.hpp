#pragma once

#include "core/compose.hpp"
#include "core/hashing.hpp"

namespace kernel {

// The intersection of deterministic acceptors, made as far as it is asked for. A state is a tuple of theirs. Moves that
// are alike to every acceptor are one *column*.
class JointAcceptor {
 public:
  JointAcceptor(const std::vector<const Filter*>& acceptors, u64 most) : acceptors_(acceptors), most_(most) {}

  // All columns are numbered before `start`.
  u32 column(u32 move);
  u32 start();

  // A set of columns has a bit for each, in this many words.
  std::size_t words() const { return words_; }
  bool has(u32 state, u32 column) const { return open_[state * words_ + column / 64] >> column % 64 & 1; }
  bool has_any(u32 state, const u64* columns) const {
    u64 shared = 0;
    for (std::size_t word = 0; word < words_; ++word) shared |= open_[state * words_ + word] & columns[word];
    return shared;
  }

  // By a column that the state has.
  u32 step(u32 state, u32 column) {
    const u32* row = rows_[state];
    return row && row[column] != NONE ? row[column] : work_out(state, column);
  }

  bool accepts(u32 state) const { return final_[state]; }

 private:
  struct Table {
    u32 width;                 // its number of classes
    std::vector<u32> targets;  // by state and class
    std::vector<u64> open;     // the columns of each state
  };

  Table table(std::size_t acceptor, u32 width) const;
  u32 work_out(u32 state, u32 column);
  u32 number();

  const std::vector<const Filter*>& acceptors_;
  u64 most_;
  std::size_t words_ = 0;
  std::vector<Table> tables_;
  Interner columns_, tuples_;  // a column has each acceptor's class
  std::vector<u32> tuple_;
  std::vector<u64> open_;
  std::vector<u8> final_;
  std::vector<u32*> rows_;  // the steps that are known. Many states are found to be of no use, and never get a row
  std::vector<std::vector<u32>> stock_;
};

}  // namespace kernel
