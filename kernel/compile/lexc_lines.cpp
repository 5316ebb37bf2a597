#include "compile/lexc_lines.hpp"

#include <algorithm>
#include <array>

namespace kernel {

namespace {

constexpr std::array<bool, 256> ENDS_A_WORD = [] {
  std::array<bool, 256> ends{};
  for (char each : std::string_view(" \t%:;!\"<")) ends[static_cast<u8>(each)] = true;
  return ends;
}();

bool begins_character(char byte) { return (static_cast<u8>(byte) & 0xC0) != 0x80; }

std::string_view take(std::string_view& rest, std::size_t size) {
  const std::string_view taken = rest.substr(0, size);
  rest.remove_prefix(taken.size());
  return taken;
}

bool take_sign(std::string_view& rest, char sign) { return !rest.empty() && rest[0] == sign && take(rest, 1).size(); }

bool take_spaces(std::string_view& rest) {
  std::size_t size = 0;
  while (size < rest.size() && (rest[size] == ' ' || rest[size] == '\t')) ++size;
  return take(rest, size).size();
}

std::string_view take_word(std::string_view& rest, bool with_escapes) {
  std::size_t size = 0;
  while (size < rest.size()) {
    if (!ENDS_A_WORD[static_cast<u8>(rest[size])]) ++size;
    else if (with_escapes && rest[size] == '%' && size + 1 < rest.size()) size += 2;
    else break;
  }
  return take(rest, size);
}

std::string_view direction_in(std::string_view comment) {
  for (std::size_t at = 0; (at = comment.find("Dir/", at)) != comment.npos; ++at)
    if (std::string_view way = comment.substr(at + 4, 2); way == "LR" || way == "RL") return way;
  return {};
}

}  // namespace

LexcLines::LexcLines(std::string text, std::vector<std::string> keywords)
    : text_(std::move(text)), keywords_(std::move(keywords)) {
  require(!text_.empty() && text_.back() == '\n' && text_.size() < NONE, "the text is not whole lines");
}

bool LexcLines::parse(std::string_view rest, Line& line) const {
  const bool indented = take_spaces(rest);
  if (!rest.empty() && rest[0] != '!') {
    line.upper = line.lower = take_word(rest, true);
    const bool stands_apart = rest.substr(0, 1).find_first_of(" \t;") == 0, paired = take_sign(rest, ':');
    if (paired) line.lower = take_word(rest, true);
    if (take_spaces(rest)) line.continuation = take_word(rest, false);
    const bool has_sides = !line.continuation.empty();
    if (stands_apart && (has_sides || !indented) && std::count(keywords_.begin(), keywords_.end(), line.upper))
      return false;
    if (!has_sides) {
      if (paired || line.upper.empty() || line.upper.find('%') != line.upper.npos) return false;
      line = {{}, {}, line.upper, {}, {}};
    }
    take_spaces(rest);
    if (take_sign(rest, '"')) {
      line.gloss = take(rest, rest.find('"'));
      take_sign(rest, '"'), take_spaces(rest);
    }
    if (!take_sign(rest, ';')) return false;
    take_spaces(rest);
  }
  line.comment = rest;
  return rest.empty() || rest[0] == '!';
}

PlainEntries LexcLines::read(u32 position, u32 number, u32 first) {
  if (position < position_) byte_ = position_ = 0;
  for (; byte_ < text_.size() && (position_ < position || !begins_character(text_[byte_])); ++byte_)
    position_ += begins_character(text_[byte_]);
  PlainEntries found;
  for (Pulse pulse; byte_ < text_.size(); ++number) {
    pulse.tick();
    const std::string_view whole(&text_[byte_], text_.find('\n', byte_) - byte_);
    Line line;
    if (!parse(whole, line)) break;
    if (!line.continuation.empty()) {
      const u32 entry = first + static_cast<u32>(found.lines.size());
      if (entry > first) found.uppers += '\n', found.lowers += '\n';
      found.uppers += line.upper, found.lowers += line.lower;
      found.continuations.push_back(line.continuation);
      found.lines.push_back(number), found.starts.push_back(position_);
      if (!line.gloss.empty()) found.glosses.emplace_back(entry, line.gloss);
      if (std::string_view way = direction_in(line.comment); !way.empty()) found.directions.emplace_back(entry, way);
    }
    byte_ += whole.size() + 1;
    position_ += static_cast<u32>(std::count_if(whole.begin(), whole.end(), begins_character)) + 1;
  }
  found.end = position_, found.end_line = number;
  return found;
}

}  // namespace kernel
