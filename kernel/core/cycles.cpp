#include "core/cycles.hpp"

#include <set>

#include "core/components.hpp"

namespace kernel {

std::vector<Pair> silent_cycles(const Fst& fst, bool lower, const Groups& groups, std::string_view closed) {
  auto silent = [&](const Arc& arc) {
    if (!is_mark(arc.upper)) return (lower ? arc.lower : arc.upper) == 0;
    return groups(arc.upper) >= closed.size() || !closed[groups(arc.upper)];
  };
  // Most states are on no cycle. Those that no silent arc leads to are taken away, for as long as there are any.
  std::vector<u32> entries(fst.size()), todo, left;
  for (const Arc& arc : fst.arcs) entries[arc.target] += silent(arc);
  for (u32 root = 0; root < fst.size(); ++root)
    for (todo.assign(!entries[root], root); !todo.empty();) {
      u32 state = todo.back();
      todo.pop_back();
      for (const Arc& arc : fst.out(state))
        if (silent(arc) && !--entries[arc.target] && arc.target < root) todo.push_back(arc.target);
    }
  std::vector<u32>& number = entries;  // all that a state which is left leads to is left too
  for (u32 state = 0; state < fst.size(); ++state)
    if (entries[state]) number[state] = static_cast<u32>(left.size()), left.push_back(state);
  auto each_arc = [&](auto visit) {
    for (u32 state : left)
      for (const Arc& arc : fst.out(state))
        if (silent(arc)) visit(number[state], number[arc.target], arc);
  };
  const Components components(static_cast<u32>(left.size()), [&](auto visit) {
    each_arc([&](u32 source, u32 target, const Arc&) { visit(source, target); });
  });
  std::set<Pair> pairs;
  each_arc([&](u32 source, u32 target, const Arc& arc) {
    if (components.of[source] == components.of[target]) pairs.emplace(arc.upper, arc.lower);
  });
  return {pairs.begin(), pairs.end()};
}

std::vector<u32> bounded(const Filter& constraint, const std::vector<u32>& groups) {
  std::set<u32> used, cycling;
  for (u32 group : groups) used.insert(constraint.of_group(group));
  Fst only = constraint.fst;
  for (Arc& arc : only.arcs) arc.lower |= !used.count(arc.upper);
  for (Pair pair : silent_cycles(only, true, {}, "")) cycling.insert(pair.first);
  std::vector<u32> found;
  for (u32 group : groups)
    if (group < constraint.group_classes.size() && !cycling.count(constraint.of_group(group))) found.push_back(group);
  return found;
}

}  // namespace kernel
