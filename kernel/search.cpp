#include "search.hpp"

#include <cmath>
#include <utility>

#include "narrow.hpp"

namespace kernel {

namespace {

constexpr u64 PLAIN_STEPS = 30000;  // what backtracking may spend before the search starts to remember
constexpr u64 GRAPH_STEPS = 100000;  // and what that may spend before it tries intersecting
constexpr u32 MOST_REPEATS = 2;     // of a skipped segment; without a bound there could be no end of them

enum class Verdict { GO_ON, TURN_BACK, STOP };

std::size_t characters(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

}  // namespace

Searcher::Searcher(const Index& index, const Query& query)
    : index_(index),
      query_(query),
      tracking_(!index.monitors.empty() || !query.modes.empty() || !query.costs.empty()),
      may_narrow_(!index.monitors.empty() && query.faults == 0),
      tracker_(index.monitors) {
  std::size_t groups = index.legend.asides.size();
  require(query.modes.size() == groups || (query.modes.empty() && !query.segments), "one mode a group is needed");
  require(query.costs.size() == groups || query.costs.empty(), "one cost a group is needed");
}

void Searcher::search(std::string_view input, Results& results) {
  if (input.size() > query_.most_length && characters(input) > query_.most_length) throw Overflow("length");
  results_ = &results;
  first_result_ = results.items.size();
  next_sort_ = query_.most_results;
  index_.tokenizer.split(input, keys_);
  ExactWalker exact{index_, keys_.data()};
  if (query_.segments)
    run(SegmentWalker{exact, query_.modes});
  else if (query_.edits)
    run(EditWalker{exact, query_.edits});
  else
    run(exact);
  if (results.items.size() - first_result_ < 2) return;
  next_sort_ = 0;
  if (full()) results.items.resize(first_result_ + query_.most_results);
}

// Plain backtracking serves nearly every input. One that keeps it busy may be lost among exponentially many dead
// ends, or in a cycle, and starts again with a search that visits each configuration once.
template <class Walker>
void Searcher::run(const Walker& walker) {
  u64 steps = std::min(PLAIN_STEPS, query_.most_steps);
  std::size_t deepest = 200 + 8 * keys_.size();
  bool lost = false;
  explore(walker, [&lost, walker, this, steps, deepest](const Pending& now, u32&) mutable {
    if (steps-- == 0 || now.depth > deepest) return lost = true, Verdict::STOP;
    if (!walker.done(now.to) || tracker_.faults_at_end() > query_.faults) return Verdict::GO_ON;
    record(tracker_.faults_at_end(), now.depth);
    return query_.first_only ? Verdict::STOP : Verdict::GO_ON;
  });
  if (!lost) return;
  results_->items.resize(first_result_);
  if (search_graph(walker, may_narrow_ ? std::min(GRAPH_STEPS, query_.most_steps) : query_.most_steps)) return;
  if (!may_narrow_) throw Overflow("steps");
  search_narrowed(walker);
}

template <class Walker>
void Searcher::search_narrowed(const Walker& walker) {
  Fst paths;
  try {
    paths = lattice(walker, query_.most_steps);
  } catch (const Overflow&) {
    throw Overflow("steps");
  }
  Index index = narrowed(index_, paths, query_.most_steps);
  Query query = query_;
  query.segments = false;
  query.edits = 0;
  Searcher searcher(index, query);
  searcher.may_narrow_ = false;
  searcher.search("", *results_);
}

// Depth first. At each visit `tracker_` is current, and so are the first `depth` steps of `path_`. Returns whether a
// visit stopped it. This is the hot loop: its state is kept in plain variables, and the last move from each cursor
// is taken at once, without a trip through the stack.
template <class Walker, class Visit>
bool Searcher::explore(const Walker walker, Visit visit) {
  const bool tracking = tracking_;
  const Step* step = nullptr;
  u32 state = 0, position = 0, mode = 0, depth = 0, from = NONE;
  std::size_t room = path_.size();
  todo_.clear();
  tracker_.rewind(0);
  pulse_.tick();
  for (;;) {
    bool moved = false;
    if (!tracking || !step || !is_mark(step->upper) || cross(step->upper)) {
      if (depth == room) path_.resize(room = 2 * room + 64);
      path_[depth] = step;
      depth += step != nullptr;
      u32 id = 0;
      Verdict verdict = visit(Pending{step, {state, position, mode}, depth, 0, from}, id);
      if (verdict == Verdict::STOP) return true;
      from = id;
      if (verdict == Verdict::GO_ON)
        walker.moves(Cursor{state, position, mode}, [&](const Step* next, Cursor to) {
          if (moved) todo_.push_back({step, {state, position, mode}, depth, tracking ? tracker_.level() : 0, from});
          step = next, state = to.state, position = to.position, mode = to.mode;
          moved = true;
        });
    }
    if (moved) continue;
    if (todo_.empty()) return false;
    pulse_.tick();
    const Pending& next = todo_.back();
    step = next.step, state = next.to.state, position = next.to.position, mode = next.to.mode;
    depth = next.depth, from = next.from;
    if (tracking) tracker_.rewind(next.level);
    todo_.pop_back();
  }
}

bool Searcher::cross(Label mark) {
  u32 group = index_.group(mark);
  u8 mode = query_.modes.empty() ? READ : static_cast<u8>(query_.modes[group]);
  if (!mode) return false;
  tracker_.step(group, query_.costs.empty() ? 0 : static_cast<u8>(query_.costs[group]));
  return tracker_.faults() <= query_.faults && !(mode & SKIP && tracker_.tally(mark) > MOST_REPEATS);
}

// Maps the configurations that the input reaches, then walks only those that lead to an end, nearest end first.
// Returns false if the map takes more than `mapping_steps`.
template <class Walker>
bool Searcher::search_graph(const Walker& walker, u64 mapping_steps) {
  struct Edge {
    u32 from, to;
    const Step* step;
  };
  std::vector<Edge> edges;
  std::vector<u32> endings;  // for each configuration: its faults if a path may end there, else NONE
  NumberMap ids;
  u64 steps = query_.most_steps;
  auto spend = [&] {
    pulse_.tick();
    if (steps-- == 0) throw Overflow("steps");
  };
  bool lost = false;
  bool stopped = explore(walker, [&](const Pending& now, u32& id) {
    if ((lost = mapping_steps-- == 0)) return Verdict::STOP;
    spend();
    u64 key = mix(mix(mix(pack(now.to.state, now.to.position)) + pack(now.to.mode, tracker_.faults())) + tracker_.hash());
    auto [known, added] = ids.emplace(key, static_cast<u32>(endings.size()));
    id = known;
    if (now.from != NONE) edges.push_back({now.from, id, now.step});
    if (!added) return Verdict::TURN_BACK;
    bool ends = walker.done(now.to) && tracker_.faults_at_end() <= query_.faults;
    endings.push_back(ends ? tracker_.faults_at_end() : NONE);
    if (!ends || !query_.first_only) return Verdict::GO_ON;
    record(endings.back(), now.depth);
    return Verdict::STOP;
  });
  if (stopped) return !lost;

  u32 size = static_cast<u32>(endings.size());
  Incoming before(size, [&](auto visit) {
    for (const Edge& edge : edges) visit(edge.from, edge.to);
  });
  std::vector<u32> distance(size, NONE), queue;
  for (u32 id = 0; id < size; ++id)
    if (endings[id] != NONE) distance[id] = 0, queue.push_back(id);
  for (std::size_t i = 0; i < queue.size(); ++i)
    for (u32 source : before.of(queue[i]))
      if (distance[source] == NONE) distance[source] = distance[queue[i]] + 1, queue.push_back(source);
  edges.erase(std::remove_if(edges.begin(), edges.end(), [&](const Edge& e) { return distance[e.to] == NONE; }),
              edges.end());
  std::stable_sort(edges.begin(), edges.end(), [&](const Edge& a, const Edge& b) {
    return pack(a.from, distance[a.to]) < pack(b.from, distance[b.to]);
  });

  struct Frame {
    u32 id;
    std::size_t next, depth;
  };
  std::vector<Frame> frames;
  std::vector<u8> on_path(size);
  auto enter = [&](u32 id) {
    auto first = std::partition_point(edges.begin(), edges.end(), [&](const Edge& e) { return e.from < id; });
    frames.push_back({id, static_cast<std::size_t>(first - edges.begin()), path_.size()});
    on_path[id] = 1;
    if (endings[id] == NONE) return;
    steps -= std::min<u64>(steps, path_.size() / 8);  // results take memory too
    record(endings[id], path_.size());
  };
  path_.clear();
  for (enter(0); !frames.empty() && !full();) {
    if (query_.truncate && steps == 0) break;
    spend();
    Frame& frame = frames.back();
    if (frame.next == edges.size() || edges[frame.next].from != frame.id) {
      on_path[frame.id] = 0;
      frames.pop_back();
    } else if (const Edge& edge = edges[frame.next++]; !on_path[edge.to]) {
      path_.resize(frame.depth);
      if (edge.step) path_.push_back(edge.step);
      enter(edge.to);
    }
  }
  return true;
}

void Searcher::record(u32 faults, std::size_t depth) {
  Span<const Step*> path{path_.data(), path_.data() + depth};
  const Legend& legend = index_.legend;
  Results& out = *results_;
  Results::Item item{out.chars.size(), 0, 0, out.labels.size(), 0, 0.0, faults};
  auto spell = [&](Label Step::*side) {
    char run[64] = {};
    std::size_t size = 0;
    auto flush = [&] { out.chars.append(run, std::exchange(size, 0)); };
    for (const Step* step : path) {
      Label label = is_mark(step->*side) ? 0 : step->*side;
      char byte = run[size] = index_.byte(label);
      size += byte != 0;
      if (!byte && label) {
        flush();
        out.chars += legend.names[label];
      } else if (size == sizeof run) {
        flush();
      }
    }
    flush();
    return out.chars.size();
  };
  item.end = item.echo = spell(index_.reads_lower ? &Step::upper : &Step::lower);
  if (query_.echo) item.end = spell(index_.reads_lower ? &Step::lower : &Step::upper);
  for (const Step* step : path) {
    if (is_mark(step->upper)) item.weight += legend.weights[step->upper - MARK];
    if (query_.paths && step->upper) out.labels.push_back(step->upper);
  }
  // Rounded, so that 0.1 + 0.2 ties with 0.3.
  if (item.weight != 0 && std::fabs(item.weight) < 1e6) item.weight = std::round(item.weight * 1e9) / 1e9;
  item.last = out.labels.size();
  out.items.push_back(item);
}

// Keeps the best of each set of equal results. Paths that differ only in asides are equal.
void Searcher::sort_results() {
  using Item = Results::Item;
  const Results& out = *results_;
  auto compare = [&](const Item& a, const Item& b) {
    if (int order = out.text(a).compare(out.text(b))) return order;
    Span<Label> x = out.path(a), y = out.path(b);
    for (;; ++x.first, ++y.first) {
      for (Span<Label>* span : {&x, &y})
        while (span->size() && is_mark(*span->first) && index_.legend.asides[index_.group(*span->first)]) ++span->first;
      if (!x.size() || !y.size()) break;
      if (*x.first != *y.first) return *x.first < *y.first ? -1 : 1;
    }
    return x.size() || y.size() ? (x.size() ? 1 : -1) : out.echo(a).compare(out.echo(b));
  };
  auto rank = [](const Item& item) { return std::make_pair(item.faults, item.weight); };
  std::vector<Item>& items = results_->items;
  auto first = items.begin() + static_cast<std::ptrdiff_t>(first_result_);
  std::sort(first, items.end(), [&](const Item& a, const Item& b) {
    if (int order = compare(a, b)) return order < 0;
    return std::make_pair(rank(a), a.last - a.first) < std::make_pair(rank(b), b.last - b.first);
  });
  items.erase(std::unique(first, items.end(), [&](const Item& a, const Item& b) { return !compare(a, b); }), items.end());
  first = items.begin() + static_cast<std::ptrdiff_t>(first_result_);
  auto better = [&](const Item& a, const Item& b) { return rank(a) < rank(b); };
  if (!std::is_sorted(first, items.end(), better)) std::stable_sort(first, items.end(), better);
}

// Whether the distinct results have passed the limit of a query that truncates. Any other query throws.
bool Searcher::full() {
  if (results_->items.size() - first_result_ <= next_sort_) return false;
  sort_results();
  std::size_t distinct = results_->items.size() - first_result_;
  next_sort_ = std::max<std::size_t>(2 * distinct, query_.most_results);
  if (distinct > query_.most_results && !query_.truncate) throw Overflow("results");
  return distinct > query_.most_results;
}

std::string answer_lines(Searcher& searcher, std::string_view lines, std::string_view typed,
                         std::vector<Refusal>& refusals) {
  auto take_line = [](std::string_view& text) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
  };
  std::string out;
  out.reserve(4 * lines.size());
  Results results;
  for (std::size_t number = 0; !lines.empty(); ++number) {
    std::string_view line = take_line(lines), shown = take_line(typed);
    results.clear();
    try {
      searcher.search(line, results);
    } catch (const Overflow& overflow) {
      results.clear();
      refusals.push_back({number, overflow.what()});
    }
    if (results.items.empty()) out.append(shown).append("\t+?\n");
    for (const Results::Item& item : results.items) {
      out.append(shown).push_back('\t');
      out.append(results.text(item)).push_back('\n');
    }
    out.push_back('\n');
  }
  return out;
}

}  // namespace kernel
