#include "compile/runs.hpp"

#include <utility>

#include "core/hashing.hpp"

namespace kernel {

// Joiners are rare, so this works backwards from them.
std::vector<Labels> letter_runs(const Fst& fst, std::string_view joins, u32 longest, u64 most_runs) {
  auto is_joiner = [&](Label label) { return label < joins.size() && joins[label]; };
  std::vector<u32> source_of(fst.arcs.size());
  for (u32 state = 0; state < fst.size(); ++state)
    std::fill(source_of.begin() + fst.first[state], source_of.begin() + fst.first[state + 1], state);
  Incoming arcs_into(fst.size(), [&](auto visit) {
    for (u32 arc = 0; arc < fst.arcs.size(); ++arc) visit(arc, fst.arcs[arc].target);
  });

  Interner runs;
  PairNumbers ahead(fst.size());  // a state, and a run of joiners that can come next
  Labels run;
  auto extend = [&](u32 arc) {
    u32 number = runs.intern(run);
    if (runs.size() > most_runs || ahead.size() / 64 > most_runs) throw Overflow("arcs");
    if (is_joiner(run[0]) && run.size() <= longest) ahead.number(source_of[arc], number);
  };
  std::vector<u8> met(joins.size());
  for (u32 arc = 0; arc < fst.arcs.size(); ++arc)
    if (Label letter = fst.arcs[arc].lower) {
      if (letter < met.size() && !joins[letter] && std::exchange(met[letter], u8{1})) continue;
      run.assign(1, letter);
      extend(arc);
    }
  Pulse pulse;
  for (u32 id = 0; id < ahead.size(); ++id) {
    auto [state, following] = ahead[id];
    for (u32 arc : arcs_into.of(state)) {
      pulse.tick();
      if (Label letter = fst.arcs[arc].lower) {
        run.assign(1, letter);
        run.insert(run.end(), runs[following].begin(), runs[following].end());
        extend(arc);
      } else {
        ahead.number(source_of[arc], following);
      }
    }
  }
  std::vector<Labels> found;
  for (u32 id = 0; id < runs.size(); ++id)
    if (runs[id].size() <= longest + !is_joiner(*runs[id].begin()))
      found.emplace_back(runs[id].begin(), runs[id].end());
  return found;
}

}  // namespace kernel
