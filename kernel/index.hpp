// A transducer laid out for reading one of its sides.
#pragma once

#include <array>

#include "monitors.hpp"

namespace kernel {

// What a search needs to know of labels.
struct Legend {
  std::vector<std::string> names;  // of letters
  std::vector<u32> groups;         // of marks
  std::vector<double> weights;     // of marks
  std::string asides;              // flags the groups whose marks annotate a segment and do not end it
};

using Key = u32;  // a letter as it is typed; several letters may share one
constexpr Key UNKNOWN_KEY = NONE - 1, END_KEY = NONE;

inline u64 key_bit(Key key) { return u64{1} << (key & 63); }  // the end may share its bit with a letter

// An arc. A state is a header of the same size followed by its arcs: those that read nothing, then the rest by key.
struct Step {
  Key key;
  Label upper, lower;
  u32 target;  // the position of a header
};

class State {
 public:
  explicit State(const Step* header) : header_(header) {}
  // Whether a path from here may read this next. False is certain.
  bool expects(u64 bit) const { return pack(header_->key, header_->upper) & bit; }
  bool final() const { return header_->target & FINAL; }
  bool skippable() const { return header_->target & SKIPPABLE; }
  Span<Step> silent() const { return {header_ + 1, header_ + 1 + header_->lower}; }
  Span<Step> keyed() const { return {silent().last, all().last}; }
  Span<Step> all() const { return {header_ + 1, header_ + 1 + (header_->target >> 2)}; }

  template <class F>
  void reading(Key key, F visit) const {
    auto [at, last] = keyed();
    for (std::size_t size = static_cast<std::size_t>(last - at); size > 6;) {
      std::size_t half = size / 2;
      at += at[half].key < key ? half : 0;
      size -= half;
    }
    while (at != last && at->key < key) ++at;
    for (; at != last && at->key == key; ++at) visit(*at);
  }

  static Step header(u64 expected, u32 silent, u32 arcs, bool final, bool skippable) {
    return {static_cast<u32>(expected >> 32), static_cast<u32>(expected), silent,
            arcs << 2 | (final ? FINAL : 0) | (skippable ? SKIPPABLE : 0)};
  }

 private:
  static constexpr u32 FINAL = 1, SKIPPABLE = 2;
  const Step* header_;
};

// Cuts text into keys, longest first.
class Tokenizer {
 public:
  Key add(std::string_view spelling);
  void split(std::string_view text, std::vector<Key>& keys) const;

 private:
  struct Node {
    Key key = 0;
    bool branches = false;
  };
  std::vector<Node> nodes_ = std::vector<Node>(256);  // a trie of bytes; the first 256 are the roots
  NumberMap children_;
  Key keys_ = 0;
};

class Index {
 public:
  // Letter i is typed as spellings[i], and is not typed at all where that is empty. `skippable` flags the
  // groups whose segments a search may pass without reading.
  Index(const Fst& fst, bool reads_lower, Legend legend, const std::vector<std::string>& spellings,
        const std::vector<const Filter*>& monitors, std::string_view skippable, u64 most_cells);

  State state(u32 position) const { return State(&steps_[position]); }
  char byte(Label letter) const { return bytes_[letter]; }  // its name if that is one byte, else 0
  u32 group(Label mark) const { return legend.groups[mark - MARK]; }

  const bool reads_lower;
  const Legend legend;
  const Monitors monitors;
  Tokenizer tokenizer;

 private:
  std::vector<Step> steps_;
  std::vector<char> bytes_;
};

// Throws unless every label of the transducer is in the legend.
void check_labels(const Fst& fst, std::size_t letters, std::size_t marks);

}  // namespace kernel
