#include "runtime/inflection/inflector.hpp"

#include "runtime/words/surfaces.hpp"

namespace kernel {

namespace {

constexpr u32 MOST_PILED = 3;  // repeatable affixes in a form that is asked for
constexpr u32 MOST_AFFIXES = 16, MOST_FURTHER_TAGS = 10;
constexpr u64 FEW = 20;  // times the plain forms: what one or two repeatable affixes make

// Nothing if the work passes a limit.
template <class Work>
std::optional<Forms> within_limits(Work work) {
  try {
    return work();
  } catch (const Error& error) {
    if (error.kind != Error::LIMIT) throw;
    return std::nullopt;
  }
}

void extend(Forms& forms, Forms more) { std::move(more.begin(), more.end(), std::back_inserter(forms)); }

// Stable. `less` is given the numbers of two forms.
template <class Less>
Forms sorted(Forms forms, Less less) {
  arrange(forms.begin(), sorted_numbers(forms.size(), [&](std::size_t a, std::size_t b) { return less(forms, a, b); }));
  return forms;
}

// Drops each form that is another of the same `worth` with one more affix. Nothing goes for having no worth, or for an
// affix without a `name`.
void drop_extras(Forms& forms, const std::function<std::string(const Form&)>& worth,
                 std::string (*name)(const Segment&)) {
  auto key = [&](const Form& form, std::string text, std::size_t left_out) {
    for (std::size_t at = 0; at < form.segments.size(); ++at)
      if (at != left_out) text += name(form.segments[at]);
    return text;
  };
  std::unordered_map<std::string, bool> known;
  for (const Form& form : forms) known[key(form, worth(form), SIZE_MAX)];
  erase_where(forms, [&](const Form& form) {
    const std::string own = worth(form);
    for (std::size_t at = 0; !own.empty() && at < form.segments.size(); ++at)
      if (!name(form.segments[at]).empty() && known.count(key(form, own, at))) return true;
    return false;
  });
}

std::string spelling(const Segments& segments, std::string Segment::* part) {
  std::string text;
  for (const Segment& segment : segments) text += segment.*part;
  return text;
}

}  // namespace

Inflector::Inflector(const Finder& finder)
    : finder_(finder), machine_(finder.machine), codebook_(finder.part<Codebook>()), anything_() {}

const std::shared_ptr<const Index>& Inflector::by_lemma() const {
  return by_lemma_.get([&] { return finder_.index(false, codebook_.bare_names, true); });
}

// A derivational affix may be told from a hundred others by its tag alone.
const std::shared_ptr<const Index>& Inflector::index(bool derived) const {
  return derived ? by_lexeme_.get([&] { return finder_.index(false, machine_.names, true); }) : by_lemma();
}

std::shared_ptr<const Requests> Inflector::requests(const Wanted& wanted) const {
  std::string key = wanted.text;
  for (const auto& [name, values] : wanted.values) key += '\xff' + name + '\xfe' + joined(values, "\xfe");
  return requests_.get(key, [&] { return requests_for(finder_, wanted); });
}

Query Inflector::query(const Request& request, bool derived) const {
  Query asked = Finder::query();
  asked.segments = asked.paths = asked.strict = true;
  if (!derived) asked.letter_costs = request.letter_costs(codebook_);
  auto contradicts = [&](const Claim& claim) {
    return claim.operation == "U" &&
           all(claim.values, [&](auto& value) { return request.closed(claim.feature, value); });
  };
  for (u32 group = 0; group < machine_.flags.size(); ++group) {
    const bool closed = machine_.is(ANALYSIS_ONLY | FORGIVEN | (derived ? 0 : DERIVES), group) ||
                        (!machine_.is(NOTE, group) && any(codebook_.signatures[group].claims, contradicts));
    asked.modes += static_cast<char>(closed ? 0 : machine_.is(LEXICAL | NOTE, group) ? READ : SKIP);
  }
  return asked;
}

// For forms with `count` morphemes of the `counted` groups.
Lookup Inflector::counting(const Request& request, bool derived, u32 count, const std::string& counted) const {
  Query asked = query(request, derived);
  asked.faults = count;
  if (count) asked.costs = counted;
  for (std::size_t group = 0; !count && group < counted.size(); ++group)
    if (counted[group]) asked.modes[group] = 0;
  if (!request.conventional.empty()) std::replace(asked.letter_costs.begin(), asked.letter_costs.end(), '\1', '\0');
  if (derived || !count || request.tags.empty()) return Lookup(index(derived), asked);
  auto narrow = [&] {
    auto paths = std::make_shared<const Fst>(with_tags(codebook_, finder_.part<Repeatable>(), request.tags));
    return finder_.index(false, codebook_.bare_names, true, paths);
  };
  return Lookup(*narrowed_.get(joined(request.tags, "\n"), narrow), asked);
}

Inflector::Search Inflector::searching(const Request& request, u32 piled) const {
  return [this, &request, piled](bool derived) {
    auto make = [&] { return counting(request, derived, piled, finder_.part<Repeatable>().groups); };
    return request.lookups.get(std::to_string(2 * piled + derived), make);
  };
}

// Only those with as many faults as the lookup allows: the others were found by an earlier one.
Forms Inflector::found(const Lookup& lookup, const std::string& glosses) const {
  Forms forms;
  for (Row& row : finder_.ask(lookup, glosses, true))
    if (row.faults == lookup.query.faults)
      forms.push_back({std::move(row.text), row.weight, codebook_.segments(span(row.path))});
  return forms;
}

bool Inflector::derives(Span<Segment> segments) const {
  return any(segments, [&](const Segment& segment) { return machine_.is(DERIVES, segment.group); });
}

// The same for the forms of one lexeme.
std::string Inflector::identity(const Segments& segments) const {
  std::string key;
  for (const Segment& segment : segments)
    if (const Signature& own = codebook_.signatures[segment.group]; codebook_.is_lexical(segment))
      key += segment.gloss + '\0' + own.cls + '\0' + joined(own.tags, "\n") + '\0';
  return key;
}

Forms Inflector::forms_of(const Segments& lexical, const Lookup& lookup) const {
  Forms forms = found(lookup, spelling(lexical, &Segment::gloss));
  const std::string own = identity(lexical);
  erase_where(forms, [&](const Form& form) { return identity(form.segments) != own; });
  return forms;
}

Forms Inflector::all_forms(const std::string& lemma, const Search& search) const {
  Forms forms = found(*search(false), lemma);
  if (!machine_.has(DERIVES)) return forms;
  Strings lexemes;
  std::vector<Segments> latest;
  for (const Row& row : finder_.ask(finder_.analyses(), lemma)) {
    Segments lexical = codebook_.lexical(span(codebook_.segments(span(row.path))));
    if (!derives(span(lexical))) continue;
    const std::string key = identity(lexical);
    add_once(lexemes, key);
    latest.resize(lexemes.size());
    latest[static_cast<std::size_t>(std::find(lexemes.begin(), lexemes.end(), key) - lexemes.begin())] =
        std::move(lexical);
  }
  for (const Segments& lexical : latest)
    if (this->lemma(span(lexical)) == nfc(lemma)) extend(forms, forms_of(lexical, *search(true)));
  return forms;
}

// Where affixes only go before the stem, the word is cited as its stem is: Cree nôhtê-nipâw, as nipâw.
const Form& Inflector::citation(const Forms& forms, const Segments& lexical) const {
  const Segment& stem = lexical.back();
  if (machine_.is(DERIVES, stem.group) || spelling(lexical, &Segment::bare) != stem.bare) return forms[0];
  Forms cited = forms_of({stem}, *searching(anything_, 0)(true));
  erase_where(cited, [&](const Form& form) { return form.text != stem.bare; });
  if (cited.empty()) return forms[0];
  const std::vector<u32> place = position(in_order(std::move(cited))[0].segments);
  for (const Form& form : forms)
    if (position(form.segments) == place) return form;
  return forms[0];
}

std::string Inflector::lemma(Span<Segment> segments) const {
  std::string letters = derives(segments) ? derived_lemma(segments) : "";
  if (!letters.empty()) return letters;
  for (const Segment& segment : segments)
    if (codebook_.is_lexical(segment)) letters += segment.bare;
  return nfc(letters);
}

// A linking element, as in Zeitung-s-artikel, derives a stem that is no word, and is left out. A member that is still
// bound has its forms for a lemma.
std::string Inflector::member_lemma(Span<Segment> segments) const {
  for (; derives(segments); --segments.last) {
    if (std::string cited = derived_lemma(segments); !cited.empty()) return cited;
    if (!codebook_.is_lexical(segments.last[-1]) || segments.last[-1].bare.empty()) continue;
    Points letters;
    for (const Segment& segment : codebook_.lexical(segments))
      for (const FormSymbol& symbol : finder_.part<Surfaces>().symbols(codebook_.form(segment)))
        if (!symbol.abstract) letters += symbol.text;
    return nfc(encoded(letters));
  }
  return lemma(segments);
}

// Empty if these morphemes make no word by themselves.
std::string Inflector::derived_lemma(Span<Segment> segments) const {
  const Segments lexical = codebook_.lexical(segments);
  std::string groups;
  for (const Segment& segment : lexical) groups += std::to_string(segment.group) + ' ';
  return *lemmas_.get(groups + identity(lexical), [&] {
    if (auto alike = citing_.find(groups))
      if (Forms forms = forms_of(lexical, *alike); !forms.empty()) return in_order(std::move(forms))[0].text;
    const Forms forms = in_order(forms_of(lexical, *searching(anything_, 0)(true)));
    if (forms.empty()) return std::string();
    const Form& cited = citation(forms, lexical);
    // Words that are built alike are cited with the same affixes, so their paradigms need not be searched.
    citing_.get(groups, [&] {
      Query asked = query(anything_, true);
      for (u32 group = 0; group < asked.modes.size(); ++group)
        if (asked.modes[group] == SKIP &&
            !any(cited.segments, [&](const Segment& each) { return each.group == group; }))
          asked.modes[group] = 0;
      return Lookup(index(true), asked);
    });
    return cited.text;
  });
}

// The lemma of the whole word suits no member of a compound.
void Inflector::cite(std::vector<Member>& found, const Segments& segments) const {
  const auto hosts = std::count_if(found.begin(), found.end(), [](const Member& member) { return !member.clitic; });
  for (std::size_t at = 0; at < found.size(); ++at) {
    if (!found[at].derived) continue;
    const Segment *first = segments.data(),
                  *last = at + 1 < found.size() ? first + found[at + 1].morpheme : span(segments).last;
    found[at].lemma = hosts == 1 ? lemma(span(segments)) : member_lemma({first + found[at].morpheme, last});
  }
}

Forms Inflector::forms(const std::string& lemma, const Wanted& wanted) const {
  if (!machine_.has(LEXICAL))
    throw refused("the grammar has no lemmas\nMark the class of its stems: Class Stem 1 lemma");
  const std::shared_ptr<const Requests> ways = requests(wanted);
  for (const auto& request : *ways) {
    Forms forms = request->conventional.empty() ? matching(lemma, *request) : with_fewest_tags(lemma, *request);
    if (forms.empty()) continue;
    if (any(forms, [](const Form& form) { return !form.distance; }))
      erase_where(forms, [](const Form& form) { return form.distance; });
    if (request->tagset)  // which need not name every clitic
      drop_extras(
          forms, [](const Form& form) { return std::to_string(form.distance) + ' '; },
          [](const Segment& segment) { return segment.gloss; });
    std::vector<std::vector<u32>> places;
    for (const Form& form : forms) places.push_back(position(form.segments));
    return sorted(std::move(forms), [&](const Forms& each, std::size_t a, std::size_t b) {
      return std::tie(each[a].weight, each[a].distance, places[a], each[a].text) <
             std::tie(each[b].weight, each[b].distance, places[b], each[b].text);
    });
  }
  return {};
}

Strings Inflector::inflect(const std::string& lemma, const Wanted& wanted) const {
  Strings texts;
  for (Form& form : forms(lemma, wanted)) texts.push_back(std::move(form.text));
  return distinct(std::move(texts));
}

// The forms that meet the request with the fewest repeatable affixes.
Forms Inflector::matching(const std::string& lemma, const Request& request) const {
  const Repeatable& repeatable = finder_.part<Repeatable>();
  const u32 most = contains(repeatable.groups, 1) ? std::max(MOST_PILED, static_cast<u32>(request.tags.size())) : 0;
  for (u32 piled = 0; piled <= most; ++piled) {
    auto search = [&] { return all_forms(lemma, searching(request, piled)); };
    std::optional<Forms> forms = piled ? within_limits(search) : search();
    if (!forms) break;
    const std::size_t count = forms->size();
    const bool endless = any(*forms, [&](const Form& form) {
      return any(form.segments,
                 [&](const Segment& each) { return codebook_.is_lexical(each) && repeatable.stems[each.group]; });
    });
    if (endless)
      if (std::optional<Forms> few = if_few(lemma, request, FEW * count)) return std::move(*few);
    Forms met = meeting(std::move(*forms), request);
    if (!met.empty() || (count && !endless)) return endless ? without_extras(std::move(met)) : met;
  }
  return {};
}

// Where tags give the features, a form has others too, such as its gender. Clitics and variants have still more.
Forms Inflector::with_fewest_tags(const std::string& lemma, const Request& request) const {
  for (u32 further = 0; further <= MOST_FURTHER_TAGS; ++further) {
    const auto lookup = request.lookups.get("tags " + std::to_string(further), [&] {
      Query asked = query(request, false);
      asked.faults = further;
      return Lookup(by_lemma(), asked);
    });
    std::optional<Forms> forms = further ? within_limits([&] { return found(*lookup, lemma); }) : found(*lookup, lemma);
    if (!forms) break;
    if (Forms met = meeting(std::move(*forms), request); !met.empty()) return met;
  }
  return {};
}

// With repeatable affixes too, unless that makes more than `most` forms.
std::optional<Forms> Inflector::if_few(const std::string& lemma, const Request& request, u64 most) const {
  if (!request.tags.empty() || machine_.properties & OPEN_ENDED) return std::nullopt;
  auto search = [&](bool derived) {
    Query asked = query(request, derived);
    asked.most_results = most, asked.most_steps = std::min(asked.most_steps, 100000 + 50 * most);
    return std::make_shared<const Lookup>(index(derived), asked);
  };
  return within_limits([&] { return meeting(all_forms(lemma, search), request); });
}

Forms Inflector::meeting(Forms forms, const Request& request) const {
  Forms met;
  for (Form& form : forms)
    if (auto distance = request.distance(finder_, form.segments))
      met.emplace_back(std::move(form)).distance = *distance;
  return met;
}

// Less each form that is another with one more affix, where that affix changes no feature.
Forms Inflector::without_extras(Forms forms) const {
  auto features = [&](const Form& form) {
    Strings each;
    const std::shared_ptr<const Values> values = finder_.part<Features>().values(form.segments);
    for (const auto& [name, own] : *values) each.push_back(name + '=' + joined(own, "|") + '\n');
    sort_stably(each.begin(), each.end());
    return joined(each, "");
  };
  drop_extras(forms, features,
              [](const Segment& each) { return std::to_string(each.group) + ' ' + each.gloss + '\0'; });
  return forms;
}

Forms Inflector::shortest_forms(const std::string& lemma, const Wanted& wanted, std::size_t enough) const {
  const std::shared_ptr<const Request> request = requests(wanted)->back();
  const std::string counted = machine_.flagged(LEXICAL | UNSEEN | NOTE, 0, 1);
  Forms forms;
  for (u32 count = 0; count <= MOST_AFFIXES && forms.size() < enough; ++count) {
    std::optional<Forms> more = within_limits([&] { return found(counting(*request, false, count, counted), lemma); });
    if (!more) break;
    Forms met = meeting(std::move(*more), *request);
    if (!forms.empty() && forms.size() + met.size() > 5 * enough) break;
    extend(forms, std::move(met));
  }
  return forms;
}

// A circumfix's first half has neither gloss nor features, and does not count.
std::vector<u32> Inflector::position(const Segments& segments) const {
  std::vector<u32> groups;
  for (const Segment& each : segments)
    if (!codebook_.is_lexical(each) && (!each.gloss.empty() || !codebook_.signatures[each.group].claims.empty()))
      groups.push_back(each.group);
  return groups;
}

Forms Inflector::in_order(Forms forms) const {
  std::vector<std::vector<u32>> places;
  for (const Form& form : forms) places.push_back(position(form.segments));
  return sorted(std::move(forms), [&](const Forms& each, std::size_t a, std::size_t b) {
    return std::tie(places[a], each[a].weight, each[a].text) < std::tie(places[b], each[b].weight, each[b].text);
  });
}

}  // namespace kernel
