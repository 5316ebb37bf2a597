#include "runtime/spelling/nearest.hpp"

namespace kernel {

namespace {

constexpr u32 BREADTH = 160;  // beginnings at each place
constexpr Cost MARGIN = 65;   // how much dearer than the best a word may be
constexpr u32 MOST_FOUND = 40;
// Where a word has few neighbours, a wider search seldom finds the right one. So each word that is found earns only
// so many more tries, which are counted once the search is well beyond the best.
constexpr int TRIES = 120;
constexpr Cost CLOSE = 35;
constexpr Cost AHEAD = 8;  // edits are made a little before they are due, to save turns in the queue
constexpr Cost DEAREST = 300;

// The longer a word is, the more mistakes leave it recognisable.
Cost dearest_for(std::size_t letters) { return std::min(DEAREST, 90 + 18 * static_cast<Cost>(letters)); }

class Search {
 public:
  Search(Prefixes& prefixes, const ErrorModel& model, std::string_view word);
  std::vector<Candidate> run();

 private:
  // A beginning of a correct word, which accounts for the typed word up to `place`. Most of its edits are too dear
  // ever to be tried. So it waits in the queue for the cost of the next one, and they are made as they fall due.
  struct Node {
    u64 hash;  // of its letters
    u32 state, place;
    Cost cost, weight;  // the first includes the second
    u32 parent;
    Point point;  // the last, or 0 if it has no more than its parent
    u32 edit;     // the next to try; NONE until it is first taken from the queue
    u32 next;     // in the queue, of the same cost
  };

  void enqueue(u32 node, Cost cost) {
    cost = std::max(cost, reached_);
    if (cost <= limit_) nodes_[node].next = queue_[cost], queue_[cost] = node;
  }
  bool is_full(u32 place) const { return arrived_[place] == BREADTH; }
  void add(const Node& node);
  bool arrive(u32 node);
  void try_edits(u32 node);
  void follow(u32 from, const u32* meant, u32 size, u32 place, Cost cost);
  std::string spelling(u32 node) const;

  Prefixes& prefixes_;
  const Cost uncapitalised_;
  Points typed_;
  std::vector<u32> letters_;  // of the typed word
  std::vector<std::vector<Edit>> edits_;
  std::vector<const Edit*> sifted_;
  std::vector<Node> nodes_;
  std::vector<u32> queue_ = std::vector<u32>(DEAREST + 1, NONE);  // the first node of each cost
  std::vector<u32> arrived_;                                      // how many nodes, at each place
  NumberMap seen_{1000};
  std::vector<Candidate> found_;
  Cost reached_ = 0, limit_, best_ = NEVER;
  int tries_ = 0;
};

Search::Search(Prefixes& prefixes, const ErrorModel& model, std::string_view word)
    : prefixes_(prefixes), uncapitalised_(model.costs[UNCAPITALISED]), typed_(decoded(word)) {
  Points small;
  for (Point point : typed_) small += prefixes.alphabet.small(point);
  for (Point point : small) letters_.push_back(prefixes.alphabet.number(point));
  letters_.push_back(NONE);
  limit_ = dearest_for(typed_.size());
  edits_ = model.edits(small, prefixes.alphabet, limit_);
  for (const std::vector<Edit>& each : edits_) sifted_.resize(std::max(sifted_.size(), each.size()));
  arrived_.resize(letters_.size());
  nodes_.reserve(2048);
}

// A beginning that cannot go on as the word was typed needs another edit. So it waits for the cost of the cheapest.
void Search::add(const Node& node) {
  const Prefixes::State state = prefixes_.state(node.state);
  const bool goes_on = node.place < typed_.size() ? state.may_have(letters_[node.place]) : state.ending < NEVER;
  const std::vector<Edit>& edits = edits_[node.place];
  const Cost due = node.cost + (goes_on ? 0 : edits.empty() ? NEVER : edits[0].cost);
  if (due <= limit_) nodes_.push_back(node), enqueue(static_cast<u32>(nodes_.size() - 1), due);
}

// Adds the letters that were meant to a beginning, in each way that there is.
void Search::follow(u32 from, const u32* meant, u32 size, u32 place, Cost cost) {
  const Node node = nodes_[from];
  const Prefixes::State state = prefixes_.state(node.state);
  for (u32 at = prefixes_.first_edge(state, *meant); at < state.last; ++at) {
    const Prefixes::Edge edge = prefixes_.edge(at);
    if (edge.letter != *meant) break;
    Cost total = node.cost + edge.cost + cost;
    if (edge.point != prefixes_.alphabet.letters[edge.letter] && !is(CAPITAL | TITLE, typed_[node.place]))
      total += node.hash ? uncapitalised_ / 3 : uncapitalised_;
    if (total > limit_) continue;
    if (size > 1 && !prefixes_.state(edge.target).may_have(meant[1])) continue;
    const Node longer{mix(node.hash + edge.point), edge.target, size > 1 ? node.place : place, total,
                      node.weight + edge.cost, from, edge.point, NONE, NONE};
    if (size == 1) add(longer);
    else nodes_.push_back(longer), follow(static_cast<u32>(nodes_.size() - 1), meant + 1, size - 1, place, 0);
  }
}

// A node is first taken from the queue. False if it is not worth going on with.
bool Search::arrive(u32 at) {
  const Node node = nodes_[at];
  if (is_full(node.place) || !seen_.emplace(node.hash + node.place, at).second) return false;
  ++arrived_[node.place], tries_ -= reached_ > best_ + CLOSE;
  const Prefixes::State state = prefixes_.state(node.state);
  if (node.place < typed_.size()) {
    if (state.may_have(letters_[node.place])) follow(at, &letters_[node.place], 1, node.place + 1, 0);
  } else if (node.hash && node.cost + state.ending <= limit_) {
    found_.push_back({spelling(at), node.cost - node.weight, node.weight + state.ending});
    best_ = std::min(best_, node.cost + state.ending), limit_ = std::min(limit_, best_ + MARGIN), tries_ += TRIES;
  }
  nodes_[at].edit = 0;
  return true;
}

void Search::try_edits(u32 at) {
  Node node = nodes_[at];
  if (is_full(node.place) && (node.place == typed_.size() || is_full(node.place + 1))) return;
  const Prefixes::State state = prefixes_.state(node.state);
  const std::vector<Edit>& edits = edits_[node.place];
  // Whether a letter can follow is hard to foresee, so the edits are sifted without a branch.
  u32 count = 0;
  const Cost room = std::min(reached_ + AHEAD, limit_) - node.cost;
  for (; node.edit < edits.size() && edits[node.edit].cost <= room; ++node.edit) {
    const Edit& edit = edits[node.edit];
    const u32 spelt = state.may_have(edit.meant[0]), open = !is_full(node.place + edit.typed);
    sifted_[count] = &edit, count += (spelt | u32{!edit.size}) & open;
  }
  for (u32 each = 0; each < count; ++each) {
    const Edit& edit = *sifted_[each];
    if (edit.size) follow(at, edit.meant.data(), edit.size, node.place + edit.typed, edit.cost);
    else add({node.hash, node.state, node.place + edit.typed, node.cost + edit.cost, node.weight, at, 0, NONE, NONE});
  }
  nodes_[at].edit = node.edit;
  if (node.edit < edits.size()) enqueue(at, node.cost + edits[node.edit].cost);
}

std::string Search::spelling(u32 node) const {
  Points points;
  for (; node != NONE; node = nodes_[node].parent) points.append(nodes_[node].point != 0, nodes_[node].point);
  std::reverse(points.begin(), points.end());
  return encoded(points);
}

std::vector<Candidate> Search::run() {
  const u64 most_work = limits::SEARCH_STEPS.value();
  add({0, prefixes_.start(), 0, 0, 0, NONE, 0, NONE, NONE});
  for (; reached_ <= limit_ && found_.size() < MOST_FOUND && tries_ >= 0; ++reached_)
    while (queue_[reached_] != NONE && prefixes_.work() < most_work) {
      const u32 at = queue_[reached_];
      queue_[reached_] = nodes_[at].next;
      if (nodes_[at].edit != NONE || arrive(at)) try_edits(at);
    }
  return std::move(found_);
}

}  // namespace

std::vector<Candidate> nearest_words(Prefixes& prefixes, const ErrorModel& model, std::string_view typed) {
  return Search(prefixes, model, typed).run();
}

}  // namespace kernel
