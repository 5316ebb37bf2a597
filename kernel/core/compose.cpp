#include "core/compose.hpp"

#include "core/depth_first.hpp"
#include "core/optimize.hpp"
#include "core/hashing.hpp"

namespace kernel {

Filter::Filter(Fst fst_, std::vector<u32> letter_classes_, u32 other_, std::vector<u32> group_classes_)
    : fst(std::move(fst_)),
      letter_classes(std::move(letter_classes_)),
      other(other_),
      group_classes(std::move(group_classes_)) {
  for (u32 state = 0; state < fst.size(); ++state)
    sort_quickly(fst.arcs.begin() + fst.first[state], fst.arcs.begin() + fst.first[state + 1]);
}

Span<Arc> Filter::reading(u32 state, u32 label_class) const {
  Span<Arc> all = fst.out(state);
  const Arc* first = std::partition_point(all.first, all.last, [&](const Arc& a) { return a.upper < label_class; });
  const Arc* last = first;
  while (last != all.last && last->upper == label_class) ++last;
  return {first, last};
}

namespace {

Fst product(const Fst& fst, const Filter& filter, const Groups& groups, u64 most_arcs) {
  // `partner` is twice the filter's state, plus 1 once the filter may insert no more at this position. So an
  // insertion has one path, and comes before the marks beside it.
  PairNumbers states(fst.size());
  DepthFirstBuilder out(fst, most_arcs);
  states.number(0, 0);
  for (u32 id; (id = out.next()) != NONE;) {
    auto [state, partner] = states[id];
    u32 at = partner / 2;
    Span<Arc> insertions = filter.reading(at, 0);
    if (partner % 2 == 0)
      for (const Arc& step : insertions) {
        bool mark = is_mark(step.lower);
        out.add({mark ? step.lower : 0, mark ? 0 : step.lower, states.number(state, 2 * step.target)});
      }
    for (const Arc& arc : fst.out(state)) {
      u32 seen = arc.lower ? filter.of_letter(arc.lower) : is_mark(arc.upper) ? filter.of_group(groups(arc.upper)) : 0;
      if (!seen) {
        out.add({arc.upper, arc.lower, states.number(arc.target, 2 * at + (insertions.size() > 0))});
        continue;
      }
      for (const Arc& step : filter.reading(at, seen))
        out.add({arc.upper, step.lower == COPY ? arc.lower : step.lower, states.number(arc.target, 2 * step.target)});
    }
    out.close_state(fst.final[state] && filter.fst.final[at]);
  }
  return out.finish();
}

void rewrite_once(const Labels& string, const Filter& filter, u64& steps_left, std::vector<Labels>& results) {
  struct Pending {
    u32 state;
    std::size_t position, depth;
    Label written;
    bool may_insert;
  };
  std::vector<Pending> todo{{0, 0, 0, 0, true}};
  Labels out;
  while (!todo.empty()) {
    Pending now = todo.back();
    todo.pop_back();
    if (steps_left-- == 0) throw Overflow("steps");
    out.resize(now.depth);
    if (now.written) out.push_back(now.written);
    if (now.may_insert)
      for (const Arc& step : filter.reading(now.state, 0))
        todo.push_back({step.target, now.position, out.size(), step.lower, true});
    if (now.position == string.size()) {
      if (!filter.fst.final[now.state]) continue;
      steps_left -= std::min<u64>(steps_left, out.size());
      results.push_back(out);
      continue;
    }
    Label label = string[now.position];
    u32 seen = is_mark(label) ? filter.of_group(label - MARK) : filter.of_letter(label);
    if (!seen) {
      todo.push_back({now.state, now.position + 1, out.size(), label, false});
      continue;
    }
    for (const Arc& step : filter.reading(now.state, seen))
      todo.push_back({step.target, now.position + 1, out.size(), step.lower == COPY ? label : step.lower, true});
  }
}

}  // namespace

Fst compose(const Fst& fst, const Filter& filter, const Groups& groups, u64 most_arcs) {
  return trim(product(fst, filter, groups, most_arcs));
}

std::vector<Labels> rewrite(const Labels& string, const std::vector<const Filter*>& filters, u64 most_steps) {
  std::vector<Labels> strings{string}, next;
  for (const Filter* filter : filters) {
    next.clear();
    for (const Labels& each : strings) rewrite_once(each, *filter, most_steps, next);
    sort_quickly(next.begin(), next.end());
    next.erase(std::unique(next.begin(), next.end()), next.end());
    strings.swap(next);
  }
  return strings;
}

}  // namespace kernel
