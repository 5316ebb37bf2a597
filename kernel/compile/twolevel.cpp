#include "compile/twolevel.hpp"

#include "core/optimize.hpp"
#include "core/hashing.hpp"

namespace kernel {

namespace {

constexpr u32 DEAD = NONE - 1;

// The intersection of the acceptors, made as far as it is asked for. A state is a tuple of theirs.
class Chorus {
 public:
  Chorus(const std::vector<const Filter*>& acceptors, u64 most) : acceptors_(acceptors), most_(most) {
    for (const Filter* acceptor : acceptors) {
      const Fst& fst = acceptor->fst;
      u32 width = 1 + acceptor->other;
      for (u32 each : acceptor->letter_classes) width = std::max(width, each + 1);
      if (table_.size() + u64{width} * fst.size() > std::min<u64>(most, MARK)) throw Overflow("arcs");
      u32 base = static_cast<u32>(table_.size());
      bases_.push_back(base);
      table_.resize(base + width * fst.size(), DEAD);
      for (u32 state = 0; state < fst.size(); ++state) {
        table_[base + state] = state;
        for (const Arc& arc : fst.out(state))
          if (arc.upper && arc.upper < width) table_[base + arc.upper * fst.size() + state] = arc.target;
      }
    }
  }

  // Moves that are alike to every acceptor get one number. All are numbered before `start`.
  u32 column(u32 move) {
    tuple_.clear();
    for (std::size_t i = 0; i < acceptors_.size(); ++i)
      tuple_.push_back(bases_[i] + (move ? acceptors_[i]->of_letter(move) : 0) * acceptors_[i]->fst.size());
    return columns_.intern(tuple_);
  }

  u32 start() {
    tuple_.assign(acceptors_.size(), 0);
    return number();
  }

  u32 step(u32 state, u32 column) {
    std::size_t at = std::size_t{state} * columns_.size() + column;
    if (steps_[at] == NONE) {
      u32 target = work_out(state, column);
      steps_[at] = target;
    }
    return steps_[at];
  }

  bool accepts(u32 state) const { return state != DEAD && final_[state]; }

 private:
  u32 work_out(u32 state, u32 column) {
    const u32 *states = tuples_[state].first, *offsets = columns_[column].first;
    for (std::size_t i = 0; i < tuple_.size(); ++i)
      if ((tuple_[i] = table_[offsets[i] + states[i]]) == DEAD) return DEAD;
    return number();
  }

  u32 number() {
    u32 id = tuples_.intern(tuple_);
    if (id < final_.size()) return id;
    if ((tuples_.items() + steps_.size()) / 4 > most_ || id > MARK / 8) throw Overflow("arcs");
    bool final = true;
    for (std::size_t i = 0; final && i < tuple_.size(); ++i) final = acceptors_[i]->fst.final[tuple_[i]];
    final_.push_back(final);
    steps_.resize(steps_.size() + columns_.size(), NONE);
    return id;
  }

  const std::vector<const Filter*>& acceptors_;
  u64 most_;
  std::vector<u32> table_, bases_;  // for each acceptor and class, the targets of its states
  Interner columns_, tuples_;
  std::vector<u32> steps_, tuple_;
  std::vector<u8> final_;
};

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
      : fst_(fst), chorus_(acceptors, most) {
    other_ = {{chorus_.column(moves.other), COPY, true}};
    edge_ = chorus_.column(moves.edge);
    choices_.resize(moves.of_letter.empty() ? 1 : moves.of_letter.rbegin()->first + 1, other_);
    choices_[0].clear();
    for (const auto& [letter, listed] : moves.of_letter) {
      choices_[letter].clear();
      for (auto [move, written] : listed) choices_[letter].push_back({chorus_.column(move), written, move != 0});
    }
  }

  State start() { return {0, chorus_.start(), BEFORE}; }

  bool final(State at) {
    if (!fst_.final[at.state] || at.stage == BEFORE) return false;
    return chorus_.accepts(at.stage >= AFTER_OPEN ? at.tuple : chorus_.step(at.tuple, edge_));
  }

  // Calls `visit(upper, lower, target)` for each arc, until it returns true. Says whether it did.
  template <class F>
  bool any_arc(State from, F visit) {
    auto [state, tuple, stage] = from;
    auto take = [&](Label upper, Label lower, State to) { return to.tuple != DEAD && visit(upper, lower, to); };
    const std::vector<Choice>& insertions = choices_[0];
    if (stage != SHUT && stage != AFTER_SHUT)
      for (const Choice& each : insertions)
        if (take(0, each.written, {state, chorus_.step(tuple, each.column), stage})) return true;
    if (stage == BEFORE) return take(0, 0, {state, chorus_.step(tuple, edge_), OPEN});
    if (u32 ended; stage == OPEN && !insertions.empty() && (ended = chorus_.step(tuple, edge_)) != DEAD)
      for (const Choice& each : insertions)
        if (take(0, each.written, {state, chorus_.step(ended, each.column), AFTER_OPEN})) return true;
    bool after = stage >= AFTER_OPEN;
    Stage passed = after ? AFTER_SHUT : insertions.empty() ? OPEN : SHUT;
    for (const Arc& arc : fst_.out(state)) {
      if (!arc.lower) {
        if (take(arc.upper, 0, {arc.target, tuple, passed})) return true;
        continue;
      }
      for (const Choice& each : arc.lower < choices_.size() ? choices_[arc.lower] : other_) {
        if (after && each.seen) continue;
        State to{arc.target, tuple, passed};
        if (each.seen) to = {arc.target, chorus_.step(tuple, each.column), OPEN};
        if (take(arc.upper, each.written == COPY ? arc.lower : each.written, to)) return true;
      }
    }
    return false;
  }

  bool stuck(State at) {
    return !any_arc(at, [](Label, Label, State) { return true; }) && !final(at);
  }

 private:
  struct Choice {
    u32 column;
    Label written;
    bool seen;
  };

  const Fst& fst_;
  Chorus chorus_;
  std::vector<std::vector<Choice>> choices_;  // by letter
  std::vector<Choice> other_;
  u32 edge_;
};

// Walks the product depth first. Most of its states are wrong guesses or differ only in what no longer matters, so a
// state is kept only when it is left: if it leads anywhere, and no kept one has the same arcs.
class Walk {
 public:
  Walk(const Fst& fst, Product& product, u64 most)
      : product_(product), most_(std::min<u64>(most, LOOP)), entries_(fst.size()), known_(fst.size()) {
    entries_[0] = 1;
    for (const Arc& arc : fst.arcs) entries_[arc.target] = entries_[arc.target] ? 2 : 1;
  }

  Fst build() {
    enter(product_.start(), NONE);
    while (!path_.empty()) {
      pulse_.tick();
      if (path_.back().next == arcs_.size())
        leave();
      else
        follow();
    }
    return kept();
  }

 private:
  // A result is DEAD, the number of a kept state, or LOOP plus a position in `loops_`: that is for a state that
  // was reached again before it was left.
  static constexpr u32 LOOP = 1u << 30, ON_PATH = NONE;

  struct Pending {
    Label upper, lower;
    State to;
    u32 result;
  };
  struct Frame {
    std::size_t first, next;  // in arcs_
    u32 state, known;
    bool final;
  };

  void enter(State state, u32 known) {
    path_.push_back({arcs_.size(), arcs_.size(), state.state, known, product_.final(state)});
    product_.any_arc(state, [&](Label upper, Label lower, State to) {
      if (!product_.stuck(to)) arcs_.push_back({upper, lower, to, DEAD});
      return false;
    });
    if (arcs_.size() + known_.size() + kept_.items() / 3 > most_) throw Overflow("arcs");
  }

  void follow() {
    Frame& frame = path_.back();
    Pending& arc = arcs_[frame.next];
    // Along a chain, walking again costs less than remembering. An insertion may be a loop of its own.
    bool chain = arcs_.size() - frame.first == 1 && entries_[arc.to.state] == 1 && arc.to.state != frame.state;
    if (chain) return enter(arc.to, NONE);
    u32 known = known_.number(arc.to.state, STAGES * arc.to.tuple + arc.to.stage);
    if (known == results_.size()) {
      results_.push_back(ON_PATH);
      return enter(arc.to, known);
    }
    if (results_[known] == ON_PATH) {
      results_[known] = LOOP + static_cast<u32>(loops_.size());
      loops_.push_back(DEAD);
    }
    arc.result = results_[known];
    ++frame.next;
  }

  void leave() {
    Frame frame = path_.back();
    path_.pop_back();
    description_.assign(1, frame.final);
    for (std::size_t i = frame.first; i < arcs_.size(); ++i)
      if (const Pending& arc = arcs_[i]; arc.result != DEAD)
        description_.insert(description_.end(), {arc.upper, arc.lower, arc.result});
    arcs_.resize(frame.first);
    if (path_.empty()) {
      kept_.append(description_);
      return;
    }
    u32 result = frame.final || description_.size() > 1 ? kept_.intern(description_) : DEAD;
    if (frame.known != NONE) {
      u32& known = results_[frame.known];
      if (known != ON_PATH) loops_[known - LOOP] = result;
      if (known == ON_PATH || result == DEAD) known = result;
      result = known;
    }
    arcs_[path_.back().next++].result = result;
  }

  // The start was left last.
  Fst kept() const {
    Builder out;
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
  PairNumbers known_;
  std::vector<u32> results_, loops_, description_;
  std::vector<Pending> arcs_;  // of the states on the path
  std::vector<Frame> path_;
  Interner kept_;
  Pulse pulse_;
};

}  // namespace

Fst compose_twolevel(const Fst& fst, const std::vector<const Filter*>& acceptors, const Moves& moves, u64 most_arcs) {
  Product product(fst, acceptors, moves, most_arcs);
  Fst walked = Walk(fst, product, most_arcs).build();
  return trim(std::move(walked));
}

}  // namespace kernel
