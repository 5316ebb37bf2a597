// A machine made ready for lookup: its indexes, built when first needed, and the queries on them.
#pragma once

#include <array>

#include "runtime/file/machine.hpp"
#include "runtime/search/lookup.hpp"
#include "runtime/words/wildcard.hpp"

namespace kernel {

class Finder {
 public:
  explicit Finder(std::shared_ptr<const Machine> made);

  // `spellings` say how each letter is typed. With `skippable`, a search may pass affixes without reading them. `fst`
  // stands in for the machine's own.
  std::shared_ptr<const Index> index(bool reads_surface, const Strings& spellings, bool skippable = false,
                                     std::shared_ptr<const Fst> fst = nullptr) const;
  std::shared_ptr<const Index> index_by(std::string (*fold)(std::string_view)) const;  // of the surface
  const std::shared_ptr<const Index>& by_surface() const { return surface().index; }
  const std::shared_ptr<const Index>& by_gloss() const;
  std::vector<Bytes> stored_index() const;  // for a file, in pieces

  static Query query();  // within the limits
  const Lookup& analyses() const;
  const Lookup& analysis_texts() const;
  const Lookup& membership() const;
  const Lookup& words() const;
  // Like `analyses`, or without `paths` like `analysis_texts`, for only so many of the first; 0 is all.
  std::shared_ptr<const Lookup> best(u64 count, bool paths) const;

  // How the machine may spell a text that a user typed. Throws Overflow if it is too long.
  Strings spellings(std::string_view text, bool glosses) const;
  // These two throw Error past a limit. The second asks about the tidied word if the word itself has no result.
  std::vector<Row> ask(const Lookup& lookup, std::string_view text, bool glosses = false) const;
  std::vector<Row> as_typed(const Lookup& lookup, std::string_view word) const;
  bool is_word(std::string_view word) const { return !as_typed(membership(), word).empty(); }

  // Without what typing and typesetting add to a word, unless the grammar spells with it: soft hyphens, direction
  // marks, tatweel and odd spaces.
  std::string tidied(std::string_view word) const;

  // Whether `as_typed` would give just what a search has `found` for the word as it stands.
  bool suffices(std::string_view word, const Results& results, Span<Results::Item> found) const;

  // This finder's one `Part`, which is made of it. So it need not know what is built on it.
  template <class Part>
  const Part& part() const {
    static const std::size_t slot = new_slot();
    auto make = [this] { return std::shared_ptr<const void>(new Part(*this), [](const Part* made) { delete made; }); };
    return *static_cast<const Part*>(parts_[slot].get(make).get());
  }

  const std::shared_ptr<const Machine> held;
  const Machine& machine;
  Wildcard wildcard;

 private:
  struct Surface {
    std::shared_ptr<const Index> index;
    std::shared_ptr<const BatchIndex> stored;
  };
  static constexpr std::size_t SLOTS = 16;

  static std::size_t new_slot();
  bool is_plain(std::string_view word) const;  // then it is UTF-8, and neither tidying nor NFC changes it
  std::shared_ptr<const Index> make_index(bool reads_surface, const Strings& spellings, bool skippable,
                                          std::shared_ptr<const Fst> fst, Labels letters) const;
  const Surface& surface() const;
  Lookup exact(bool paths, u64 best, bool first_only) const;

  std::u32string dropped_, blanks_;
  Lazy<Surface> surface_;
  Lazy<std::shared_ptr<const Index>> by_gloss_;
  Lazy<std::shared_ptr<const Lookup>> analyses_, analysis_texts_, membership_, words_;
  Cache<Lookup> best_{8};  // each may come to hold an index of its own
  std::array<Lazy<std::shared_ptr<const void>>, SLOTS> parts_;
};

// Runs `work`, and turns an Overflow into the Error that names the limit.
template <class Work>
auto limited(std::string_view subject, Work work) {
  try {
    return work();
  } catch (const Overflow& overflow) {
    throw limits::named(overflow.what()).error(subject);
  }
}

}  // namespace kernel
