#include "runtime/words/features.hpp"

#include <set>

#include "runtime/words/conventions.hpp"
#include "runtime/words/members.hpp"

namespace kernel {

namespace {

using Claims = std::vector<const Claim*>;  // of one morpheme on one feature

bool carries(const Claim& claim) { return claim.operation == "U" || claim.operation == "+"; }

// Where there are only coercions, each value chosen must be chosen by two morphemes. `values` are all that may be.
Strings coerced(const std::vector<Claims>& morphemes, const Strings& values, const Claims& needs) {
  // A state has a byte for each value: how many morphemes have chosen it, up to two, and whether this one has.
  constexpr char NOW = 4;
  std::set<std::string> states{std::string(values.size(), 0)};
  auto advance = [&](auto follow) {
    std::set<std::string> next;
    for (const std::string& state : states) {
      follow(state, next);
      if (20 * next.size() > limits::SEARCH_STEPS.value())
        throw limits::SEARCH_STEPS.error("settling this word's value sets");
    }
    states = std::move(next);
  };
  for (const Claims& morpheme : morphemes) {
    for (const Claim* claim : morpheme)
      if (claim->operation == "+")
        advance([&](const std::string& state, auto& next) {
          for (std::size_t at = 0; at < values.size(); ++at) {
            std::string chosen = state;
            chosen[at] |= NOW;
            if (contains(claim->values, values[at])) next.insert(chosen);
          }
        });
    advance([&](std::string state, auto& next) {
      for (char& times : state) times = static_cast<char>(std::min(2, times % NOW + times / NOW));
      next.insert(state);
    });
  }
  Strings found;
  for (const std::string& state : states) {
    Strings chosen;
    for (std::size_t at = 0; at < values.size(); ++at)
      if (state[at]) chosen.push_back(values[at]);
    auto met = [&](const Claim* need) {
      return any(need->values, [&](auto& value) { return contains(chosen, value); });
    };
    if (!contains(state, 1) && all(needs, met)) found.insert(found.end(), chosen.begin(), chosen.end());
  }
  return found;
}

// The values of one feature that some legal choice among the value sets carries.
Strings possible(const std::vector<Claims>& morphemes) {
  Claims carried, needs, bans;
  for (const Claims& morpheme : morphemes)
    for (const Claim* claim : morpheme)
      (carries(*claim) ? carried : claim->operation == "R" ? needs : bans).push_back(claim);
  Strings values;
  bool unified = false, single = true;
  for (const Claim* claim : carried) {
    Strings own = distinct(claim->values);
    erase_where(own, [&](auto& value) { return any(bans, [&](auto* ban) { return contains(ban->values, value); }); });
    unified |= claim->operation == "U", single &= own.size() == 1;
    values.insert(values.end(), own.begin(), own.end());
  }
  values = distinct(std::move(values));
  if (!unified) return single ? values : coerced(morphemes, values, needs);
  for (const Claims* claims : {&carried, &needs})
    for (const Claim* claim : *claims)
      erase_where(values, [&](auto& value) { return !contains(claim->values, value); });
  return values;
}

// After Apertium's +, a member is a clitic unless it could be the head of a compound.
bool is_clitic(const Member& member) {
  if (member.joiner != '+') return member.clitic;
  const Strings tags = conventional_tags(member.tags);
  return !tags.empty() && !contains(Strings{"NOUN", "PROPN", "VERB", "ADJ", "NUM"}, tags[0]);
}

}  // namespace

Features::Features(const Finder& finder)
    : by_convention(finder.machine.properties & SPELT_TAGS && !finder.part<Codebook>().tagset("UD")),
      codebook_(finder.part<Codebook>()) {}

std::string Features::telling_groups(const Segments& segments) const {
  std::string key;
  for (const Segment& segment : segments)
    if (const Signature& own = codebook_.signatures[segment.group]; !own.tags.empty() || !own.claims.empty())
      for (u32 rest = segment.group + 1; rest; rest >>= 7) key += static_cast<char>((rest & 127) | (rest > 127) << 7);
  return key;
}

std::string Features::key(const Segments& segments, Path path) const {
  std::string key = telling_groups(segments);
  if (!by_convention) return key;
  static thread_local PerThread<Members> members;
  Members& own = members.get();
  const bool by_path = path.size() && !codebook_.machine.decomposed;
  for (const Member& member : by_path ? own.of(codebook_, path) : own.of(codebook_, segments)) {
    key.append(1, '\0').push_back(member.joiner);
    for (std::string_view tag : member.tags) key.append(tag).push_back('\n');
  }
  return key;
}

std::shared_ptr<const Values> Features::values(const Segments& segments) const {
  return values_.get(telling_groups(segments), [&] { return settled(segments); });
}

Values Features::settled(const Segments& segments) const {
  Values values;
  Strings carried;
  for (const Segment& segment : segments) {
    const Signature& signature = codebook_.signatures[segment.group];
    Values own;
    for (const std::string& tag : signature.tags)
      if (auto [name, written] = halves(tag, '='); !name.empty() && !written.empty())
        for (std::string& value : split(written, '|')) entry(own, name).push_back(std::move(value));
    for (auto& [name, each] : own) entry(values, name) = in_order(name, std::move(each));
    for (const Claim& claim : signature.claims)
      if (carries(claim)) add_once(carried, claim.feature);
  }
  for (const std::string& feature : carried) {
    std::vector<Claims> morphemes;
    for (const Segment& segment : segments) {
      Claims own;
      for (const Claim& claim : codebook_.signatures[segment.group].claims)
        if (claim.feature == feature) own.push_back(&claim);
      if (!own.empty()) morphemes.push_back(std::move(own));
    }
    entry(values, feature) = in_order(feature, possible(morphemes));
  }
  return values;
}

Strings Features::in_order(const std::string& feature, Strings values) const {
  Strings ordered;
  if (const Strings* declared = find(codebook_.declared, feature))
    for (const std::string& value : *declared)
      if (contains(values, value)) ordered.push_back(value);
  if (!ordered.empty()) return ordered;
  sort_stably(values.begin(), values.end());
  return distinct(std::move(values));
}

// Of a compound, the last member's; and not a clitic's.
Strings Features::conventional(const Segments& segments) const {
  Members held;
  const std::vector<Member>& members = held.of(codebook_, segments);
  const auto end = std::find_if(members.begin() + 1, members.end(), is_clitic);
  Strings tags = conventional_tags(end[-1].tags);
  return tags.empty() ? conventional_tags(members[0].tags) : tags;
}

NamedValues Features::shown(const Segments& segments) const {
  NamedValues found;
  const std::shared_ptr<const Values> own = values(segments);
  for (const auto& [name, each] : *own)
    if (!contains(codebook_.hidden, name) && !contains(codebook_.hidden, halves(name, '.').first))
      found.emplace_back(name, joined(each, "|"));
  for (const std::string& tag : by_convention ? conventional(segments) : Strings())
    if (auto [name, value] = halves(tag, '='); !value.empty() && !find(*own, name)) found.emplace_back(name, value);
  return found;
}

Strings Features::tags(const Segments& segments, std::string_view name) const {
  const Tagset* tagset = codebook_.tagset(name);
  if (!tagset) return by_convention && name == "UD" ? conventional(segments) : Strings();
  const std::shared_ptr<const Values> own = values(segments);
  auto met = [&](const auto& wanted) {
    const Strings* has = find(*own, wanted.first);
    return has && any(*has, [&](const std::string& value) { return contains(wanted.second, value); });
  };
  Strings found;
  for (const TagRule& rule : *tagset)
    if (!rule.optional && all(rule.values, met))
      for (const std::string& tag : rule.tags) add_once(found, tag);
  return found;
}

}  // namespace kernel
