#include "cycles.hpp"

#include <set>

namespace kernel {

// Kosaraju's two passes find the strongly connected components; an arc inside one is on a cycle.
std::vector<Pair> silent_cycles(const Fst& fst, bool lower, const Groups& groups, std::string_view closed) {
  auto silent = [&](const Arc& arc) {
    if (!is_mark(arc.upper)) return (lower ? arc.lower : arc.upper) == 0;
    return groups(arc.upper) >= closed.size() || !closed[groups(arc.upper)];
  };
  std::vector<u8> seen(fst.size());
  std::vector<u32> finished;
  std::vector<std::pair<u32, u32>> path;
  for (u32 root = 0; root < fst.size(); ++root) {
    if (!seen[root]) path.emplace_back(root, fst.first[root]);
    seen[root] = 1;
    while (!path.empty()) {
      auto& [state, next] = path.back();
      if (next == fst.first[state + 1]) {
        finished.push_back(state);
        path.pop_back();
      } else if (const Arc& arc = fst.arcs[next++]; silent(arc) && !seen[arc.target]) {
        seen[arc.target] = 1;
        path.emplace_back(arc.target, fst.first[arc.target]);
      }
    }
  }
  Incoming before = incoming(fst, silent);
  std::vector<u32> component(fst.size(), NONE), todo;
  for (auto root = finished.rbegin(); root != finished.rend(); ++root)
    for (todo.assign(1, *root); !todo.empty();) {
      u32 state = todo.back();
      todo.pop_back();
      if (component[state] != NONE) continue;
      component[state] = *root;
      todo.insert(todo.end(), before.of(state).begin(), before.of(state).end());
    }
  std::set<Pair> pairs;
  for (u32 state = 0; state < fst.size(); ++state)
    for (const Arc& arc : fst.out(state))
      if (silent(arc) && component[state] == component[arc.target]) pairs.emplace(arc.upper, arc.lower);
  return {pairs.begin(), pairs.end()};
}

}  // namespace kernel
