#include "compile/twolevel.hpp"

#include "compile/joint_acceptor.hpp"
#include "compile/register.hpp"
#include "core/optimize.hpp"

namespace kernel {

namespace {

// Where a path stands: before the first edge; within, free to insert or not; and the same after the last edge.
enum Stage : u32 { BEFORE, OPEN, SHUT, AFTER_OPEN, AFTER_SHUT, STAGES };

struct State {
  u32 state, tuple;
  Stage stage;
};

// The arcs of the product, worked out on demand.
class Product {
 public:
  Product(const Fst& fst, const std::vector<const Filter*>& acceptors, const Moves& moves, u64 most)
      : fst_(fst), rules_(acceptors, most) {
    const std::vector<Choice> other{{rules_.column(moves.other), COPY, true}};
    edge_ = rules_.column(moves.edge);
    choices_.resize(moves.of_letter.empty() ? 2 : moves.of_letter.rbegin()->first + 2, other);
    choices_[0].clear();
    for (const auto& [letter, listed] : moves.of_letter) {
      choices_[letter].clear();
      for (auto [move, written] : listed) choices_[letter].push_back({rules_.column(move), written, move != 0});
    }
    rules_.start();
    columns_.resize(choices_.size() * rules_.words());
    unseen_.resize(choices_.size());
    unseen_[0] = true;
    for (std::size_t letter = 0; letter < choices_.size(); ++letter)
      for (const Choice& each : choices_[letter]) {
        if (each.seen || !letter) columns_[letter * rules_.words() + each.column / 64] |= u64{1} << each.column % 64;
        unseen_[letter] |= !each.seen;
      }
  }

  State start() const { return {0, 0, BEFORE}; }

  bool final(State at) {
    if (!fst_.final[at.state] || at.stage == BEFORE) return false;
    if (at.stage >= AFTER_OPEN) return rules_.accepts(at.tuple);
    return rules_.has(at.tuple, edge_) && rules_.accepts(rules_.step(at.tuple, edge_));
  }

  // Calls `visit(upper, lower, target)` for each arc, but for some that lead nowhere.
  template <class F>
  void each_arc(State from, F visit) {
    const auto [state, tuple, stage] = from;
    auto take = [&](Label upper, Label lower, State to) {
      if (leads_on(to)) visit(upper, lower, to);
    };
    const std::vector<Choice>& insertions = choices_[0];
    auto insert = [&](u32 at, Stage then) {
      for (const Choice& each : insertions)
        if (rules_.has(at, each.column)) take(0, each.written, {from.state, rules_.step(at, each.column), then});
    };
    if (stage != SHUT && stage != AFTER_SHUT && may_read(tuple, 0)) insert(tuple, stage);
    if (stage == BEFORE) {
      if (rules_.has(tuple, edge_)) take(0, 0, {state, rules_.step(tuple, edge_), OPEN});
      return;
    }
    if (stage == OPEN && !insertions.empty() && rules_.has(tuple, edge_) && may_go_on(state, NONE, DEPTH))
      insert(rules_.step(tuple, edge_), AFTER_OPEN);
    const bool after = stage >= AFTER_OPEN;
    const Stage passed = after ? AFTER_SHUT : insertions.empty() ? OPEN : SHUT;
    for (const Arc& arc : fst_.out(state)) {
      if (!arc.lower) {
        take(arc.upper, 0, {arc.target, tuple, passed});
        continue;
      }
      for (const Choice& each : choices_[listed(arc.lower)]) {
        const Label written = each.written == COPY ? arc.lower : each.written;
        if (!each.seen) take(arc.upper, written, {arc.target, tuple, passed});
        else if (!after && rules_.has(tuple, each.column))
          take(arc.upper, written, {arc.target, rules_.step(tuple, each.column), OPEN});
      }
    }
  }

 private:
  struct Choice {
    u32 column;
    Label written;
    bool seen;
  };

  static constexpr int DEPTH = 3;  // how many arcs that the rules do not see are looked past

  // The last list of choices is for all further letters.
  std::size_t listed(Label letter) const { return std::min<std::size_t>(letter, choices_.size() - 1); }

  bool may_read(u32 tuple, std::size_t letter) const {
    return rules_.has_any(tuple, &columns_[letter * rules_.words()]);
  }

  // Most guesses fail at the next letter. False is certain.
  bool leads_on(State at) const {
    if (at.stage == BEFORE) return true;
    if (at.stage != SHUT && at.stage != AFTER_SHUT && may_read(at.tuple, 0)) return true;
    return may_go_on(at.state, at.stage >= AFTER_OPEN ? NONE : at.tuple, DEPTH);
  }

  // Whether the word may end, or have a letter next that the tuple can read. The tuple NONE reads none.
  bool may_go_on(u32 state, u32 tuple, int depth) const {
    if (fst_.final[state] || depth < 0 || fst_.out(state).size() > 16) return true;
    for (const Arc& arc : fst_.out(state)) {
      const std::size_t letter = listed(arc.lower);
      if (letter && tuple != NONE && may_read(tuple, letter)) return true;
      if (unseen_[letter] && may_go_on(arc.target, tuple, depth - 1)) return true;
    }
    return false;
  }

  const Fst& fst_;
  JointAcceptor rules_;
  std::vector<std::vector<Choice>> choices_;  // by letter
  std::vector<u64> columns_;                  // by letter, the set of those that it may be seen in
  std::vector<u8> unseen_;                    // by letter, whether it may pass unseen
  u32 edge_;
};

// Walks the product depth first. Most of its states are wrong guesses or differ only in what no longer matters, so a
// state is kept only when it is left: if it leads anywhere, and no kept one has the same arcs.
class Walk {
 public:
  Walk(const Fst& fst, Product& product, u64 most)
      : product_(product), most_(std::min<u64>(most, LOOP)), entries_(fst.size()), results_(fst.size()) {
    entries_[0] = 1;
    for (const Arc& arc : fst.arcs) entries_[arc.target] = entries_[arc.target] ? 2 : 1;
  }

  Fst build() {
    enter(product_.start(), false);
    while (!path_.empty()) {
      pulse_.tick();
      if (path_.back().next == arcs_.size()) leave();
      else follow();
    }
    return kept();
  }

 private:
  // A result is DEAD, the number of a kept state, or LOOP plus a position in `loops_`: that is for a state that
  // was reached again before it was left.
  static constexpr u32 LOOP = 1u << 30, ON_PATH = NONE - 2, DEAD = NONE - 1;

  struct Pending {
    Label upper, lower;
    State to;
    u32 result;
  };
  struct Frame {
    std::size_t first, next;  // in arcs_
    State at;
    bool remembered, final;
  };

  u32& result_of(State at) { return results_.at(at.state, STAGES * at.tuple + at.stage); }

  void enter(State state, bool remembered) {
    path_.push_back({arcs_.size(), arcs_.size(), state, remembered, product_.final(state)});
    product_.each_arc(state, [&](Label upper, Label lower, State to) { arcs_.push_back({upper, lower, to, DEAD}); });
    if (arcs_.size() + (remembered_ += remembered) + kept_.items() / 3 > most_) throw Overflow("arcs");
  }

  void follow() {
    Frame& frame = path_.back();
    Pending& arc = arcs_[frame.next];
    // Along a chain, walking again costs less than remembering. An insertion may be a loop of its own.
    bool chain = arcs_.size() - frame.first == 1 && entries_[arc.to.state] == 1 && arc.to.state != frame.at.state;
    if (chain) return enter(arc.to, false);
    u32& known = result_of(arc.to);
    if (known == NONE) {
      known = ON_PATH;
      return enter(arc.to, true);
    }
    if (known == ON_PATH) {
      known = LOOP + static_cast<u32>(loops_.size());
      loops_.push_back(DEAD);
    }
    arc.result = known;
    ++frame.next;
  }

  void leave() {
    Frame frame = path_.back();
    path_.pop_back();
    description_.assign(1, frame.final);
    u32 newest = NONE;
    for (std::size_t i = frame.first; i < arcs_.size(); ++i) {
      const Pending& arc = arcs_[i];
      if (arc.result == DEAD) continue;
      for (u32 item : {arc.upper, arc.lower, arc.result}) description_.push_back(item);
      if (arc.result < LOOP && (newest == NONE || arc.result > newest)) newest = arc.result;
    }
    arcs_.resize(frame.first);
    if (path_.empty()) {
      kept_.append(description_);
      return;
    }
    u32 result = frame.final || description_.size() > 1 ? kept_.number(description_, newest) : DEAD;
    if (frame.remembered) {
      u32& known = result_of(frame.at);
      if (known != ON_PATH) loops_[known - LOOP] = result;
      if (known == ON_PATH || result == DEAD) known = result;
      result = known;
    }
    arcs_[path_.back().next++].result = result;
  }

  // The start was left last.
  Fst kept() {
    results_ = PairMap(0);
    Builder out;
    out.reserve(kept_.size(), (kept_.items() - kept_.size()) / 3);
    for (u32 id = kept_.size(); id-- > 0;) {
      Span<u32> items = kept_[id];
      for (const u32* at = items.first + 1; at != items.last; at += 3)
        if (u32 target = at[2] < LOOP ? at[2] : loops_[at[2] - LOOP]; target != DEAD)
          out.add({at[0], at[1], kept_.size() - 1 - target});
      out.close_state(*items.first);
    }
    return out.finish();
  }

  Product& product_;
  u64 most_;
  std::vector<u8> entries_;  // the arcs into each state of the transducer: none, one or more
  PairMap results_;
  u64 remembered_ = 0;
  std::vector<u32> loops_, description_;
  std::vector<Pending> arcs_;  // of the states on the path
  std::vector<Frame> path_;
  Register kept_;
  Pulse pulse_;
};

}  // namespace

Fst compose_twolevel(const Fst& fst, const std::vector<const Filter*>& acceptors, const Moves& moves, u64 most_arcs) {
  Product product(fst, acceptors, moves, most_arcs);
  Fst walked = Walk(fst, product, most_arcs).build();
  return trim(std::move(walked));
}

}  // namespace kernel
