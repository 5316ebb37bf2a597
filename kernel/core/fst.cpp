#include "core/fst.hpp"

#include <algorithm>

#include "core/hashing.hpp"

namespace kernel {

void (*check_interrupt)() = [] {};

void Incoming::spread(std::vector<u8>& flags) const {
  std::vector<u32> todo;
  for (u32 state = 0; state < flags.size(); ++state)
    if (flags[state]) todo.push_back(state);
  while (!todo.empty()) {
    u32 state = todo.back();
    todo.pop_back();
    for (u32 source : of(state))
      if (!flags[source]) {
        flags[source] = 1;
        todo.push_back(source);
      }
  }
}

Fst from_rows(u32 states, std::vector<ArcRow> rows, const std::vector<u32>& finals) {
  sort_quickly(rows.begin(), rows.end());
  std::vector<u8> final(states);
  for (u32 state : finals) {
    require(state < states, "a final state does not exist");
    final[state] = 1;
  }
  Builder out;
  auto row = rows.begin();
  for (u32 state = 0; state < states; ++state) {
    for (; row != rows.end() && std::get<0>(*row) == state; ++row) {
      require(std::get<3>(*row) < states, "an arc leads to no state");
      out.add({std::get<1>(*row), std::get<2>(*row), std::get<3>(*row)});
    }
    out.close_state(final[state]);
  }
  require(row == rows.end(), "an arc leaves no state");
  return out.finish();
}

// Little-endian 32-bit numbers: states, arcs; for each state, 2 * its arcs + final; for each arc, its three fields.
std::string to_bytes(const Fst& fst) {
  std::string bytes(4 * (2 + std::size_t{fst.size()} + 3 * fst.arcs.size()), '\0');
  char* at = bytes.data();
  auto put = [&](std::size_t number) {
    for (int shift = 0; shift < 32; shift += 8) *at++ = static_cast<char>(number >> shift);
  };
  put(fst.size());
  put(fst.arcs.size());
  for (u32 state = 0; state < fst.size(); ++state) put(2 * fst.out(state).size() + fst.final[state]);
  for (const Arc& arc : fst.arcs) {
    put(arc.upper);
    put(arc.lower);
    put(arc.target);
  }
  return bytes;
}

Fst from_bytes(std::string_view bytes) {
  const u8* at = reinterpret_cast<const u8*>(bytes.data());
  auto get = [&] {
    u32 number = u32{at[0]} | u32{at[1]} << 8 | u32{at[2]} << 16 | u32{at[3]} << 24;
    at += 4;
    return number;
  };
  require(bytes.size() >= 8, "an automaton is cut short");
  u64 states = get(), arcs = get(), total = 0;
  require(states > 0 && states + arcs < MARK && bytes.size() == 4 * (2 + states + 3 * arcs),
          "an automaton has the wrong size");
  Fst fst;
  fst.first.resize(states + 1);
  fst.final.resize(states);
  for (u32 state = 0; state < states; ++state) {
    u32 word = get();
    total += word / 2;
    fst.first[state + 1] = static_cast<u32>(total);
    fst.final[state] = word % 2;
  }
  require(total == arcs, "an automaton's arcs do not add up");
  fst.arcs.resize(arcs);
  for (Arc& arc : fst.arcs) {
    arc = {get(), get(), get()};
    require(arc.target < states, "an arc leads to no state");
  }
  return fst;
}

std::vector<Pair> label_pairs(const Fst& fst) {
  PairKinds kinds;
  for (const Arc& arc : fst.arcs) kinds.of(arc.upper, arc.lower);
  sort_quickly(kinds.pairs.begin(), kinds.pairs.end());
  return std::move(kinds.pairs);
}

Fst relabel(const Fst& fst, const std::map<Pair, Pair>& pairs) {
  PairKinds kinds;  // a tree would be searched for every arc
  std::vector<Pair> replacements;
  for (const auto& [old, replacement] : pairs) {
    kinds.of(old.first, old.second);
    replacements.push_back(replacement);
  }
  Fst out = fst;
  for (Arc& arc : out.arcs)
    if (u32 kind = kinds.of(arc.upper, arc.lower); kind < replacements.size())
      std::tie(arc.upper, arc.lower) = replacements[kind];
  return out;
}

}  // namespace kernel
