#include "compile/build.hpp"

#include "compile/register.hpp"
#include "core/pages.hpp"

namespace kernel {

void StringSet::add(const Labels& upper, const Labels& lower, u32 mark) {
  std::size_t start = text_.size();
  for (std::size_t i = 0; i < std::max(upper.size(), lower.size()); ++i)
    text_.push_back(kinds_.of(i < upper.size() ? upper[i] : 0, i < lower.size() ? lower[i] : 0));
  text_.push_back(kinds_.of(MARK | mark, 0));
  u64 key = 0;
  for (std::size_t i = 0; i < 6 && start + i < text_.size(); ++i) {
    u64 field = std::min<u64>(text_[start + i], 1023);
    key |= field << (50 - 10 * i);
    if (field == 1023) break;  // a clipped field leaves the order to the full comparison
  }
  text_.push_back(0);
  entries_.push_back({key, start});
}

// In sorted order, a state is complete once the next string leaves its path, and can then be merged with its equals.
Fst StringSet::finish(u64 most_arcs) {
  Pulse pulse;
  std::sort(entries_.begin(), entries_.end(), [&](const Entry& a, const Entry& b) {
    pulse.tick();
    if (a.key != b.key) return a.key < b.key;
    const u32 *x = &text_[a.start], *y = &text_[b.start];
    while (*x && *x == *y) ++x, ++y;
    return *x < *y;
  });
  Register states;                        // each a sequence of pair, target, pair, target, ...
  std::vector<std::vector<u32>> path(1);  // the unfinished states along the last string
  std::size_t depth = 0;
  // Most states have one arc, and are of an ending that many strings share.
  struct Recent {
    u64 arc = 0;
    u32 state = 0;
  };
  std::vector<Recent> recent(entries_.size() > 1000 ? 1 << 14 : 1);
  auto number = [&](const std::vector<u32>& state) {
    u32 newest = state.empty() ? NONE : 0;
    for (std::size_t at = 1; at < state.size(); at += 2) newest = std::max(newest, state[at]);
    if (state.size() != 2) return states.number(state, newest);
    const u64 arc = pack(state[0], state[1]);
    Recent& known = recent[(arc * 0x9E3779B97F4A7C15u >> 40) & (recent.size() - 1)];
    if (known.arc != arc) known = {arc, states.number(state, newest)};
    return known.state;
  };
  auto close_to = [&](std::size_t keep) {
    for (; depth > keep; --depth) {
      path[depth - 1].back() = number(path[depth]);
      path[depth].clear();
    }
  };
  for (std::size_t at = 0; at < entries_.size(); ++at) {
    pulse.tick();
    if (at + 8 < entries_.size()) prefetch(&text_[entries_[at + 8].start]);
    const u32* string = &text_[entries_[at].start];
    std::size_t shared = 0;
    while (shared < depth && path[shared].end()[-2] == string[shared]) ++shared;
    close_to(shared);
    for (; string[depth]; ++depth) {
      path[depth].push_back(string[depth]), path[depth].push_back(NONE);
      if (depth + 1 == path.size()) path.emplace_back();
    }
  }
  close_to(0);
  u32 root = states.append(path[0]);
  Builder out(most_arcs);
  out.reserve(states.size(), states.items() / 2);
  for (u32 id = root + 1; id-- > 0;) {
    Span<u32> state = states[id];
    for (const u32* at = state.begin(); at != state.end(); at += 2)
      out.add({kinds_.pairs[at[0]].first, kinds_.pairs[at[0]].second, root - at[1]});
    out.close_state(state.size() == 0 && id != root);
  }
  return out.finish();
}

Fst substitute(const Fst& frame, const std::vector<std::vector<const Fst*>>& parts, u64 most_arcs) {
  struct Copy {
    const Fst* part;
    u32 start, exit;
  };
  std::vector<Copy> copies;
  NumberMap starts;
  u64 states = frame.size();
  Builder out(most_arcs);
  for (u32 state = 0; state < frame.size(); ++state) {
    for (const Arc& arc : frame.out(state)) {
      if (!is_mark(arc.upper)) {
        out.add(arc);
        continue;
      }
      auto [start, added] = starts.emplace(pack(arc.upper, arc.target), static_cast<u32>(states));
      for (const Fst* part : parts.at(arc.upper - MARK)) {
        out.add({0, 0, start});
        if (added) {
          copies.push_back({part, start, arc.target});
          if ((states += part->size()) >= MARK) throw Overflow("arcs");
        }
        start += part->size();
      }
    }
    out.close_state(frame.final[state]);
  }
  std::size_t arcs = 2 * frame.arcs.size();
  for (const Copy& copy : copies) arcs += copy.part->arcs.size() + 2;
  out.reserve(states, std::min<u64>(arcs, most_arcs));
  for (const Copy& copy : copies)
    for (u32 state = 0; state < copy.part->size(); ++state) {
      for (const Arc& arc : copy.part->out(state)) out.add({arc.upper, arc.lower, copy.start + arc.target});
      if (copy.part->final[state]) out.add({0, 0, copy.exit});
      out.close_state(false);
    }
  return out.finish();
}

u64 substituted_size(const Fst& frame, const std::vector<u64>& sizes) {
  NumberMap seen;
  u64 total = frame.arcs.size();
  for (const Arc& arc : frame.arcs)
    if (is_mark(arc.upper) && seen.emplace(pack(arc.upper, arc.target), 0).second) total += sizes.at(arc.upper - MARK);
  return total;
}

}  // namespace kernel
