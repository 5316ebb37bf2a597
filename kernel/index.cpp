#include "index.hpp"

#include "symbols.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace kernel {

namespace {

// Lookup jumps all over the index, and would otherwise spend much of its time on translating addresses.
void ask_for_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr std::uintptr_t PAGE = 1 << 21;
  std::uintptr_t start = reinterpret_cast<std::uintptr_t>(data), first = (start + PAGE - 1) / PAGE * PAGE;
  if (first + PAGE <= start + size) madvise(reinterpret_cast<void*>(first), (start + size - first) / PAGE * PAGE, MADV_HUGEPAGE);
#endif
}

}  // namespace

Key Tokenizer::add(std::string_view spelling) {
  if (spelling.empty()) return 0;
  u32 node = static_cast<u8>(spelling[0]);
  for (char byte : spelling.substr(1)) {
    nodes_[node].branches = true;
    auto [child, added] = children_.emplace(pack(node, static_cast<u8>(byte)), static_cast<u32>(nodes_.size()));
    if (added) nodes_.emplace_back();
    node = child;
  }
  if (!nodes_[node].key) nodes_[node].key = ++keys_;
  return nodes_[node].key;
}

void Tokenizer::split(std::string_view text, std::vector<Key>& keys) const {
  keys.clear();
  for (std::size_t at = 0; at < text.size();) {
    if (const Node& root = nodes_[static_cast<u8>(text[at])]; root.key && !root.branches) {
      keys.push_back(root.key);
      ++at;
      continue;
    }
    Key key = 0;
    std::size_t end = at;
    for (u32 node = static_cast<u8>(text[at]), size = 1; node != NONE; ++size) {
      if (nodes_[node].key) key = nodes_[node].key, end = at + size;
      if (!nodes_[node].branches || at + size == text.size()) break;
      node = children_.find(pack(node, static_cast<u8>(text[at + size])));
    }
    keys.push_back(key ? key : UNKNOWN_KEY);
    at = key ? end : at + character_size(text, at);
  }
  keys.push_back(END_KEY);
}

void check_labels(const Fst& fst, std::size_t letters, std::size_t marks) {
  for (const Arc& arc : fst.arcs)
    require(is_mark(arc.upper) ? arc.upper - MARK < marks && arc.lower == 0 : arc.upper < letters && arc.lower < letters,
            "an arc has an unknown label");
}

Index::Index(const Fst& fst, bool reads_lower_, Legend legend_, const std::vector<std::string>& spellings,
             const std::vector<const Filter*>& filters, std::string_view skippable_groups, u64 most_cells)
    : reads_lower(reads_lower_),
      legend(std::move(legend_)),
      monitors(filters, static_cast<u32>(legend.asides.size()), most_cells) {
  require(spellings.size() == legend.names.size() && legend.weights.size() == legend.groups.size(), "a ragged legend");
  for (u32 each : legend.groups) require(each < legend.asides.size(), "a mark is in no group");
  if (fst.arcs.size() + fst.size() >= MARK / 2) throw Overflow("arcs");
  check_labels(fst, legend.names.size(), legend.groups.size());

  std::vector<Key> keys(spellings.size(), NONE);
  auto key_of = [&](const Arc& arc) -> Key {
    Label label = reads_lower ? arc.lower : arc.upper;
    if (label == 0 || is_mark(label)) return 0;
    if (keys[label] == NONE) keys[label] = tokenizer.add(spellings[label]);
    return keys[label];
  };

  std::vector<u64> expected(fst.size());
  std::vector<u32> todo;
  Incoming silently = incoming(fst, [&](const Arc& arc) { return key_of(arc) == 0; });
  for (u32 state = 0; state < fst.size(); ++state) {
    expected[state] = fst.final[state] ? key_bit(END_KEY) : 0;
    for (const Arc& arc : fst.out(state))
      if (Key key = key_of(arc)) expected[state] |= key_bit(key);
    if (silently.of(state).size()) todo.push_back(state);
  }
  while (!todo.empty()) {
    u32 state = todo.back();
    todo.pop_back();
    for (u32 source : silently.of(state))
      if (expected[state] & ~expected[source]) {
        expected[source] |= expected[state];
        todo.push_back(source);
      }
  }

  std::vector<u8> skippable(fst.size());
  if (!skippable_groups.empty()) {
    require(skippable_groups.size() == legend.asides.size(), "one flag a group is needed");
    auto inside = [&](const Arc& arc) { return !is_mark(arc.upper) || legend.asides[group(arc.upper)]; };
    for (u32 state = 0; state < fst.size(); ++state)
      for (const Arc& arc : fst.out(state))
        if (!inside(arc) && skippable_groups[group(arc.upper)]) skippable[state] = 1;
    incoming(fst, inside).spread(skippable);
  }

  for (const std::string& name : legend.names) bytes_.push_back(name.size() == 1 ? name[0] : '\0');
  steps_.reserve(fst.arcs.size() + fst.size());
  ask_for_huge_pages(steps_.data(), steps_.capacity() * sizeof(Step));
  steps_.resize(fst.arcs.size() + fst.size());
  for (u32 state = 0; state < fst.size(); ++state) {
    Step *header = &steps_[fst.first[state] + state], *last = header + 1;
    u32 silent = 0;
    for (const Arc& arc : fst.out(state)) {
      *last = {key_of(arc), arc.upper, arc.lower, fst.first[arc.target] + arc.target};
      silent += last++->key == 0;
    }
    std::sort(header + 1, last, [](const Step& a, const Step& b) { return a.key < b.key; });
    *header = State::header(expected[state], silent, static_cast<u32>(last - header - 1), fst.final[state],
                            skippable[state]);
  }
}

}  // namespace kernel
