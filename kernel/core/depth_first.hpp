#pragma once

#include "core/fst.hpp"

namespace kernel {

// Makes an Fst from its start outwards. The caller has numbers of its own for the states, 0 for the start, and is told
// which to make next. They come out numbered depth first, so that those along a path lie close together in memory.
class DepthFirstBuilder {
 public:
  // Room is made for a little more than `like` has.
  DepthFirstBuilder(const Fst& like, u64 most_arcs) : most_(most_arcs < MARK ? most_arcs : MARK) {
    fst_.arcs.reserve(like.arcs.size() + like.arcs.size() / 4);
    places_.resize(like.size(), NONE);
  }

  // The state whose arcs are to be added now, or NONE at the end.
  u32 next() {
    while (!todo_.empty()) {
      u32 state = todo_.back();
      todo_.pop_back();
      if (places_[state] != NONE) continue;
      places_[state] = fst_.size();
      return state;
    }
    return NONE;
  }

  void add(const Arc& arc) { fst_.arcs.push_back(arc); }

  void close_state(bool final) {
    if (fst_.arcs.size() > most_) throw Overflow("arcs");
    for (std::size_t at = fst_.arcs.size(); at-- > fst_.first.back();) {
      pulse_.tick();
      u32 target = fst_.arcs[at].target;
      if (target >= places_.size()) places_.resize(std::size_t{target} + target / 4 + 16, NONE);
      if (places_[target] == NONE) todo_.push_back(target);
    }
    fst_.first.push_back(static_cast<u32>(fst_.arcs.size()));
    fst_.final.push_back(final);
  }

  Fst finish() {
    for (Arc& arc : fst_.arcs) arc.target = places_[arc.target];
    if (fst_.arcs.size() < fst_.arcs.capacity() / 4) return fst_;  // a copy has no spare room
    return std::move(fst_);
  }

 private:
  Fst fst_;
  u64 most_;
  std::vector<u32> places_, todo_{0};
  Pulse pulse_;
};

}  // namespace kernel
