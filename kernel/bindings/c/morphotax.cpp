#include "bindings/c/handles.hpp"
#include "core/json.hpp"
#include "core/unicode.hpp"
#include "runtime/inflection/cells.hpp"
#include "runtime/output/lines.hpp"

using namespace kernel;

namespace {

// Not a string: there may be no memory left for one.
thread_local char last_error[2048];

morphotax_status failed(morphotax_status status, std::string_view message) {
  std::size_t size = std::min(message.size(), sizeof last_error - 1);
  while (size && size < message.size() && (message[size] & 0xC0) == 0x80) --size;
  *std::copy_n(message.data(), size, last_error) = 0;
  return status;
}

morphotax_analyzer* opened(const Bytes& file, const std::string& name) {
  return new morphotax_analyzer{std::make_shared<Analyzer>(std::make_shared<Finder>(Machine::parse(file, name)))};
}

const Finder& finder_of(const morphotax_analyzer* analyzer) { return given(analyzer).shared->finder(); }

Options options_of(const morphotax_analyzer* analyzer, const char* fallback, size_t best) {
  Options options;
  options.best = best;
  if (fallback)
    options.fallback = *fallback ? methods_named(given_text(fallback)) : given(analyzer).shared->usual_fallback();
  return options;
}

Wanted wanted_of(const Finder& finder, const char* features) {
  Strings items = split(given_text(features ? features : ""), ';');
  erase_where(items, [](const std::string& item) { return item.empty(); });
  return written_features(items, finder.part<Codebook>());
}

std::string paradigm_json(std::string_view lemma, const Cells& found) {
  std::string out;
  write_json(out += "{\"lemma\": ", lemma);
  out.append(", \"complete\": ").append(found.complete ? "true" : "false").append(", \"cells\": [");
  for (const Cell& cell : found.cells) {
    write_json(out += &cell == found.cells.data() ? "{\"labels\": " : ", {\"labels\": ", cell.labels);
    write_features(out += ", \"features\": ", cell.features);
    write_json(out += ", \"forms\": ", cell.forms);
    out += '}';
  }
  return out + "]}";
}

template <class Describe>
morphotax_status described(morphotax_results* results, size_t index, const char** text, Describe describe) {
  return guarded(text, [&] {
    if (index >= given(results).readings.size() || !results->readings[index].finder)
      throw refused("the list has no reading at this index");
    const Reading& reading = results->readings[index];
    return results->lent.emplace_back(reading.finder->wildcard.restored(describe(reading), results->word)).c_str();
  });
}

}  // namespace

morphotax_status kernel::failure() noexcept {
  try {
    throw;
  } catch (const Error& error) {
    constexpr morphotax_status STATUSES[] = {MORPHOTAX_BAD_REQUEST, MORPHOTAX_BAD_FILE, MORPHOTAX_LIMIT,
                                             MORPHOTAX_BAD_ENCODING};
    return failed(STATUSES[error.kind], error.what());
  } catch (const Overflow&) {
    return failed(MORPHOTAX_LIMIT, "an automaton is too large");
  } catch (const std::bad_alloc&) {
    return failed(MORPHOTAX_NO_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return failed(MORPHOTAX_FAULT, error.what());
  } catch (...) {
    return failed(MORPHOTAX_FAULT, "an unknown fault");
  }
}

std::string_view kernel::given_text(const char* text) {
  if (!is_utf8(&given(text))) throw Error(Error::ENCODING, quoted(text) + " is not valid UTF-8");
  return text;
}

const char* morphotax_version(void) { return MORPHOTAX_VERSION; }
const char* morphotax_error(void) { return last_error; }

morphotax_status morphotax_open(const char* path, morphotax_analyzer** analyzer) {
  return guarded(analyzer, [&] { return opened(Bytes::of_file(&given(path)), encoded(decoded(path))); });
}

morphotax_status morphotax_open_memory(const void* data, size_t size, const char* name, morphotax_analyzer** analyzer) {
  return guarded(analyzer, [&] {
    const std::string shown(given_text(name ? name : "the analyzer"));
    if (size > limits::FILE_SIZE.value()) throw limits::FILE_SIZE.error(shown);
    return opened(Bytes::copy_of({size ? &given(static_cast<const char*>(data)) : "", size}), shown);
  });
}

void morphotax_close(morphotax_analyzer* analyzer) { delete analyzer; }

morphotax_status morphotax_analyze(const morphotax_analyzer* analyzer, const char* word, const char* fallback,
                                   size_t best, morphotax_results** results) {
  return listed(results, [&](morphotax_results& made) {
    made.analyzer = given(analyzer).shared, made.word = given_text(word);
    made.readings = made.analyzer->analyze(made.word, options_of(analyzer, fallback, best));
  });
}

morphotax_status morphotax_generate(const morphotax_analyzer* analyzer, const char* analysis,
                                    morphotax_results** results) {
  return listed(results, [&](morphotax_results& made) {
    for (std::string& word : generated(finder_of(analyzer), given_text(analysis))) made.add(std::move(word));
  });
}

morphotax_status morphotax_inflect(const morphotax_analyzer* analyzer, const char* lemma, const char* features,
                                   morphotax_results** results) {
  return listed(results, [&](morphotax_results& made) {
    const Finder& finder = finder_of(analyzer);
    for (std::string& form :
         finder.part<Inflector>().inflect(std::string(given_text(lemma)), wanted_of(finder, features)))
      made.add(std::move(form));
  });
}

morphotax_status morphotax_paradigm(const morphotax_analyzer* analyzer, const char* lemma, const char* features,
                                    morphotax_results** results) {
  return listed(results, [&](morphotax_results& made) {
    const Finder& finder = finder_of(analyzer);
    const std::string cited(given_text(lemma));
    made.add(paradigm_json(cited, cells_of(finder, cited, wanted_of(finder, features))));
  });
}

morphotax_status morphotax_render(const morphotax_analyzer* analyzer, const char* lines, const char* format,
                                  const char* fallback, size_t best, morphotax_results** results) {
  return listed(results, [&](morphotax_results& made) {
    Answers answers;
    const Job job{options_of(analyzer, fallback, best), format_named(given_text(format))};
    answer_lines(*given(analyzer).shared, job, &given(lines), answers);
    made.add(std::string(answers.output.view()));
    for (const auto& [line, problem] : answers.problems)
      made.add("input line " + std::to_string(line + 1) + ": " + problem);
  });
}

size_t morphotax_count(const morphotax_results* results) { return results ? results->readings.size() : 0; }

const char* morphotax_text(const morphotax_results* results, size_t index) {
  return index < morphotax_count(results) ? results->readings[index].text.c_str() : nullptr;
}

double morphotax_weight(const morphotax_results* results, size_t index) {
  return index < morphotax_count(results) ? results->readings[index].weight : 0;
}

morphotax_status morphotax_lemma(morphotax_results* results, size_t index, const char** lemma) {
  return described(results, index, lemma, [](const Reading& reading) {
    return reading.finder->part<Inflector>().lemma(span(reading.finder->part<Codebook>().segments(span(reading.path))));
  });
}

morphotax_status morphotax_json(morphotax_results* results, size_t index, const char** json) {
  return described(results, index, json, [&](const Reading& reading) {
    std::string out;
    write_record(out, reading, results->word, true);
    return out;
  });
}

void morphotax_free(morphotax_results* results) { delete results; }
