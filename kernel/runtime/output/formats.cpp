#include "runtime/output/formats.hpp"

#include "core/json.hpp"
#include "runtime/inflection/inflector.hpp"
#include "runtime/lenient/tolerance.hpp"
#include "runtime/words/surfaces.hpp"

namespace kernel {

namespace {

constexpr std::string_view RESERVED = "\\^$/<>@[]{}";
constexpr std::string_view IN_LEMMA =
    "\\^$/<>@[]{}*+#";  // there, * marks an unknown word, + joins two and # splits one

bool is_alphanumeric(char byte) { return static_cast<u8>((byte | 32) - 'a') < 26 || static_cast<u8>(byte - '0') < 10; }

// Then it needs no escape and no tidying. The bytes left out begin the blanks and controls beyond ASCII.
bool is_one_word(std::string_view text) {
  return all(text, [](char each) {
    const u8 byte = static_cast<u8>(each);
    return byte < 128 ? is_alphanumeric(each) : byte != 0xC2 && (byte < 0xE1 || byte > 0xE3);
  });
}

void write_escaped(std::string& out, std::string_view text, std::string_view signs) {
  if (all(text, [](char byte) { return byte & 0x80 || is_alphanumeric(byte); })) return void(out += text);
  for (char byte : text) {
    if (byte > 0 && !is_alphanumeric(byte) && contains(signs, byte)) out += '\\';
    out += byte;
  }
}

// Tags have no escapes.
void write_tag(std::string& out, std::string_view name, std::u32string_view signs) {
  if (all(name, is_alphanumeric)) return void(out += name);
  for (Point point : decoded(name)) append(out, is(SPACE, point) || among(signs, point) ? '_' : point);
}

// Tags that say how a reading was found, in letters that no stream reserves. Rules are not named.
Strings notes_on(const Reading& reading, bool marks_case) {
  if (reading.method == Method::EXACT || (reading.method == Method::CASE && !marks_case)) return {};
  Strings notes{name_of(reading.method)};
  for (const std::string& what : reading.forgiven)
    add_once(notes, "forgiven:" + joined(words_of(starts_with(what, SKIPPED_RULE) ? SKIPPED_RULE : what), "_"));
  return notes;
}

using Stretches = std::vector<std::pair<std::size_t, std::size_t>>;  // where each starts, and its size

// Keeps what was written since `start`, unless its first `size` bytes are those of something that is already `written`.
bool keep_if_new(std::string& out, std::size_t start, std::size_t size, Stretches& written) {
  auto same = [&](auto other) { return other.second == size && !out.compare(other.first, size, out, start, size); };
  if (any(written, same)) return out.resize(start), false;
  return written.emplace_back(start, size), true;
}

void write_flookup(std::string& out, const Style& style, std::string_view word, Span<Reading> readings) {
  auto column = [&](std::string_view text, const char* colour) {
    out.append("\t").append(style.colour ? colour : "").append(text).append(style.colour ? "\x1b[0m" : "");
  };
  std::unordered_map<std::string_view, bool> seen;
  for (const Reading& each : readings) {
    if (readings.size() > 1 && !seen.emplace(each.text, true).second) continue;
    out.append(word).append("\t").append(each.text);
    if (style.methods) column(name_of(each.method), "\x1b[2m");
    if (style.methods && !each.forgiven.empty()) column(joined(each.forgiven, "; "), "\x1b[2m");
    out += '\n';
  }
  if (!readings.size()) out += word, column("+?", "\x1b[31m"), out += '\n';
  out += '\n';
}

// Until this thread's next call.
std::vector<Member>& members_of(const Reading& reading) {
  static thread_local PerThread<std::pair<Members, Segments>> kept;
  auto& [held, segments] = kept.get();
  const Codebook& codebook = reading.finder->part<Codebook>();
  const bool decomposed = codebook.machine.decomposed;
  if (decomposed) segments = codebook.segments(span(reading.path));
  std::vector<Member>& members = decomposed ? held.of(codebook, segments) : held.of(codebook, span(reading.path));
  if (any(members, [](const Member& member) { return member.derived; }))
    reading.finder->part<Inflector>().cite(members, codebook.segments(span(reading.path)));
  return members;
}

// vislcg3 ends a quoted string at the first quote of a pair that a space follows; a lone quote stands bare.
std::string quotable(std::string_view text) {
  std::string line = one_line(text), out;
  write_escaped(out, line, contains(line, ' ') ? "\\\"" : "\\");
  return out;
}

// One in angle brackets would pass for a word form, so its first is escaped.
void write_base_form(std::string& out, std::string_view lemma) {
  if (is_one_word(lemma)) return out.append(1, '"').append(lemma).push_back('"');
  const std::string text = quotable(lemma);
  out.append(starts_with(text, "<") && ends_with(text, ">") ? "\"\\" : "\"").append(text).push_back('"');
}

// `take<vblex># out` is one lemma in two parts. GiellaLT's # between the members of a compound is Apertium's +.
bool continues_lemma(const Member& member) { return member.joiner == '#' && starts_with(member.lemma, " "); }

// The last member is the reading, and each one before it a subreading, one tab deeper.
void write_cohort(std::string& out, const Style& style, std::string_view word, Span<Reading> readings) {
  const std::string shown = quotable(word);
  if (shown.empty()) return void(out += '\n');
  out.append("\"<").append(shown).append(">\"\n");
  if (!readings.size()) write_base_form(out += '\t', word), out += " ?\n";
  static thread_local PerThread<std::pair<std::string, Stretches>> kept;
  auto& [keys, written] = kept.get();  // the keys are the readings without their weights
  keys.clear(), written.clear();
  for (const Reading& each : readings) {
    std::vector<Member>& members = members_of(each);
    const std::size_t start = keys.size();
    std::size_t first_end = 0, depth = 0;
    for (auto member = members.rbegin(); member != members.rend(); ++member) {
      if (continues_lemma(*member)) {
        member[1].lemma += '#' + member->lemma;
        member[1].tags.last = member->tags.last;
        continue;
      }
      write_base_form(keys.append(++depth, '\t'), member->lemma);
      for (std::string_view tag : member->tags) write_tag(keys += ' ', tag, U"\"\\");
      if (depth == 1) {
        for (const std::string& note : notes_on(each, style.marks_case)) keys.append(" <").append(note).push_back('>');
        first_end = keys.size();
      }
      keys += '\n';
    }
    if (!keep_if_new(keys, start, keys.size() - start, written)) continue;
    out.append(keys, start, first_end - start);
    if (each.weight != 0) out.append(" <W:").append(short_number(each.weight)).push_back('>');
    out.append(keys, first_end);
  }
}

void write_unit(std::string& out, const Style& style, std::string_view word, Span<Reading> readings) {
  const std::string shown = one_line(word);
  if (shown.empty()) return;
  write_escaped(out += '^', shown, RESERVED);
  if (!readings.size()) write_escaped(out += "/*", shown, RESERVED);
  static thread_local PerThread<Stretches> kept;
  Stretches& written = kept.get();
  written.clear();
  for (const Reading& each : readings) {
    const std::size_t start = out.size();
    write_apertium(out += '/', each, style.marks_case);
    if (readings.size() > 1) keep_if_new(out, start, out.size() - start, written);
  }
  out += '$';
}

// The parts of records that many share.
class Records {
 public:
  explicit Records(const Finder& finder) : features_(finder.part<Features>()) {
    for (const Signature& signature : finder.part<Codebook>().signatures) {
      std::string& text = classes.emplace_back(", \"cls\": ");
      write_json(text, signature.cls);
      write_json(text += ", \"tags\": ", signature.tags);
    }
  }

  // The features, and the tags that they give.
  std::shared_ptr<const std::pair<std::string, std::string>> described(const Segments& segments, Path path) const {
    return described_.get(features_.key(segments, path), [&] {
      std::string features, tags;
      write_features(features, features_.shown(segments));
      write_json(tags += "\"unimorph\": ", features_.tags(segments, "UniMorph"));
      write_json(tags += ", \"ud\": ", features_.tags(segments, "UD"));
      return std::pair(features, tags);
    });
  }

  Strings classes;  // by group

 private:
  const Features& features_;
  Cache<std::pair<std::string, std::string>> described_{50000};
};

}  // namespace

Format format_named(std::string_view name) {
  const Strings names{"flookup", "jsonl", "cg", "apertium"};
  if (const auto found = std::find(names.begin(), names.end(), name); found != names.end())
    return static_cast<Format>(found - names.begin());
  throw refused("no format is called " + quoted(name) + "\nThe formats are " + joined(names, ", ") + ".");
}

std::string one_line(std::string_view text) {
  if (is_one_word(text)) return std::string(text);
  std::string line = mapped(text, [](Point point, std::string& out) {
    if (!is(SPACE, point) && !is_control(point)) append(out, point);
    else if (!out.empty() && out.back() != ' ') out += ' ';
  });
  if (ends_with(line, " ")) line.pop_back();
  return line;
}

void write_features(std::string& out, const NamedValues& features) {
  out += '{';
  for (const auto& pair : features) {
    write_json(out += &pair == features.data() ? "" : ", ", pair.first);
    write_json(out += ": ", pair.second);
  }
  out += '}';
}

void write_apertium(std::string& out, const Reading& reading, bool marks_case) {
  const std::vector<Member>& members = members_of(reading);
  auto tag = [&](std::string_view name) { write_tag(out += '<', name, U"\\^$/<>"), out += '>'; };
  for (const Member& member : members) {
    if (&member != members.data()) out += continues_lemma(member) ? '#' : '+';
    write_escaped(out, member.lemma, IN_LEMMA);
    for (std::string_view name : member.tags) tag(name);
  }
  for (const std::string& note : notes_on(reading, marks_case)) tag(note);
}

void write_record(std::string& out, const Reading& reading, std::string_view word, bool surfaces) {
  const Finder& finder = *reading.finder;
  const Codebook& codebook = finder.part<Codebook>();
  const Records& records = finder.part<Records>();
  const Segments segments = codebook.segments(span(reading.path));
  const auto described = records.described(segments, span(reading.path));
  write_json(out += "{\"text\": ", reading.text);
  write_json(out += ", \"lemma\": ", finder.part<Inflector>().lemma(span(segments)));
  write_json(out += ", \"weight\": ", reading.weight);
  out.append(", \"features\": ").append(described->first).append(", \"morphemes\": [");
  Strings letters;
  if (surfaces)
    letters = finder.part<Surfaces>().of(reading.path, reading.spelt.empty() ? nfc(word) : reading.spelt, nfc(word));
  for (std::size_t at = 0; at < segments.size(); ++at) {
    write_json(out += at ? ", {\"gloss\": " : "{\"gloss\": ", segments[at].gloss);
    write_json(out += ", \"form\": ", codebook.form(segments[at]));
    out += records.classes[segments[at].group];
    if (std::string_view meaning = codebook.meaning(segments[at]); !meaning.empty())
      write_json(out += ", \"meaning\": ", meaning);
    if (surfaces) write_json(out += ", \"surface\": ", letters[at]);
    out += '}';
  }
  out.append("], ").append(described->second).append(", \"method\": \"").append(name_of(reading.method));
  write_json(out += "\", \"forgiven\": ", reading.forgiven);
  out += codebook.is_variant(span(reading.path)) ? ", \"variant\": true}" : "}";
}

void write_word(std::string& out, const Style& style, std::string_view word, Span<Reading> readings) {
  if (style.format == Format::FLOOKUP) return write_flookup(out, style, word, readings);
  const std::size_t start = out.size();
  if (style.format == Format::CG) write_cohort(out, style, word, readings);
  else if (style.format == Format::APERTIUM) write_unit(out, style, word, readings);
  else {
    out += '[';
    for (const Reading& each : readings)
      write_record(out += &each == readings.first ? "" : ", ", each, word, style.surfaces);
    out += ']';
  }
  if (readings.size() && readings.first->finder->wildcard)
    Wildcard::unmask(out, readings.first->finder->wildcard.strangers(word), start);
}

}  // namespace kernel
