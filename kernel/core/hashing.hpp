// Open-addressing hash tables. The standard ones allocate a node an entry, which would dominate a compile.
#pragma once

#include <algorithm>
#include <array>

#include "core/fst.hpp"

namespace kernel {

inline u64 pack(u32 high, u32 low) { return u64{high} << 32 | low; }

// Where a key would be as long as a path, the searches take this hash of it for its identity. Under the limit on steps,
// two keys meet in fewer than one in a million of the longest searches, and then a result is lost but nothing is
// broken.
inline u64 mix(u64 x) {
  x = (x ^ x >> 31) * 0x9E3779B97F4A7C15u + 0x632BE59BD9B4E019u;
  x = (x ^ x >> 29) * 0xD6E8FEB86659FD93u;
  return x ^ x >> 32;
}

// Maps 64-bit keys to numbers other than NONE.
class NumberMap {
 public:
  explicit NumberMap(std::size_t expected = 0) {
    std::size_t size = 16;
    while (size < 2 * expected) size *= 2;
    slots_.resize(size);
  }

  u32 find(u64 key) const { return slots_[locate(key)].value; }

  // The key's value, and whether it was added just now.
  std::pair<u32, bool> emplace(u64 key, u32 value) {
    Slot& slot = slots_[locate(key)];
    if (slot.value != NONE) return {slot.value, false};
    slot = {key, value};
    if (2 * ++used_ > slots_.size()) grow();
    return {value, true};
  }

 private:
  struct Slot {
    u64 key = 0;
    u32 value = NONE;
  };

  std::size_t locate(u64 key) const {
    std::size_t mask = slots_.size() - 1, at = mix(key) & mask;
    while (slots_[at].value != NONE && slots_[at].key != key) at = (at + 1) & mask;
    return at;
  }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old)
      if (slot.value != NONE) slots_[locate(slot.key)] = slot;
  }

  std::vector<Slot> slots_;
  std::size_t used_ = 0;
};

// Numbers distinct pairs of labels 0, 1, 2, ... An automaton has few, and they come again and again.
class PairKinds {
 public:
  std::vector<Pair> pairs;

  u32 of(Label upper, Label lower) {
    const u64 labels = pack(upper, lower);
    Recent& recent = recent_[labels * 0x9E3779B97F4A7C15u >> 55];
    if (recent.labels != labels || recent.kind == NONE) recent = {labels, number(labels)};
    return recent.kind;
  }

 private:
  struct Recent {
    u64 labels = 0;
    u32 kind = NONE;
  };

  u32 number(u64 labels) {
    auto [kind, added] = numbers_.emplace(labels, static_cast<u32>(pairs.size()));
    if (added) pairs.emplace_back(static_cast<Label>(labels >> 32), static_cast<Label>(labels));
    return kind;
  }

  NumberMap numbers_;
  std::array<Recent, 512> recent_;
};

// Maps a state of a large automaton and a partner below MARK to a number. Each state has a small table of its own, so a
// walk along the automaton does not jump about in memory.
class PairMap {
 public:
  explicit PairMap(u32 states) : heads_(states) {}

  // NONE at first, and then to be set. The reference holds until another pair is first asked for.
  u32& at(u32 state, u32 partner) {
    Cell& head = heads_[state];
    if (head.partner == NONE) head.partner = partner;
    return head.partner == partner ? head.value : in_table(head, partner);
  }

 private:
  // A head holds a state's one partner. Or it has MARK plus the number of partners, and where their table begins.
  struct Cell {
    u32 partner = NONE, value = NONE;
  };

  static u32 room_for(u32 partners) {
    u32 size = 4;
    while (size - size / 4 < partners) size *= 2;
    return size;
  }

  static Cell& locate(Cell* table, u32 size, u32 partner) {
    u32 at = static_cast<u32>(u64{partner * 0x9E3779B1u} * size >> 32);
    while (table[at].partner != NONE && table[at].partner != partner) at = (at + 1) & (size - 1);
    return table[at];
  }

  u32& in_table(Cell& head, u32 partner) {
    const bool single = head.partner < MARK;
    const u32 count = single ? 1 : head.partner - MARK, size = single ? 1 : room_for(count);
    Cell* cell = single ? nullptr : &locate(table(head.value), size, partner);
    if (cell && cell->partner == partner) return cell->value;
    if (const u32 larger = room_for(count + 1); larger > size) {
      const u32 start = take(larger);
      const Cell* old = single ? &head : table(head.value);
      for (u32 at = 0; at < size; ++at)
        if (old[at].partner != NONE) locate(table(start), larger, old[at].partner) = old[at];
      head.value = start;
      cell = &locate(table(start), larger, partner);
    }
    head.partner = MARK + count + 1;
    cell->partner = partner;
    return cell->value;
  }

  // Tables are cut from blocks that never move. A place is a block's number and then a position in it, in fours.
  static constexpr u32 BLOCK = 1 << 13;

  Cell* table(u32 place) { return &blocks_[place / (BLOCK / 4)][place % (BLOCK / 4) * 4]; }

  u32 take(u32 size) {
    if (blocks_.empty() || blocks_.back().size() + size > BLOCK) {
      if (blocks_.size() == NONE / BLOCK * 4) throw Overflow("arcs");
      blocks_.emplace_back().reserve(std::max(size, BLOCK));
    }
    const std::size_t used = blocks_.back().size();
    blocks_.back().resize(used + size);
    return static_cast<u32>((blocks_.size() - 1) * (BLOCK / 4) + used / 4);
  }

  std::vector<Cell> heads_;
  std::vector<std::vector<Cell>> blocks_;
};

// Numbers the states of a product, each a state of a large automaton with a partner.
class PairNumbers {
 public:
  explicit PairNumbers(u32 states) : numbers_(states) { pairs_.reserve(states + states / 4); }
  u32 size() const { return static_cast<u32>(pairs_.size()); }
  std::pair<u32, u32> operator[](u32 id) const { return pairs_[id]; }

  u32 number(u32 state, u32 partner) {
    u32& id = numbers_.at(state, partner);
    if (id == NONE) id = size(), pairs_.emplace_back(state, partner);
    return id;
  }

 private:
  std::vector<std::pair<u32, u32>> pairs_;
  PairMap numbers_;
};

// Numbers distinct sequences 0, 1, 2, ... and keeps them.
class Interner {
 public:
  u32 size() const { return static_cast<u32>(first_.size() - 1); }
  std::size_t items() const { return items_.size(); }
  Span<u32> operator[](u32 id) const { return {items_.data() + first_[id], items_.data() + first_[id + 1]}; }

  bool is(u32 id, const std::vector<u32>& sequence) const {
    const Span<u32> known = (*this)[id];
    if (known.size() != sequence.size()) return false;
    u32 differences = 0;
    for (std::size_t at = 0; at < known.size(); ++at) differences |= known[at] ^ sequence[at];
    return !differences;
  }

  u32 intern(const std::vector<u32>& sequence) {
    u64 wide = sequence.size();
    for (u32 item : sequence) wide = ((wide << 23 | wide >> 41) ^ item) * 0x9E3779B97F4A7C15u;
    u32 hash = static_cast<u32>(mix(wide));
    std::size_t mask = slots_.size() - 1, at = hash & mask;
    for (; slots_[at].id != NONE; at = (at + 1) & mask)
      if (slots_[at].hash == hash && is(slots_[at].id, sequence)) return slots_[at].id;
    slots_[at] = {hash, size()};
    u32 id = append(sequence);
    if (2 * ++used_ > slots_.size()) grow();
    return id;
  }

  // Numbers a sequence that the caller will never ask for again.
  u32 append(const std::vector<u32>& sequence) {
    items_.insert(items_.end(), sequence.begin(), sequence.end());
    first_.push_back(items_.size());
    return size() - 1;
  }

 private:
  struct Slot {
    u32 hash = 0, id = NONE;
  };

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    std::size_t mask = slots_.size() - 1;
    for (const Slot& slot : old) {
      if (slot.id == NONE) continue;
      std::size_t at = slot.hash & mask;
      while (slots_[at].id != NONE) at = (at + 1) & mask;
      slots_[at] = slot;
    }
  }

  std::vector<u32> items_;
  std::vector<std::size_t> first_{0};
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::size_t used_ = 0;
};

}  // namespace kernel
