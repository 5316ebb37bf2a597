// The Python module: readings as objects, the Analyzer, and the formats.
#include "bindings/python/finder.hpp"

#include <structmember.h>

#include "runtime/output/lines.hpp"

namespace kernel {

using namespace nb::literals;

namespace {

// Fills the slots of Python's `Analysis` from here. That halves the cost of a lookup, against an __init__.
enum Slot { TEXT, WEIGHT, PATH, OWNER, WORD, SPELT, METHOD, FORGIVEN_, SLOTS };
PyTypeObject* analysis_class = nullptr;
Py_ssize_t offsets[SLOTS];

void set_analysis_class(nb::type_object type) {
  const char* names[] = {"text", "weight", "_path", "_owner", "_word", "_spelt", "_method", "_forgiven"};
  for (int slot = 0; slot < SLOTS; ++slot) {
    nb::object descriptor = type.attr(names[slot]);
    require(Py_IS_TYPE(descriptor.ptr(), &PyMemberDescr_Type), "the class lacks a slot");
    offsets[slot] = reinterpret_cast<PyMemberDescrObject*>(descriptor.ptr())->d_member->offset;
  }
  analysis_class = reinterpret_cast<PyTypeObject*>(type.release().ptr());
}

void fill(nb::handle object, Slot slot, nb::object value) {
  *reinterpret_cast<PyObject**>(reinterpret_cast<char*>(object.ptr()) + offsets[slot]) = value.release().ptr();
}

nb::object analysis(std::string_view text, double weight, Span<Label> path, nb::handle owner, nb::handle word) {
  require(analysis_class, "the class of analyses has not been set");
  nb::object object = nb::steal(PyType_GenericAlloc(analysis_class, 0));
  if (!object.is_valid()) throw nb::python_error();
  static const nb::handle no_weight = nb::float_(0.0).release();
  fill(object, TEXT, text_object(text));
  fill(object, WEIGHT, weight == 0 ? nb::borrow(no_weight) : nb::float_(weight));
  fill(object, PATH, path_object(path));
  fill(object, OWNER, nb::borrow(owner));
  fill(object, WORD, nb::borrow(word));
  return object;
}

// Of the items from `first` to `last`, which a batch has found for the word as it stands.
nb::list exact_analyses(nb::handle owner, const Finder& finder, nb::handle word, const Results& results,
                        std::size_t first, std::size_t last) {
  if (!finder.suffices(typed(word), results, {results.items.data() + first, results.items.data() + last}))
    return analyses_of(exact_readings(finder, typed(word)), word);
  nb::list list = nb::steal<nb::list>(PyList_New(static_cast<Py_ssize_t>(last - first)));
  if (!list.is_valid()) throw nb::python_error();
  for (std::size_t at = first; at < last; ++at) {
    const Results::Item& item = results.items[at];
    nb::object made = analysis(results.text(item), item.rank.weight, results.path(item), owner, word);
    PyList_SET_ITEM(list.ptr(), static_cast<Py_ssize_t>(at - first), made.release().ptr());
  }
  return list;
}

Reading reading_from(nb::handle object) {
  const Finder& finder = nb::cast<const Finder&>(object.attr("_owner"));
  return {&finder,
          nb::cast<std::string>(object.attr("text")),
          nb::cast<double>(object.attr("weight")),
          path_of(finder, nb::bytes(object.attr("_path"))),
          methods_named(utf8(object.attr("method")))[0],
          nb::cast<Strings>(object.attr("forgiven")),
          nb::cast<std::string>(nb::getattr(object, "_spelt", nb::str("")))};
}

nb::str written(std::string_view format, const nb::str& word, nb::handle analyses, bool methods, bool colour,
                bool marks_case, bool surfaces) {
  Readings readings;
  for (nb::handle each : analyses) readings.push_back(reading_from(each));
  std::string out;
  const nb::bytes spelling(word.attr("encode")("utf-8", "replace"));
  write_word(out, {format_named(format), methods, colour, marks_case, surfaces}, view(spelling), span(readings));
  return text_object(out);
}

Options options_of(bool tolerant, std::string_view fallback, u32 edits, u64 best) {
  return {tolerant, fallback.empty() ? std::vector<Method>() : methods_named(fallback), edits, best};
}

nb::tuple lines(const Analyzer& analyzer, const nb::bytes& block, const Job& job) {
  static thread_local PerThread<std::unique_ptr<Answers>> own;  // as fresh memory is slow to touch
  std::unique_ptr<Answers>& kept = own.get();
  std::unique_ptr<Answers> answers = kept ? std::move(kept) : std::make_unique<Answers>();
  {
    const std::string_view input = view(block);
    nb::gil_scoped_release release;
    answer_lines(analyzer, job, input, *answers);
  }
  kept = std::move(answers);
  return nb::make_tuple(bytes_object(kept->output.view()), kept->lines, kept->problems);
}

}  // namespace

nb::list analyses_of(const Readings& readings, nb::handle word) {
  nb::list list;
  for (const Reading& each : readings) {
    nb::object made = analysis(each.text, each.weight, span(each.path), nb::find(*each.finder), word);
    if (!each.spelt.empty()) fill(made, SPELT, text_object(each.spelt));
    if (each.method != Method::EXACT) fill(made, METHOD, nb::str(name_of(each.method)));
    if (!each.forgiven.empty()) fill(made, FORGIVEN_, nb::tuple(nb::cast(each.forgiven)));
    list.append(made);
  }
  return list;
}

nb::list analyze_exactly(nb::handle owner, nb::handle word) {
  const Finder& finder = *nb::inst_ptr<Finder>(owner);
  if (!finder.machine.decomposed) {
    try {
      Lookup::Loan loan(finder.analyses());
      const Results& results = loan.find(typed(word));
      return exact_analyses(owner, finder, word, results, 0, results.items.size());
    } catch (const Overflow&) {  // asked again below, where it is put into words
    }
  }
  return analyses_of(exact_readings(finder, typed(word)), word);
}

nb::list analyze_many(nb::handle owner, const nb::tuple& words) {
  const Finder& finder = *nb::inst_ptr<Finder>(owner);
  std::vector<std::string_view> inputs;
  for (nb::handle word : words) inputs.push_back(typed(word));
  Results results;
  std::vector<std::size_t> ends{0};
  try {
    nb::gil_scoped_release release;
    Lookup::Loan loan(finder.analyses());
    loan->series.start(span(inputs));
    while (!finder.machine.decomposed && ends.size() <= inputs.size()) {
      loan->series.next(results);
      ends.push_back(results.items.size());
    }
  } catch (const Overflow&) {  // the rest are taken one by one
  }
  nb::list all;
  for (std::size_t at = 0; at < inputs.size(); ++at)
    all.append(at + 1 < ends.size() ? exact_analyses(owner, finder, words[at], results, ends[at], ends[at + 1])
                                    : analyze_exactly(owner, words[at]));
  return all;
}

void bind_analyzer(nb::module_& m) {
  nb::object missing = nb::steal(PyErr_NewException("morphotax._kernel.Missing", nullptr, nullptr));
  m.attr("Missing") = missing;
  nb::register_exception_translator(
      [](const std::exception_ptr& thrown, void* type) {
        try {
          std::rethrow_exception(thrown);
        } catch (const Missing& error) {
          PyErr_SetString(static_cast<PyObject*>(type), name_of(error.method));
        }
      },
      missing.release().ptr());
  m.attr("BAD_ENCODING") = BAD_ENCODING;
  m.def("set_analysis_class", &set_analysis_class);
  m.def("written", &written, "format"_a, "word"_a, "analyses"_a, "methods"_a = false, "colour"_a = false,
        "marks_case"_a = true, "surfaces"_a = false);

  nb::class_<Job>(m, "Job").def(
      "__init__",
      [](Job* self, bool tolerant, std::string_view fallback, u32 edits, u64 best, std::string_view format, bool colour,
         bool generate) {
        new (self) Job{options_of(tolerant, fallback, edits, best), format_named(format), colour, generate};
      },
      "tolerant"_a = false, "fallback"_a = "", "edits"_a = 1, "best"_a = 0, "format"_a = "flookup", "colour"_a = false,
      "generate"_a = false);

  nb::class_<Analyzer>(m, "Analyzer")
      .def("__init__",
           [](Analyzer* self, std::shared_ptr<const Finder> finder) { new (self) Analyzer(std::move(finder), true); })
      .def("attach",
           [](const Analyzer& self, std::string_view method, std::shared_ptr<const Finder> finder) {
             self.attach(methods_named(method)[0], std::move(finder));
           })
      .def(
          "analyze",
          [](const Analyzer& self, nb::handle word, const Job& job) {
            return analyses_of(self.analyze(typed(word), job.options), word);
          },
          "word"_a.none(), "job"_a)
      .def("lines", &lines);
}

}  // namespace kernel
