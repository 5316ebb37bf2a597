#include "runtime/search/index.hpp"

#include "core/optimize.hpp"

namespace kernel {

void check_labels(const Fst& fst, std::size_t letters, std::size_t marks) {
  for (const Arc& arc : fst.arcs)
    require(is_mark(arc.upper) ? arc.upper - MARK < marks && !arc.lower : arc.upper < letters && arc.lower < letters,
            "an arc has an unknown label");
}

Index::Index(Source source, bool reads_lower_, Legend legend_, const std::vector<std::string>& spellings,
             const std::vector<const Filter*>& filters, std::string_view skippable, u64 most_cells, Labels letters)
    : reads_lower(reads_lower_),
      legend(std::move(legend_)),
      deferred(filters, static_cast<u32>(legend.roles.size()), most_cells),
      source_(std::move(source)),
      letters_(std::move(letters)),
      names_(legend.names),
      skippable_(skippable),
      keys_(spellings.size()) {
  require(spellings.size() == legend.names.size() && legend.weights.size() == legend.groups.size(), "a ragged legend");
  require(!legend.names.empty() && legend.names[0].empty(), "label 0 has a name");
  require(skippable.empty() || skippable.size() == legend.roles.size(), "one flag a group is needed");
  for (u32 each : legend.groups) require(each < legend.roles.size(), "a mark is in no group");
  if (letters_.empty()) letters_ = letters_read();
  for (Label letter : letters_) {
    require(letter < keys_.size(), "an index has an unknown letter");
    keys_[letter] = tokenizer.add(spellings[letter]);
  }
}

std::shared_ptr<const Fst> Index::prepared() const {
  std::shared_ptr<const Fst> given = source_();
  if (given->arcs.size() + given->size() >= MARK / 2) throw Overflow("arcs");
  check_labels(*given, legend.names.size(), legend.groups.size());
  if (std::none_of(legend.roles.begin(), legend.roles.end(), [](char roles) { return roles & ABSENT; })) return given;
  Builder out;
  for (u32 state = 0; state < given->size(); ++state) {
    for (const Arc& arc : given->out(state))
      if (!is(ABSENT, arc.upper)) out.add(arc);
    out.close_state(given->final[state]);
  }
  return std::make_shared<Fst>(trim(out.finish()));
}

// Only these cut the input. The commonest come first, and so share no bit.
Labels Index::letters_read() const {
  std::vector<u32> uses(keys_.size());
  for (const Arc& arc : fst().arcs)
    if (Label label = reads_lower ? arc.lower : arc.upper; !is_mark(label)) ++uses[label];
  Labels letters;
  for (Label letter = 1; letter < uses.size(); ++letter)
    if (uses[letter]) letters.push_back(letter);
  sort_stably(letters.begin(), letters.end(), [&](Label a, Label b) { return uses[a] > uses[b]; });
  return letters;
}

std::vector<u64> Index::expected_keys() const {
  const Fst& fst = this->fst();
  std::vector<u64> expected(fst.size());
  std::vector<u32> todo;
  Incoming silently = incoming(fst, [&](const Arc& arc) { return key(arc) == 0; });
  for (u32 state = 0; state < fst.size(); ++state) {
    expected[state] = fst.final[state] ? key_bit(END_KEY) : 0;
    for (const Arc& arc : fst.out(state))
      if (Key read = key(arc)) expected[state] |= key_bit(read);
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
  return expected;
}

std::vector<u8> Index::skippable_states() const {
  const Fst& fst = this->fst();
  std::vector<u8> skippable(fst.size());
  if (skippable_.empty()) return skippable;
  auto inside = [&](const Arc& arc) { return !is_mark(arc.upper) || is(ASIDE, arc.upper); };
  for (u32 state = 0; state < fst.size(); ++state)
    for (const Arc& arc : fst.out(state))
      if (!inside(arc) && skippable_[group(arc.upper)]) skippable[state] = 1;
  incoming(fst, inside).spread(skippable);
  return skippable;
}

// Under the lock this ticks no Pulse: that would ask for the host's lock, which a thread that waits here may hold.
void Index::lay_out() const {
  if (laid_out_) return;
  const Fst& fst = this->fst();
  Lock lock(laying_out_);
  if (laid_out_) return;
  const std::vector<u64> expected = expected_keys();
  const std::vector<u8> skippable = skippable_states();
  steps_.resize(fst.arcs.size() + fst.size());
  for (u32 state = 0; state < fst.size(); ++state) {
    Step *header = &steps_[fst.first[state] + state], *last = header + 1;
    u32 silent = 0;
    for (const Arc& arc : fst.out(state)) {
      *last = {key(arc), arc.upper, arc.lower, fst.first[arc.target] + arc.target};
      silent += last++->key == 0;
    }
    sort_quickly(header + 1, last, [](const Step& a, const Step& b) { return a.key < b.key; });
    *header =
        State::header(expected[state], silent, static_cast<u32>(last - header - 1), fst.final[state], skippable[state]);
  }
  laid_out_ = true;
}

}  // namespace kernel
