#include "runtime/inflection/requests.hpp"

#include "core/unicode.hpp"
#include "runtime/words/conventions.hpp"

namespace kernel {

namespace {

constexpr std::size_t MOST_SETTLINGS = 100000;

bool includes(const Strings& whole, const Strings& part) {
  return all(part, [&](const std::string& each) { return contains(whole, each); });
}

bool meet(const Strings& one, const Strings* other) {
  return other && any(one, [&](const std::string& each) { return contains(*other, each); });
}

bool meets(const Values& has, const Values& wanted) {
  return all(wanted, [&](const auto& pair) { return meet(pair.second, find(has, pair.first)); });
}

Strings names_of(const Values& values) {
  Strings names;
  for (const auto& pair : values) names.push_back(pair.first);
  return names;
}

Strings tags_of(const Tagset* tagset) {
  Strings tags;
  for (std::size_t at = 0; tagset && at < tagset->size(); ++at)
    tags.insert(tags.end(), (*tagset)[at].tags.begin(), (*tagset)[at].tags.end());
  return tags;
}

// NOUN and Number=Plur as features. The part of speech has no name.
Values ud_values(const Strings& tags) {
  Values values;
  for (const std::string& tag : tags) {
    const auto [name, value] = halves(tag, '=');
    add_once(entry(values, value.empty() ? "" : name), value.empty() ? name : value);
  }
  return values;
}

Strings meaning_of(std::string_view tag) {
  Strings found = conventional_features(tag);
  if (std::string_view own = conventional_part_of_speech(tag); !own.empty()) found.emplace_back(own);
  return found;
}

// Over each way to settle the features: the fewest tags that the word has beyond these, if it may have them all.
std::optional<std::size_t> tags_beyond(const Tagset& tagset, const Strings& tags, Values values) {
  erase_where(values,
              [&](auto& pair) { return !any(tagset, [&](auto& rule) { return find(rule.values, pair.first); }); });
  if (any(values, [](auto& pair) { return pair.second.empty(); })) return std::nullopt;
  std::optional<std::size_t> fewest;
  Values settled = values;
  for (std::size_t number = 0; number < MOST_SETTLINGS; ++number) {
    std::size_t rest = number;
    for (std::size_t at = values.size(); at--; rest /= values[at].second.size())
      settled[at].second = {values[at].second[rest % values[at].second.size()]};
    if (rest) break;
    Strings beyond, may;
    for (const TagRule& rule : tagset)
      if (meets(settled, rule.values))
        for (const std::string& tag : rule.tags)
          if (contains(tags, tag) || !rule.optional) add_once(contains(tags, tag) ? may : beyond, tag);
    if (may.size() == tags.size()) fewest = std::min(fewest.value_or(SIZE_MAX), beyond.size());
  }
  return fewest;
}

class Parser {
 public:
  explicit Parser(const Finder& finder) : codebook_(finder.part<Codebook>()) {
    for (const std::string& symbol : codebook_.tag_symbols) names_.emplace_back(tag_name(symbol));
    if (finder.part<Features>().by_convention)
      for (const std::string& name : names_)
        for (std::string& tag : meaning_of(name)) add_once(conventional_, tag);
  }

  // The features are UD's if none of their names is the grammar's own.
  Requests of_values(const Values& wanted) const {
    Strings tags;
    for (const auto& [name, values] : wanted)
      for (const std::string& value : values) tags.push_back(name + "=" + value);
    const bool own = any(wanted, [&](auto& pair) { return find(codebook_.declared, pair.first); });
    if (!own && !tags.empty()) {
      if (tags.size() == wanted.size() && includes(tags_of(codebook_.tagset("UD")), tags))
        return of_text(joined(tags, "|"));
      if (includes(conventional_, tags)) return by_convention(tags, {});
    }
    return {by_values(wanted, {}, false)};
  }

  // A tagset's tags; or else those of the glosses, among which may stand the grammar's own pairs, or UD's.
  Requests of_text(const std::string& text) const {
    Strings own, rest;
    for (const std::string& part : words_of(text, ";"))
      for (std::string& each : tags_in(part)) add_once(contains(names_, each) ? own : rest, each);
    const Strings as_ud = words_of(joined(rest, " "), "|");
    try {
      return by_tagset(text, {});
    } catch (const Error&) {
      if (!as_ud.empty() && includes(conventional_, as_ud)) return by_convention(as_ud, own);
      if (own.empty() && conventional_.empty() && (!codebook_.tagsets.empty() || contains(text, '=') || names_.empty()))
        throw;
    }
    auto declared = [&](const std::string& each) { return find(codebook_.declared, halves(each, '=').first); };
    if (!codebook_.tagsets.empty() && !all(rest, declared)) return by_tagset(joined(rest, ";"), own);
    Values pairs;
    for (const std::string& each : rest) {
      if (!contains(each, '='))
        throw refused("the grammar has no Tagset UniMorph, and no tag " + each + did_you_mean(each, names_));
      entry(pairs, halves(each, '=').first) = split(nfc(halves(each, '=').second), '|');
    }
    if (!pairs.empty()) return {by_values(pairs, own, false)};
    return {by_values({}, own, true), by_values({}, own, false)};
  }

 private:
  // `+N+Pl` and `<n><pl>` are two tags each.
  Strings tags_in(const std::string& part) const {
    std::vector<Piece> pieces;
    codebook_.add_pieces(part, pieces);
    if (contains(names_, part) || !all(pieces, [](const Piece& piece) { return piece.is_tag; })) return {part};
    Strings tags;
    for (const Piece& piece : pieces) tags.emplace_back(piece.text);
    return tags;
  }

  Requests by_convention(const Strings& ud, const Strings& tags) const {
    auto request = std::make_shared<Request>();
    request->conventional = ud_values(ud), request->tags = tags;
    return {request};
  }

  std::shared_ptr<Request> by_values(const Values& wanted, const Strings& tags, bool only_those) const {
    if (!wanted.empty()) check(wanted);
    auto request = std::make_shared<Request>();
    request->allowed = request->values = wanted, request->tags = tags, request->only_those = only_those;
    return request;
  }

  void check(const Values& wanted) const {
    Values known = codebook_.declared;
    for (const Signature& signature : codebook_.signatures) {
      for (const std::string& tag : signature.tags)
        if (auto [name, values] = halves(tag, '='); !values.empty())
          for (const std::string& value : split(values, '|')) add_once(entry(known, name), value);
      for (const Claim& claim : signature.claims) {
        Strings& own = entry(known, claim.feature);
        for (const std::string& value : claim.values) add_once(own, value);
      }
    }
    Values advised = known;
    for (auto& [name, values] : ud_values(conventional_))
      if (!name.empty() && !find(known, name)) advised.emplace_back(name, values);
    for (auto [name, asked] : wanted) {
      const Strings* values = find(advised, name);
      if (!values) throw refused("the grammar has no feature " + name + did_you_mean(name, names_of(advised)));
      sort_stably(asked.begin(), asked.end());
      for (const std::string& value : asked)
        if (!contains(*values, value))
          throw refused("'" + value + "' is not a value of " + name + did_you_mean(value, *values));
    }
    for (const auto& pair : wanted)
      if (!find(known, pair.first))
        throw refused("UD's feature " + pair.first + " cannot be asked for beside the grammar's own");
  }

  // `V;PST` or `VERB|Tense=Past`: first the forms with just those tags, then those with more.
  Requests by_tagset(const std::string& text, const Strings& own) const {
    const std::string name = contains(text, '=') ? "UD" : "UniMorph";
    const Tagset* tagset = codebook_.tagset(name);
    if (!tagset)
      throw refused("the grammar has no Tagset " + name + "\nAdd that section, or give the features as a mapping.");
    const Strings known = tags_of(tagset);
    Strings tags;
    for (const std::string& tag : words_of(text, ";|")) {
      const bool subject = starts_with(tag, "NOM(") && ends_with(tag, ")") && !contains(known, tag);
      for (const std::string& each : subject ? split(tag.substr(4, tag.size() - 5), ',') : Strings{tag})
        add_once(tags, each);  // UniMorph 4 writes 3;SG as NOM(3,SG)
    }
    sort_stably(tags.begin(), tags.end());
    for (const std::string& tag : tags)
      if (!contains(known, tag))
        throw refused("the grammar's " + name + " tagset has no tag " + tag + did_you_mean(tag, known));
    Requests both;
    for (bool exact : {true, false}) {
      auto request = std::make_shared<Request>();
      request->tagset = tagset, request->spelt = tags, request->tags = own, request->only_those = exact;
      request->allowed = demands(*tagset, tags);
      for (const TagRule& rule : *tagset)
        if (exact && rule.values.size() == 1 && !rule.optional && !includes(tags, rule.tags))
          for (const std::string& value : rule.values[0].second)
            entry(request->unwanted, rule.values[0].first).push_back(value);
      both.push_back(request);
    }
    return both;
  }

  // What every rule for a tag demands of a feature, a word with that tag must have. A feature may be listed twice.
  static Values demands(const Tagset& tagset, const Strings& tags) {
    Values found;
    for (const std::string& tag : tags) {
      std::optional<Values> common;
      for (const TagRule& rule : tagset) {
        if (!contains(rule.tags, tag)) continue;
        if (!common) common = rule.values;
        erase_where(*common, [&](auto& pair) { return !find(rule.values, pair.first); });
        for (auto& [name, values] : *common)
          for (const std::string& value : *find(rule.values, name)) add_once(values, value);
      }
      found.insert(found.end(), common->begin(), common->end());
    }
    return found;
  }

  const Codebook& codebook_;
  Strings names_;         // of the glosses' tags
  Strings conventional_;  // the UD tags that those can give
};

}  // namespace

Wanted written_features(const Strings& items, const Codebook& codebook) {
  const Strings ud = tags_of(codebook.tagset("UD"));
  Wanted pairs;
  for (const std::string& item : items) {
    if (std::count(item.begin(), item.end(), '=') != 1 || contains(ud, halves(item, '|').first))
      return {joined(items, ";"), {}};
    entry(pairs.values, halves(item, '=').first) = split(halves(item, '=').second, '|');
  }
  return pairs;
}

Requests requests_for(const Finder& finder, const Wanted& wanted) {
  if (!words_of(wanted.text).empty()) return Parser(finder).of_text(wanted.text);
  Values values = wanted.values;
  for (auto& pair : values)
    for (std::string& value : pair.second) value = nfc(value);
  return Parser(finder).of_values(values);
}

bool Request::closed(const std::string& feature, const std::string& value) const {
  return any(allowed, [&](auto& pair) { return pair.first == feature && !contains(pair.second, value); }) ||
         meet({value}, find(unwanted, feature));
}

std::optional<std::size_t> Request::distance(const Finder& finder, const Segments& segments) const {
  const Features& features = finder.part<Features>();
  if (!tags.empty()) {
    const Strings has = finder.part<Codebook>().tags_in(segments);
    if (!includes(has, tags) || (only_those && !tagset && !includes(tags, has))) return std::nullopt;
  }
  if (!conventional.empty() && !meets(ud_values(features.tags(segments, "UD")), conventional)) return std::nullopt;
  if (!tagset)
    return values.empty() || meets(*features.values(segments), values) ? std::optional<std::size_t>(0) : std::nullopt;
  const auto beyond =
      *distances.get(features.key(segments), [&] { return tags_beyond(*tagset, spelt, *features.values(segments)); });
  return only_those && beyond != 0u ? std::nullopt : beyond;
}

std::string Request::letter_costs(const Codebook& codebook) const {
  if (conventional.empty() && (!only_those || tagset)) return "";
  std::string costs(codebook.bare_names.size(), 0);
  for (std::size_t label = 1; label < costs.size(); ++label) {
    const std::string_view name = tag_name(codebook.machine.names[label]);
    if (!codebook.bare_names[label].empty() || contains(tags, name)) continue;
    bool helps = false, contradicts = conventional.empty();
    for (const auto& [feature, own] : ud_values(meaning_of(name)))
      if (const Strings* asked = find(conventional, feature)) {
        helps |= meet(own, asked);
        contradicts |= !feature.empty() && !meet(own, asked);  // a name is a noun first: +N+Prop
      }
    costs[label] = contradicts ? BARRED : static_cast<char>(!helps);
  }
  return costs;
}

}  // namespace kernel
