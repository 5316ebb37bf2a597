#include "compile/cascade.hpp"

#include "core/depth_first.hpp"
#include "core/optimize.hpp"
#include "core/hashing.hpp"

namespace kernel {
namespace {

// A state of the cascade has each filter's partner, as in core/compose.cpp: twice its state, plus 1 once it may insert
// no more at this position.
class Cascade {
 public:
  struct Move {
    Label written;  // a letter or nothing; of an insertion, also a mark
    u32 target;
  };
  struct Row {
    std::size_t first, last;  // numbers of moves
  };

  Cascade(const std::vector<const Filter*>& filters, const Groups& groups, u64 most_moves)
      : filters_(filters), groups_(groups), most_moves_(most_moves), partners_(filters.size(), 0) {
    number();
  }

  Move move(std::size_t number) const { return moves_[number]; }
  bool final(u32 state) const { return final_[state]; }

  // Whether the state may read this letter next, perhaps after insertions. False is certain.
  bool expects(u32 state, Label letter, int depth = 0) {
    if (u32 known = expected_.find(pack(state, letter)); known != NONE) return known;
    Row row = reading(state, letter);
    bool may = row.first != row.last || depth > 8;
    for (row = insertions(state); !may && row.first != row.last; ++row.first)
      may = expects(move(row.first).target, letter, depth + 1);
    return expected_.emplace(pack(state, letter), may).first;
  }

  // `input` is a letter, a mark or nothing.
  Row reading(u32 state, Label input) {
    if (is_mark(input)) input = alike(input);
    auto [row, added] = rows_.emplace(pack(state, input), static_cast<u32>(first_.size() - 1));
    if (added) {
      load(state);
      feed(0, input, 0);
      first_.push_back(moves_.size());
    }
    return moves(row);
  }

  Row insertions(u32 state) {
    if (inserting_[state] == NONE) {
      inserting_[state] = static_cast<u32>(first_.size() - 1);
      load(state);
      for (std::size_t at = 0; at < filters_.size(); ++at) {
        u32 partner = partners_[at];
        if (partner % 2) continue;
        for (const Arc& step : filters_[at]->reading(partner / 2, 0)) {
          partners_[at] = 2 * step.target;
          feed(at + 1, step.lower, is_mark(step.lower) ? step.lower : 0);
        }
        partners_[at] = partner;
      }
      first_.push_back(moves_.size());
    }
    return moves(inserting_[state]);
  }

 private:
  Row moves(u32 row) const { return {first_[row], first_[row + 1]}; }
  void load(u32 state) { partners_.assign(states_[state].begin(), states_[state].end()); }

  // The first mark that all filters saw as they see this one; or nothing, if none sees it.
  Label alike(Label mark) {
    u32 group = groups_(mark);
    if (group >= alike_.size()) alike_.resize(std::size_t{group} + 1, NONE);
    if (alike_[group] == NONE) {
      std::vector<u32> classes;
      for (const Filter* filter : filters_) classes.push_back(filter->of_group(group));
      u32 kind = kinds_.intern(classes);
      bool seen = std::any_of(classes.begin(), classes.end(), [](u32 each) { return each != 0; });
      if (kind == first_of_kind_.size()) first_of_kind_.push_back(seen ? mark : 0);
      alike_[group] = first_of_kind_[kind];
    }
    return alike_[group];
  }

  // Hands `input` to filter `at`, and what that writes to the next. `note` is a mark that an earlier one inserted.
  void feed(std::size_t at, Label input, Label note) {
    pulse_.tick();
    if (++work_ / 16 > most_moves_) throw Overflow("arcs");
    if (at == filters_.size()) {
      moves_.push_back({is_mark(input) || !input ? note : input, number()});
      return;
    }
    const Filter& filter = *filters_[at];
    u32 partner = partners_[at], state = partner / 2;
    u32 seen = is_mark(input) ? filter.of_group(groups_(input)) : input ? filter.of_letter(input) : 0;
    if (seen) {
      for (const Arc& step : filter.reading(state, seen)) {
        partners_[at] = 2 * step.target;
        feed(at + 1, is_mark(input) || step.lower == COPY ? input : step.lower, note);
      }
    } else {
      std::size_t insertions = filter.reading(state, 0).size();
      if (insertions < filter.fst.out(state).size() || filter.fst.final[state]) {  // or it has to insert first
        partners_[at] = 2 * state + (insertions > 0);
        feed(at + 1, input, note);
      }
    }
    partners_[at] = partner;
  }

  u32 number() {
    u32 state = states_.intern(partners_);
    if (state == final_.size()) {
      bool final = true;
      for (std::size_t at = 0; at < filters_.size(); ++at) final = final && filters_[at]->fst.final[partners_[at] / 2];
      final_.push_back(final);
      inserting_.push_back(NONE);
    }
    return state;
  }

  const std::vector<const Filter*>& filters_;
  const Groups& groups_;
  const u64 most_moves_;
  u64 work_ = 0;
  Pulse pulse_;
  std::vector<u32> partners_;
  Interner states_, kinds_;
  std::vector<u8> final_;
  std::vector<u32> inserting_;  // for each state, the row of its insertions
  NumberMap rows_, expected_;
  std::vector<std::size_t> first_{0};  // row r is moves_[first_[r] .. first_[r + 1])
  std::vector<Move> moves_;
  Labels alike_, first_of_kind_;
};

// A rule guesses that its context will follow. Most guesses fail at the next letter, and need no state.
// False is certain.
bool leads_on(const Fst& fst, Cascade& cascade, u32 state, u32 partner, int depth) {
  if (fst.final[state] || fst.out(state).size() > 4 || depth == 0) return true;
  bool silent = false;
  for (const Arc& arc : fst.out(state)) {
    if (arc.lower) {
      if (cascade.expects(partner, arc.lower)) return true;
      continue;
    }
    silent = true;
    for (auto [at, last] = cascade.reading(partner, is_mark(arc.upper) ? arc.upper : 0); at != last; ++at)
      if (leads_on(fst, cascade, arc.target, cascade.move(at).target, depth - 1)) return true;
  }
  if (silent)
    for (auto [at, last] = cascade.insertions(partner); at != last; ++at)
      if (leads_on(fst, cascade, state, cascade.move(at).target, depth - 1)) return true;
  return false;
}

Fst product(const Fst& fst, Cascade& cascade, u64 most_arcs) {
  PairNumbers states(fst.size());
  DepthFirstBuilder out(fst, most_arcs);
  auto add = [&](Label upper, Label lower, u32 state, u32 partner) {
    if (leads_on(fst, cascade, state, partner, 6)) out.add({upper, lower, states.number(state, partner)});
  };
  states.number(0, 0);
  for (u32 id; (id = out.next()) != NONE;) {
    auto [state, partner] = states[id];
    for (auto [at, last] = cascade.insertions(partner); at != last; ++at) {
      auto [written, target] = cascade.move(at);
      add(is_mark(written) ? written : 0, is_mark(written) ? 0 : written, state, target);
    }
    for (const Arc& arc : fst.out(state))
      for (auto [at, last] = cascade.reading(partner, is_mark(arc.upper) ? arc.upper : arc.lower); at != last; ++at)
        add(arc.upper, cascade.move(at).written, arc.target, cascade.move(at).target);
    out.close_state(fst.final[state] && cascade.final(partner));
  }
  return out.finish();
}

}  // namespace

Fst compose_cascade(const Fst& fst, const std::vector<const Filter*>& filters, const Groups& groups, u64 most_arcs) {
  Cascade cascade(filters, groups, most_arcs);
  return trim(product(fst, cascade, most_arcs));
}

}  // namespace kernel
