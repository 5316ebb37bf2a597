// A BatchIndex as bytes that can be searched where they lie. docs/file-format.md describes them.
#include "core/unicode.hpp"
#include "runtime/search/batch_index.hpp"

namespace kernel {

namespace {

constexpr u32 LAYOUT = 1;            // a reader passes over any other, and so does one whose bytes go the other way
constexpr u32 LONGEST_PIECE = 4096;  // bytes that one hop writes
constexpr const char* BROKEN = "its index does not fit together";

struct Header {
  u32 layout, hops, trails, watched, letters, text_bytes, label_bytes, weighed, unused[8];
};
static_assert(sizeof(Header) == CACHE_LINE && sizeof(BatchIndex::Hop) == 32 && sizeof(BatchIndex::Trail) == 24);

Header header_of(std::string_view bytes) {
  Header header{};
  if (bytes.size() >= sizeof header) std::memcpy(&header, bytes.data(), sizeof header);
  return header;
}

template <class T>
std::string_view piece(const T* items, std::size_t count) {
  return {reinterpret_cast<const char*>(items), count * sizeof(T)};
}

template <class T>
Span<T> take_span(std::string_view& bytes, u64 count) {
  require(count <= bytes.size() / sizeof(T), BROKEN);
  const T* first = reinterpret_cast<const T*>(bytes.data());
  bytes.remove_prefix(static_cast<std::size_t>(count) * sizeof(T));
  return {first, first + count};
}

bool has_short_pieces(Pieces::View pieces, std::size_t count, u32 unit) {
  bool sound = pieces.starts[0] == SLACK;
  for (std::size_t at = 0; at < count; ++at) {
    u32 size = pieces.starts[at + 1] - pieces.starts[at];
    sound &= pieces.starts[at] <= pieces.starts[at + 1] && size <= LONGEST_PIECE && size % unit == 0;
  }
  return sound;
}

}  // namespace

std::vector<std::string_view> BatchIndex::stored(const Index& index, std::string& head) const {
  const u32 count = static_cast<u32>(trails.size()), one = 1;
  const bool little_endian = *reinterpret_cast<const char*>(&one);
  if (!little_endian || !has_short_pieces(texts, count, 1) || !has_short_pieces(labels, count, 1)) return {};
  const Header header{LAYOUT,
                      static_cast<u32>(hops.size()),
                      count,
                      static_cast<u32>(watched.size()),
                      static_cast<u32>(index.letters().size()),
                      texts.starts[count] + u32{SLACK},
                      labels.starts[count] + u32{SLACK},
                      weighed,
                      {}};
  head = piece(&header, 1);
  return {head,
          piece(hops.first, hops.size()),
          piece(trails.first, count),
          piece(watched.first, watched.size()),
          piece(texts.starts, count + 1),
          piece(labels.starts, count + 1),
          piece(labels.chars, header.label_bytes),
          piece(texts.chars, header.text_bytes),
          piece(index.letters().data(), header.letters)};
}

Labels BatchIndex::stored_letters(std::string_view bytes) {
  const Header header = header_of(bytes);
  if (header.layout != LAYOUT || !header.letters) return {};
  require(header.letters <= bytes.size() / sizeof(Label), BROKEN);
  Labels letters(header.letters);
  std::memcpy(letters.data(), bytes.data() + bytes.size() - sizeof(Label) * letters.size(),
              sizeof(Label) * letters.size());
  return letters;
}

BatchIndex::BatchIndex(const Index& index, std::string_view bytes) {
  if (reinterpret_cast<std::uintptr_t>(bytes.data()) % sizeof(Hop)) {
    aligned_.assign(bytes.begin(), bytes.end());
    bytes = {aligned_.data(), aligned_.size()};
  }
  const Header header = take_span<Header>(bytes, 1)[0];
  hops = take_span<Hop>(bytes, header.hops);
  trails = take_span<Trail>(bytes, header.trails);
  watched = take_span<u32>(bytes, header.watched);
  texts.starts = take_span<u32>(bytes, u64{header.trails} + 1).first;
  labels.starts = take_span<u32>(bytes, u64{header.trails} + 1).first;
  labels.chars = take_span<char>(bytes, header.label_bytes).first;
  texts.chars = take_span<char>(bytes, header.text_bytes).first;
  weighed = header.weighed;
  require(hops.size() && bytes.size() == u64{header.letters} * sizeof(Label), BROKEN);
  require(u64{texts.starts[header.trails]} + SLACK == header.text_bytes, BROKEN);
  require(u64{labels.starts[header.trails]} + SLACK == header.label_bytes, BROKEN);
  check(index);
}

// Whatever passes can be searched without a read out of bounds. The search itself bounds its steps.
void BatchIndex::check(const Index& index) const {
  const u64 size = hops.size(), count = trails.size();
  const Legend& legend = index.legend;
  bool sound = has_short_pieces(texts, trails.size(), 1) && has_short_pieces(labels, trails.size(), sizeof(Label));
  require(sound, BROKEN);
  for (const Hop& hop : hops) {
    sound &= (std::max(hop.jump, hop.other) < size) & (hop.trail / TRAIL < count);
    if (u64{hop.first} + 64 > size) sound &= u64{hop.first} + count_bits(hop.keys) <= size;
  }
  for (const Trail& trail : trails) sound &= trail.last <= watched.size() && std::fabs(trail.weight) < 1e250;
  for (u32 group : watched) sound &= group < legend.roles.size();
  const Label* upper = reinterpret_cast<const Label*>(labels.chars);
  for (std::size_t at = SLACK / sizeof(Label); at < labels.starts[count] / sizeof(Label); ++at)
    sound &= (upper[at] & ~MARK) < (is_mark(upper[at]) ? legend.groups.size() : legend.names.size());
  for (std::size_t at = 0; at < count; ++at) sound &= (texts.chars[texts.starts[at]] & 0xC0) != 0x80;
  require(sound && is_utf8({texts.chars + SLACK, texts.starts[count] - SLACK}), BROKEN);
}

}  // namespace kernel
