// Putting text together from many short pieces, which std::string does several times more slowly.
#pragma once

#include <algorithm>
#include <cstring>
#include <memory>

#include "core/fst.hpp"

namespace kernel {

constexpr std::size_t SLACK = 32;  // bytes that a short copy may read and write beyond its piece

// Numbered strings, each with SLACK before and after it.
class Pieces {
 public:
  Pieces() = default;
  explicit Pieces(const std::vector<std::string>& strings) {
    for (const std::string& each : strings) add(each);
  }

  u32 size() const { return static_cast<u32>(starts_.size() - 1); }
  std::string_view operator[](u32 number) const { return view()[number]; }

  // A copy of this stays in registers through a loop that writes characters.
  struct View {
    const char* chars;
    const u32* starts;
    std::string_view operator[](u32 number) const {
      return {chars + starts[number], starts[number + 1] - starts[number]};
    }
  };
  View view() const { return {chars_.data(), starts_.data()}; }

  u32 add(std::string_view piece) {
    if (chars_.size() + piece.size() >= MARK) throw Overflow("arcs");
    chars_.insert(starts_.back(), piece);
    starts_.push_back(static_cast<u32>(starts_.back() + piece.size()));
    return size() - 1;
  }

 private:
  std::string chars_ = std::string(2 * SLACK, '\0');
  std::vector<u32> starts_{SLACK};
};

// Both sides must have SLACK. Returns the end of the copy.
inline char* copy_piece(char* to, std::string_view piece) {
  std::memcpy(to, piece.data(), SLACK);
  for (std::size_t done = SLACK; done < piece.size(); done += SLACK) std::memcpy(to + done, piece.data() + done, SLACK);
  return to + piece.size();
}

// The same, for a text that is put together from its end. Returns the start of the copy.
inline char* copy_piece_before(char* to, std::string_view piece) {
  const char* end = piece.data() + piece.size();
  std::memcpy(to - SLACK, end - SLACK, SLACK);
  for (std::size_t done = SLACK; done < piece.size(); done += SLACK)
    std::memcpy(to - done - SLACK, end - done - SLACK, SLACK);
  return to - piece.size();
}

// As `compare` orders them. Both must have SLACK.
inline int compare_pieces(std::string_view a, std::string_view b) {
  const std::size_t shared = std::min(a.size(), b.size());
  std::size_t at = 0;
  for (u64 x, y; at < shared; at += sizeof x) {
    std::memcpy(&x, a.data() + at, sizeof x), std::memcpy(&y, b.data() + at, sizeof y);
    if (x != y) break;
  }
  while (at < shared && a[at] == b[at]) ++at;
  if (at < shared) return static_cast<u8>(a[at]) - static_cast<u8>(b[at]);
  return (a.size() > shared) - (b.size() > shared);
}

// A growing text that always has SLACK.
class Buffer {
 public:
  const char* data() const { return chars_.get(); }
  std::size_t size() const { return size_; }
  std::string_view view(std::size_t first, std::size_t last) const { return {data() + first, last - first}; }
  std::string_view view() const { return view(0, size_); }
  void cut(std::size_t size) { size_ = size; }

  // Where up to `most` more bytes may be written. `wrote` then takes their end.
  char* room(std::size_t most) {
    if (size_ + most + SLACK > capacity_) grow(most);
    return chars_.get() + size_;
  }
  void wrote(const char* end) { size_ = static_cast<std::size_t>(end - data()); }

  void append_piece(std::string_view piece) { wrote(copy_piece(room(piece.size()), piece)); }
  void append(std::string_view text) { wrote(std::copy(text.begin(), text.end(), room(text.size()))); }

 private:
  void grow(std::size_t most) {
    capacity_ = 2 * size_ + most + 256;
    std::unique_ptr<char[]> larger(new char[capacity_]);
    std::copy_n(data(), size_, larger.get());
    chars_ = std::move(larger);
  }

  std::size_t size_ = 0, capacity_ = SLACK;
  std::unique_ptr<char[]> chars_{new char[SLACK]};
};

// Without their ends.
inline std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

template <class T>
Span<T> span(const std::vector<T>& items) {
  return {items.data(), items.data() + items.size()};
}

inline std::size_t characters(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

}  // namespace kernel
