#include "runtime/output/lines.hpp"

#include "core/json.hpp"
#include "core/unicode.hpp"

namespace kernel {

namespace {

class Answerer {
 public:
  Answerer(const Analyzer& analyzer, const Job& job, Answers& answers)
      : analyzer_(analyzer), finder_(analyzer.finder()), job_(job), answers_(answers) {
    if (!job.generate) style_.format = job.format, style_.methods = job.options.lenient();
    style_.colour = job.colour && style_.methods;
  }

  // Most lines are as the machine spells them, and are searched in batches.
  void answer(std::string_view block) {
    const std::vector<std::string_view> lines = lines_of(block);
    const bool plain = style_.format == Format::FLOOKUP;
    if (style_.methods || finder_.machine.decomposed) {
      for (std::string_view line : lines) answer_slowly(line), ++answers_.lines;
      return;
    }
    const std::shared_ptr<const Lookup> held = job_.generate ? nullptr : finder_.best(job_.options.best, !plain);
    Lookup::Loan desk(held ? *held : finder_.words());
    desk->series.start(span(lines));
    const char* end = block.data() + block.size();
    for (std::string_view line : lines) {
      desk->results.clear();
      try {
        desk->series.next(desk->results);
        if (!finder_.suffices(line, desk->results, span(desk->results.items))) answer_slowly(line);
        else if (plain) print(line, static_cast<std::size_t>(end - line.data()) >= line.size() + SLACK, desk->results);
        else write(line, readings_in(desk->results), "");
      } catch (const Overflow& overflow) {
        write(encoded(decoded(line)), {},
              limits::named(overflow.what()).error(plain ? "this line" : quoted(line)).what());
      }
      ++answers_.lines;
    }
  }

 private:
  // As `write` does for flookup, in a third of the time.
  void print(std::string_view line, bool has_slack, const Results& results) {
    if (!has_slack) copy_.cut(0), copy_.append(line), line = copy_.view();
    Buffer& out = answers_.output;
    for (const Results::Item& item : results.items) {
      const std::string_view text = results.text(item);
      char* end = copy_piece(out.room(line.size() + text.size() + 2), line);
      *end++ = '\t';
      end = copy_piece(end, text);
      *end++ = '\n';
      out.wrote(end);
    }
    if (results.items.empty()) out.append_piece(line), out.append("\t+?\n");
    out.append("\n");
  }

  Span<Reading> readings_in(const Results& results) {
    if (readings_.size() < results.items.size()) readings_.resize(results.items.size(), {&finder_, "", 0, {}});
    Reading* next = readings_.data();
    for (const Results::Item& item : results.items) {
      next->text = results.text(item), next->weight = item.rank.weight;
      next++->path.assign(results.path(item).begin(), results.path(item).end());
    }
    return {readings_.data(), next};
  }

  void answer_slowly(std::string_view line) {
    if (!is_utf8(line)) return write(encoded(decoded(line)), {}, BAD_ENCODING);
    Readings found;
    const std::string problem = limit_passed([&] { found = look_up(line); });
    write(line, span(found), problem);
  }

  Readings look_up(std::string_view line) const {
    Readings found;
    if (job_.generate) {
      for (std::string& word : generated(finder_, line)) found.push_back({&finder_, std::move(word), 0, {}});
    } else if (style_.format == Format::FLOOKUP && !style_.methods) {
      for (Row& row : finder_.as_typed(*finder_.best(job_.options.best, false), line))
        found.push_back(reading_of(finder_, std::move(row)));
    } else {  // a comma is not a typo for "a"
      found =
          has(LETTER, line) ? analyzer_.analyze(line, job_.options) : exact_readings(finder_, line, job_.options.best);
    }
    return found;
  }

  template <class Work>
  static std::string limit_passed(Work work) {
    try {
      return work(), "";
    } catch (const Error& error) {
      if (error.kind != Error::LIMIT) throw;
      return error.what();
    }
  }

  void write(std::string_view line, Span<Reading> readings, const std::string& problem) {
    const bool json = style_.format == Format::JSONL;
    text_.clear();
    if (json) write_json(text_ += "{\"word\": ", line), text_ += ", \"analyses\": ";
    if (std::string passed = limit_passed([&] { write_word(text_, style_, line, readings); }); !passed.empty())
      return write(line, {}, passed);  // a lemma and features are worked out only now
    if (json && !problem.empty()) write_json(text_ += ", \"error\": ", halves(problem, '\n').first);
    text_ += json ? "}\n" : style_.format == Format::APERTIUM ? "\n" : "";
    answers_.output.append(text_);
    if (!problem.empty()) answers_.problems.emplace_back(answers_.lines, problem);
  }

  const Analyzer& analyzer_;
  const Finder& finder_;
  const Job& job_;
  Answers& answers_;
  Style style_;
  Buffer copy_;
  Readings readings_;
  std::string text_;
};

}  // namespace

void answer_lines(const Analyzer& analyzer, const Job& job, std::string_view block, Answers& answers) {
  answers.output.cut(0), answers.lines = 0, answers.problems.clear();
  Answerer(analyzer, job, answers).answer(block);
}

}  // namespace kernel
