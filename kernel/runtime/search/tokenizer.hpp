// Cutting text into the letters of one side of a transducer, longest first.
#pragma once

#include "core/hashing.hpp"

namespace kernel {

using Key = u32;  // a letter as it is typed, from 1; several letters may share one
constexpr Key UNKNOWN_KEY = NONE - 1, END_KEY = NONE;

// A set of keys is summed up in 64 bits. The first keys and the end have one each, and the rest share the others.
constexpr u32 OWN_BITS = 55;

inline bool shares_its_bit(Key key) { return key > OWN_BITS && key != END_KEY; }
inline u32 bit_number(Key key) {
  u32 later = key == END_KEY ? 63 : OWN_BITS + key % 8;
  return key <= OWN_BITS ? key - 1 : later;
}
inline u64 key_bit(Key key) { return u64{1} << bit_number(key); }

inline u32 count_bits(u64 bits) {  // compilers know this for one instruction, where they may use it
#ifdef __wasm__
  return static_cast<u32>(__builtin_popcountll(bits));
#else
  bits -= bits >> 1 & 0x5555555555555555u;
  bits = (bits & 0x3333333333333333u) + (bits >> 2 & 0x3333333333333333u);
  return static_cast<u32>(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u >> 56);
#endif
}

inline u32 lowest_bit(u64 bits) {
#ifdef __GNUC__
  return static_cast<u32>(__builtin_ctzll(bits));
#else
  return count_bits(~bits & (bits - 1));
#endif
}

class Tokenizer {
 public:
  Key add(std::string_view spelling);  // 0 for an empty one
  u32 size() const { return keys_; }

  // Writes the keys and END_KEY, returns their number, and writes one more END_KEY for a search that looks ahead.
  // There must be room for two more than the text has bytes. What begins no letter, or is not UTF-8, is UNKNOWN_KEY.
  std::size_t split(std::string_view text, Key* keys) const;
  std::size_t split(std::string_view text, std::vector<Key>& keys) const {
    if (keys.size() < text.size() + 2) keys.resize(text.size() + 2);
    return split(text, keys.data());
  }

 private:
  struct Node {
    Key key = UNKNOWN_KEY;
    u32 number = 0;  // only if it has children
  };
  // A trie of code points.
  std::vector<Node> roots_ = std::vector<Node>(128), inner_;
  NumberMap children_;  // from a node's number and a code point to a place in `inner_`
  u32 numbers_ = 0;
  Key keys_ = 0;
};

}  // namespace kernel
