#include "runtime/search/results.hpp"

namespace kernel {

void Results::record(const Index& index, const Query& query, Span<const Step*> steps, u32 faults) {
  Item item{chars.size(), 0, 0, labels.size(), 0, {faults, false, 0}};
  auto spell = [&](Label Step::* side) {
    for (const Step* step : steps) chars.append_piece(index.name(step->*side));
    return chars.size();
  };
  item.end = item.echo = spell(index.reads_lower ? &Step::upper : &Step::lower);
  if (query.echo) item.end = spell(index.reads_lower ? &Step::lower : &Step::upper);
  for (const Step* step : steps) {
    if (is_mark(step->upper)) {
      item.rank.weight += index.weight(step->upper);
      item.rank.late |= index.is(LATE, step->upper);
    }
    if (query.paths && step->upper) labels.push_back(step->upper);
  }
  item.rank.weight = rounded(item.rank.weight);
  item.last = labels.size();
  items.push_back(item);
}

int Results::compare(const Index& index, const Query& query, const Item& a, const Item& b) const {
  if (int order = compare_pieces(text(a), text(b))) return order;
  if (query.by_text) return echo(a).compare(echo(b));
  Span<Label> x = path(a), y = path(b);
  for (;; ++x.first, ++y.first) {
    for (Span<Label>* span : {&x, &y})
      while (span->size() && index.is(ASIDE, *span->first)) ++span->first;
    if (!x.size() || !y.size()) break;
    if (*x.first != *y.first) return *x.first < *y.first ? -1 : 1;
  }
  if (x.size() || y.size()) return x.size() ? 1 : -1;
  return echo(a).compare(echo(b));
}

void Results::sort(const Index& index, const Query& query, std::size_t first) {
  auto begin = items.begin() + static_cast<std::ptrdiff_t>(first);
  bool doubled = false;  // equal items end up side by side, so a sort cannot avoid comparing some
  sort_quickly(begin, items.end(), [&](const Item& a, const Item& b) {
    if (int order = compare(index, query, a, b)) return order < 0;
    doubled = true;
    if (a.rank < b.rank || b.rank < a.rank) return a.rank < b.rank;
    Span<Label> x = path(a), y = path(b);
    if (x.size() != y.size()) return x.size() < y.size();
    return std::lexicographical_compare(x.begin(), x.end(), y.begin(), y.end());
  });
  if (doubled) {
    auto equal = [&](const Item& a, const Item& b) { return compare(index, query, a, b) == 0; };
    items.erase(std::unique(begin, items.end(), equal), items.end());
    begin = items.begin() + static_cast<std::ptrdiff_t>(first);
  }
  auto better = [](const Item& a, const Item& b) { return a.rank < b.rank; };
  if (!std::is_sorted(begin, items.end(), better)) sort_stably(begin, items.end(), better);
}

}  // namespace kernel
