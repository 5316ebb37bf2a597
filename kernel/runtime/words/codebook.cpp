#include "runtime/words/codebook.hpp"

#include "core/json.hpp"
#include "core/unicode.hpp"

namespace kernel {

namespace {

constexpr std::string_view ANY_GLOSS{"\0", 1};  // of a morpheme that is a regular expression or a transducer
constexpr char BY_LETTERS = '\1';               // before a gloss without its tags, which rules may change

std::string meaning_key(std::int64_t mark, std::string_view gloss) { return std::to_string(mark) + ' ' + nfc(gloss); }

}  // namespace

const Strings* find(const Values& values, std::string_view name) {
  for (const auto& [each, own] : values)
    if (each == name) return &own;
  return nullptr;
}

Strings& entry(Values& values, std::string_view name) {
  for (auto& [each, own] : values)
    if (each == name) return own;
  return values.emplace_back(name, Strings()).second;
}

std::string_view tag_name(std::string_view symbol) {
  for (const char* pair : {"<>", "[]", "{}"})
    if (symbol.size() > 2 && symbol.front() == pair[0] && symbol.back() == pair[1])
      return symbol.substr(1, symbol.size() - 2);
  const std::size_t first = symbol.find_first_not_of('+');
  return first == symbol.npos ? symbol : symbol.substr(first, symbol.find_last_not_of('+') + 1 - first);
}

Codebook::Codebook(const Finder& finder) : machine(finder.machine) {
  reading(machine.name, "the details of its morphemes", [&] { read_details(); });
}

void Codebook::read_details() {
  const Json details = Json::parse(machine.details.read().view);
  for (const Json& row : details["signatures"].items()) {
    const auto& parts = row.items(3);
    Signature& added = signatures.emplace_back(Signature{parts[0].text(), distinct(parts[1].texts()), {}});
    sort_stably(added.tags.begin(), added.tags.end());
    for (const Json& claim : parts[2].items())
      added.claims.push_back({claim.items(3)[0].text(), claim.items()[1].text(), claim.items()[2].texts()});
  }
  rules = details["rules"].texts(), hidden = details["hidden"].texts();
  for (const Json& row : details["edits"].items()) edits.push_back({row.items(2)[0].integer(), row.items()[1].text()});
  for (const Json& feature : details["features"].members()) declared.emplace_back(feature.key, feature.texts());
  for (const Json& row : details["tags"].items()) {
    const auto& parts = row.items(4);
    TagRule rule{parts[1].texts(), parts[2].truth(), {}};
    for (const Json& pair : parts[3].items()) entry(rule.values, pair.items(2)[0].text()) = pair.items(2)[1].texts();
    if (!tagset(parts[0].text())) tagsets.emplace_back(parts[0].text(), Tagset());
    for (auto& [name, own] : tagsets)
      if (name == parts[0].text()) own.push_back(rule);
  }
  const std::string notes = machine.flagged(NOTE),
                    fitting = std::string(signatures.size(), 0) + std::string(rules.size(), 1);
  require((notes == fitting || notes == fitting + '\1') && edits.size() == machine.groups.size(),
          "they do not fit the transducer");  // one more note may carry the weights of rules

  Strings labels = details.find("labels") ? details["labels"].texts() : Strings();
  sort_stably(labels.begin(), labels.end());
  bare_names = machine.names;
  for (std::string& name : bare_names) {
    const bool bracketed = name.size() > 2 && name.front() == '<' && name.back() == '>';
    if (name.empty() || (!bracketed && !std::binary_search(labels.begin(), labels.end(), name))) continue;
    tags_.add(tag_symbols.emplace_back(name));
    name.clear();
  }
  letters = Pieces(bare_names);
  for (const std::string& name : machine.names) tag_names.push_back(tag_name(name));
}

Segments Codebook::segments(Path path) const {
  Segments found;
  found.reserve(8);
  const Label* first = path.first;
  for (const Label& label : path) {
    if (!is_mark(label) || !ends_morpheme(label)) continue;
    Segment& next = found.emplace_back();
    next.group = machine.groups[next.mark = label - MARK];
    for (; first != &label; ++first) {
      if (is_mark(*first)) continue;
      const std::string& name = machine.names[*first];
      if (name.size() == 1) next.gloss += name[0];
      else next.gloss += name;
      if (letters[*first].size() == 1) next.bare += name[0];
      else next.bare += letters[*first];
    }
    if (machine.decomposed) next.gloss = nfc(next.gloss), next.bare = nfc(next.bare);
  }
  return found;
}

std::string Codebook::form(const Segment& segment) const {
  const FormEdit& edit = edits[segment.mark];
  std::string_view kept = edit.cut < 0 ? segment.bare : segment.gloss;
  for (std::int64_t cut = edit.cut < 0 ? UNRECORDED - edit.cut : edit.cut; cut && !kept.empty(); kept.remove_suffix(1))
    cut -= (kept.back() & 0xC0) != 0x80;
  return std::string(kept) + edit.added;
}

// Where entries share mark and gloss, as lexc's homographs do, semicolons join their meanings.
Codebook::Meanings Codebook::read_meanings() const {
  Meanings found{{}, std::vector<bool>(edits.size())};
  const std::optional<Bytes> stored = machine.attachment("meanings");
  if (!stored) return found;
  const Json columns = Json::parse(stored->view);
  const auto& marks = columns["marks"].items();
  const auto &glosses = columns["glosses"].items(marks.size()), &meanings = columns["meanings"].items(marks.size());
  std::unordered_map<std::string, std::string> seen;
  for (std::size_t at = 0; at < marks.size(); ++at) {
    const std::string key = meaning_key(marks[at].integer(), glosses[at].text()), &meaning = meanings[at].text();
    if (u64 mark = static_cast<u64>(marks[at].integer()); mark < edits.size()) found.marks[mark] = true;
    auto [known, added] = found.by_key.emplace(key, meaning);
    if (added) continue;
    const std::string& first = seen.emplace(key, known->second).first->second;
    if (meaning != first && seen.emplace(key + '\n' + meaning, "").second) known->second += "; " + meaning;
  }
  return found;
}

// A gloss that rules have changed is known by its letters.
std::string_view Codebook::meaning(const Segment& segment) const {
  const Meanings& known = meanings_.get(
      [&] { return reading(machine.name, "the meanings of its morphemes", [&] { return read_meanings(); }); });
  if (!known.marks[segment.mark]) return "";
  for (const std::string& gloss : {segment.gloss, BY_LETTERS + segment.bare, std::string(ANY_GLOSS)})
    if (auto found = known.by_key.find(meaning_key(segment.mark, gloss)); found != known.by_key.end())
      return found->second;
  return "";
}

Segments Codebook::lexical(Span<Segment> segments) const {
  Segments found;
  for (const Segment& segment : segments)
    if (is_lexical(segment)) found.push_back(segment);
  return found;
}

bool Codebook::is_variant(Path path) const {
  return any(path,
             [&](Label label) { return is_mark(label) && machine.is(ANALYSIS_ONLY, machine.groups[label - MARK]); });
}

void Codebook::add_pieces(std::string_view gloss, std::vector<Piece>& pieces) const {
  std::size_t done = 0;
  for (std::size_t at = 0; at < gloss.size();) {
    const std::size_t size = tags_.longest(gloss.substr(at));
    if (size && at > done) pieces.push_back({gloss.substr(done, at - done), false});
    if (size) pieces.push_back({tag_name(gloss.substr(at, size)), true}), done = at + size;
    at += size ? size : 1;
  }
  if (done < gloss.size()) pieces.push_back({gloss.substr(done), false});
}

Strings Codebook::tags_in(const Segments& segments) const {
  std::vector<Piece> pieces;
  for (const Segment& segment : segments) add_pieces(segment.gloss, pieces);
  Strings tags;
  for (const Piece& piece : pieces)
    if (piece.is_tag) tags.emplace_back(piece.text);
  return tags;
}

const Tagset* Codebook::tagset(std::string_view name) const {
  for (const auto& [each, own] : tagsets)
    if (each == name) return &own;
  return nullptr;
}

}  // namespace kernel
