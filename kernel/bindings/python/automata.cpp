// The Python module: making automata.
#include "compile/build.hpp"
#include "compile/cascade.hpp"
#include "compile/labels.hpp"
#include "core/cycles.hpp"
#include "runtime/search/index.hpp"
#include "compile/intersect.hpp"
#include "core/optimize.hpp"
#include "bindings/python/module.hpp"
#include "core/symbols.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

using namespace kernel;

namespace {

std::vector<ArcRow> rows(const Fst& fst) {
  std::vector<ArcRow> out;
  for (u32 state = 0; state < fst.size(); ++state)
    for (const Arc& arc : fst.out(state)) out.emplace_back(state, arc.upper, arc.lower, arc.target);
  return out;
}

std::vector<u32> finals(const Fst& fst) {
  std::vector<u32> out;
  for (u32 state = 0; state < fst.size(); ++state)
    if (fst.final[state]) out.push_back(state);
  return out;
}

Fst strings(Symbols& symbols, const nb::list& uppers, const nb::list& lowers, const std::vector<u32>& marks, u64 most) {
  require(uppers.size() == marks.size() && lowers.size() == marks.size(), "the lists differ in length");
  StringSet set;
  Labels upper, lower;
  Pulse pulse;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    pulse.tick();
    std::string_view above = utf8(uppers[i]), below = utf8(lowers[i]);
    upper.clear();
    symbols.split(above, false, upper);
    auto plain = [](char byte) { return byte >= 'a' && byte <= 'z'; };  // split alike on both sides
    if (above == below && std::all_of(above.begin(), above.end(), plain)) {
      set.add(upper, upper, marks[i]);
      continue;
    }
    lower.clear();
    symbols.split(below, true, lower);
    set.add(upper, lower, marks[i]);
  }
  nb::gil_scoped_release release;
  return set.finish(most);
}

// Each lower string as an edit of its upper one: the characters to cut from the end, and the text to add.
// Returns the number of each pair's edit, and the distinct edits.
using Edit = std::pair<std::size_t, std::string>;
std::pair<std::vector<u32>, std::vector<Edit>> differences(Symbols& symbols, const nb::list& uppers,
                                                           const nb::list& lowers) {
  require(uppers.size() == lowers.size(), "the lists differ in length");
  auto continues = [](char byte) { return (static_cast<u8>(byte) & 0xC0) == 0x80; };
  Labels labels;
  auto spell = [&](nb::handle written, bool is_lower, std::string& text) {
    labels.clear();
    text.clear();
    symbols.split(utf8(written), is_lower, labels);
    for (Label label : labels) text += symbols.names()[label];
  };
  std::map<Edit, u32> numbers;
  std::vector<Edit> edits;
  std::vector<u32> which;
  std::string upper, lower;
  Pulse pulse;
  for (std::size_t i = 0; i < uppers.size(); ++i) {
    pulse.tick();
    spell(uppers[i], false, upper);
    spell(lowers[i], true, lower);
    std::size_t shared = 0, cut = 0;
    while (shared < upper.size() && shared < lower.size() && upper[shared] == lower[shared]) ++shared;
    while (shared < upper.size() && continues(upper[shared])) --shared;
    for (std::size_t at = shared; at < upper.size(); ++at) cut += !continues(upper[at]);
    auto [known, added] = numbers.try_emplace({cut, lower.substr(shared)}, static_cast<u32>(edits.size()));
    if (added) edits.push_back(known->first);
    which.push_back(known->second);
  }
  return {which, edits};
}

// Each stage frees what the one before made. Handing that back to the system, and faulting it in again, shows in
// the time of a compile.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
  mallopt(M_TOP_PAD, 16 << 20);
#endif
}

}  // namespace

NB_MODULE(_kernel, m) {
  nb::set_leak_warnings(false);  // analyzers that live until exit are no leak
  check_interrupt = [] {
    nb::gil_scoped_acquire acquire;
    if (PyErr_CheckSignals()) throw nb::python_error();
  };
  nb::exception<Overflow>(m, "Overflow");
  m.attr("MARK") = MARK;
  m.attr("COPY") = COPY;
  m.attr("SEPARATOR") = SEPARATOR;

  nb::class_<Symbols>(m, "Symbols")
      .def(nb::init<std::vector<std::pair<u32, u32>>>())
      .def("label", [](Symbols& self, const nb::str& name) { return self.label(utf8(name)); })
      .def("split",
           [](Symbols& self, const nb::str& text, bool lower) {
             Labels out;
             self.split(utf8(text), lower, out);
             return out;
           })
      .def("name", [](const Symbols& self, Label label) { return self.names().at(label); })
      .def("names", &Symbols::names);

  nb::class_<Fst>(m, "Fst")
      .def("__init__",
           [](Fst* self, u32 states, std::vector<ArcRow> arcs, const std::vector<u32>& final) {
             new (self) Fst(from_rows(states, std::move(arcs), final));
           })
      .def_static("from_bytes", [](const nb::bytes& bytes) { return from_bytes(view(bytes)); })
      .def("to_bytes",
           [](const Fst& self) {
             std::string bytes = to_bytes(self);
             return nb::bytes(bytes.data(), bytes.size());
           })
      .def_prop_ro("num_states", &Fst::size)
      .def_prop_ro("num_arcs", [](const Fst& self) { return self.arcs.size(); })
      .def("arcs", &rows)
      .def("finals", &finals)
      .def("pairs", &label_pairs)
      .def("check_labels", &check_labels)
      .def("labels",
           [](const Fst& self) {
             UsedLabels used = used_labels(self);
             return std::tuple(std::move(used.uppers), std::move(used.lowers), std::move(used.marks));
           })
      .def("renamed", &renamed, WithoutGil())
      .def("swapped", &swap_sides, WithoutGil())
      .def("relabel", &relabel, WithoutGil())
      .def("trim", [](const Fst& self) { return trim(self); }, WithoutGil())
      .def("determinize", &determinize, WithoutGil())
      .def("optimize", &optimize, WithoutGil());

  nb::class_<Filter>(m, "Filter")
      .def(nb::init<Fst, std::vector<u32>, u32, std::vector<u32>>())
      .def_ro("fst", &Filter::fst)
      .def_ro("group_classes", &Filter::group_classes);

  m.def("keep_freed_memory", &keep_freed_memory);
  m.def("strings", &strings);
  m.def("differences", &differences);
  m.def("substitute", &substitute, WithoutGil());
  m.def("substituted_size", &substituted_size);
  m.def(
      "compose",
      [](const Fst& fst, const Filter& filter, std::vector<u32> groups, u64 most) {
        return compose(fst, filter, Groups{std::move(groups)}, most);
      },
      WithoutGil());
  m.def(
      "compose_cascade",
      [](const Fst& fst, const std::vector<const Filter*>& filters, std::vector<u32> groups, u64 most) {
        return compose_cascade(fst, filters, Groups{std::move(groups)}, most);
      },
      WithoutGil());
  m.def("intersect_all", &intersect_all, WithoutGil());
  m.def("rewrite", &rewrite);
  m.def("silent_cycles", [](const Fst& fst, bool lower, std::vector<u32> groups, const nb::bytes& closed) {
    return silent_cycles(fst, lower, Groups{std::move(groups)}, view(closed));
  });
  m.def("bounded", &bounded);
  bind_calculus(m);
  bind_reading(m);
  bind_twolevel(m);
  bind_lookup(m);
  bind_file(m);
  bind_finder(m);
  bind_analyzer(m);
  bind_speller(m);
}
