// An index laid out once more for one exact query, so that a BatchSearch can search it in few and uniform steps.
//
// A hop is some arcs that read nothing and then one that reads a key. It knows which keys its target has hops for, so
// the next hop is found by counting bits. Where copying a state's hops into all that silently lead to it would cost
// too much, those have a jump to it instead: a hop that reads nothing.
#pragma once

#include "core/pages.hpp"
#include "runtime/search/results.hpp"

namespace kernel {

class BatchIndex {
 public:
  // A hop's `trail` has these bits below the trail's number.
  static constexpr u32 READS = 1, ENDS = 2;
  static constexpr u32 WATCHED = 4;  // it moves a constraint
  static constexpr u32 CIRCLES = 8;  // each silent cycle has a jump with this
  static constexpr u32 RARE = 16;    // it reads a key that shares its bit
  static constexpr u32 TRAIL = 32;

  struct Hop {
    u64 keys;              // the bits for which the target has hops
    u32 first;             // its first hop for each of those bits in turn
    u32 jump, jump_keys;   // its first jump, and the folded bits that may come after any of its jumps
    u32 other, other_keys; // the next hop for the same bit, or the next jump; and the like for all from there on
    u32 trail;
  };
  // The arcs of a hop.
  struct Trail {
    Key key;
    u32 late;
    double weight;
    u32 first, last;  // in `watched`
  };

  static u32 folded(u64 bits) { return static_cast<u32>(bits | bits >> 32); }
  static bool serves(const Index& index, const Query& query);
  BatchIndex(const Index& index, const Query& query);

  // As a file holds it, with its index's letters. The pieces lie in `head`, in this and in the index. There are none if
  // this machine or this index does not allow that.
  std::vector<std::string_view> stored(const Index& index, std::string& head) const;

  // These two take what `stored` gave, and throw std::invalid_argument if that has been altered so as to be unsafe.
  // There are no letters if it is laid out for another machine or release. The bytes must stay in place.
  static Labels stored_letters(std::string_view bytes);
  BatchIndex(const Index& index, std::string_view bytes);

  Span<Hop> hops{};  // the first is a jump to the start
  Span<Trail> trails{};
  Pieces::View texts{}, labels{};  // of the trails: what they write, and the bytes of their upper labels
  Span<u32> watched{};             // the groups that move a constraint
  bool weighed = false;            // whether any trail is late or has a weight

  // What those point into, unless they are in a file.
  struct Parts {
    Pages<Hop> hops;
    std::vector<Trail> trails;
    Pieces texts, labels;
    std::vector<u32> watched;
    bool weighed = false;
  };

 private:
  void check(const Index& index) const;

  Parts parts_;
  Pages<char> aligned_;  // a copy of stored bytes that did not begin at a line of the processor's cache
};

// Made for whichever thread first asks, unless it is given. As in Index::lay_out, that ticks no Pulse.
class SharedBatchIndex {
 public:
  explicit SharedBatchIndex(std::shared_ptr<const BatchIndex> given) : made_(std::move(given)) {}

  const BatchIndex* if_made() {
    Lock lock(making_);
    return made_.get();
  }
  const BatchIndex& get(const Index& index, const Query& query) {
    Lock lock(making_);
    if (!made_) made_ = std::make_shared<BatchIndex>(index, query);
    return *made_;
  }

 private:
  Mutex making_;
  std::shared_ptr<const BatchIndex> made_;
};

}  // namespace kernel
