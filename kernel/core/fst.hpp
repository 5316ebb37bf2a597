// The automata that compiling and lookup share. Nothing in core/ knows linguistics.
//
//   Fst        an immutable transducer in flat arrays; state 0 starts   here
//   Symbols    the names of labels, and the notation of strings         core/symbols.hpp
//   Filter     a small transducer that reads classes of labels          core/compose.hpp
//
// A label is 0 (nothing), a letter, or a mark. Marks stand on the upper side, opposite nothing, and cut a
// path into segments. Each mark belongs to a group, and filters see only the group.
#pragma once

#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "core/sorting.hpp"

namespace kernel {

using u8 = std::uint8_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using Label = u32;
using Labels = std::vector<Label>;
using Pair = std::pair<Label, Label>;

constexpr Label MARK = 1u << 31;
constexpr Label COPY = MARK - 1;  // as a filter's output: the letter that it read
constexpr u32 NONE = ~0u;

inline bool is_mark(Label label) { return label >= MARK; }

// Thrown with the name of the limit that was passed.
struct Overflow : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* what) {
  if (!holds) throw std::invalid_argument(what);
}

// Set by the host; throws if the user has interrupted.
extern void (*check_interrupt)();

// Long loops tick one of these, so that Ctrl-C stops them.
class Pulse {
 public:
  void tick() {
    if ((++ticks_ & 0x3FFFF) == 0) check_interrupt();
  }

 private:
  u32 ticks_ = 0;
};

struct Arc {
  Label upper, lower;
  u32 target;
  bool operator<(const Arc& o) const { return std::tie(upper, lower, target) < std::tie(o.upper, o.lower, o.target); }
  bool same_labels(const Arc& o) const { return upper == o.upper && lower == o.lower; }
  bool empty() const { return upper == 0 && lower == 0; }
};

template <class T>
struct Span {
  const T *first, *last;
  const T* begin() const { return first; }
  const T* end() const { return last; }
  std::size_t size() const { return static_cast<std::size_t>(last - first); }
  const T& operator[](std::size_t at) const { return first[at]; }
};

struct Fst {
  std::vector<u32> first{0};  // state s owns arcs[first[s] .. first[s + 1])
  std::vector<Arc> arcs;
  std::vector<u8> final;

  u32 size() const { return static_cast<u32>(final.size()); }
  Span<Arc> out(u32 state) const { return {arcs.data() + first[state], arcs.data() + first[state + 1]}; }
};

// Makes an Fst state by state, in the order of their numbers.
class Builder {
 public:
  explicit Builder(u64 most_arcs = MARK) : most_(most_arcs < MARK ? most_arcs : MARK) {}
  void reserve(std::size_t states, std::size_t arcs) {
    fst_.first.reserve(states + 1), fst_.final.reserve(states), fst_.arcs.reserve(arcs);
  }
  void add(const Arc& arc) {
    if (fst_.arcs.size() >= most_) throw Overflow("arcs");
    pulse_.tick();
    fst_.arcs.push_back(arc);
  }
  void close_state(bool final) {
    fst_.first.push_back(static_cast<u32>(fst_.arcs.size()));
    fst_.final.push_back(final);
  }
  Fst finish() {
    if (fst_.final.empty()) close_state(false);
    return std::move(fst_);
  }

 private:
  Fst fst_;
  u64 most_;
  Pulse pulse_;
};

// The sources of each state's incoming arcs.
struct Incoming {
  std::vector<u32> first, sources;
  Span<u32> of(u32 state) const { return {sources.data() + first[state], sources.data() + first[state + 1]}; }

  // `each_arc(f)` calls f(source, target) for every arc.
  template <class F>
  Incoming(u32 states, F each_arc) : first(std::size_t{states} + 2, 0) {
    each_arc([&](u32, u32 target) { ++first[std::size_t{target} + 2]; });
    for (std::size_t i = 1; i < first.size(); ++i) first[i] += first[i - 1];
    sources.resize(first.back());
    each_arc([&](u32 source, u32 target) { sources[first[std::size_t{target} + 1]++] = source; });
  }

  // Extends `flags` to every state from which a flagged one can be reached.
  void spread(std::vector<u8>& flags) const;
};

template <class Keep>
Incoming incoming(const Fst& fst, Keep keep) {
  return Incoming(fst.size(), [&](auto visit) {
    for (u32 state = 0; state < fst.size(); ++state)
      for (const Arc& arc : fst.out(state))
        if (keep(arc)) visit(state, arc.target);
  });
}

inline Incoming incoming(const Fst& fst) {
  return incoming(fst, [](const Arc&) { return true; });
}

using ArcRow = std::tuple<u32, Label, Label, u32>;  // source, upper, lower, target

Fst from_rows(u32 states, std::vector<ArcRow> rows, const std::vector<u32>& finals);
std::string to_bytes(const Fst& fst);
Fst from_bytes(std::string_view bytes);  // checks the structure
std::vector<Pair> label_pairs(const Fst& fst);
Fst relabel(const Fst& fst, const std::map<Pair, Pair>& pairs);

}  // namespace kernel
