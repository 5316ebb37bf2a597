// The Python module: the loops over each character of a large lexicon.
#include <unordered_map>

#include "bindings/python/module.hpp"
#include "compile/lexc_lines.hpp"
#include "compile/replacer.hpp"

namespace kernel {

namespace {

// Equal texts become one object.
nb::list shared_texts(const std::vector<std::string_view>& texts) {
  std::unordered_map<std::string_view, nb::object> made;
  nb::list list;
  for (std::string_view text : texts) {
    nb::object& known = made[text];
    if (!known.is_valid()) known = text_object(text);
    list.append(known);
  }
  return list;
}

}  // namespace

void bind_reading(nb::module_& m) {
  nb::class_<Replacer>(m, "Replacer")
      .def(nb::init<std::vector<std::pair<std::string, std::string>>>())
      .def("applied", &Replacer::applied);

  nb::class_<LexcLines>(m, "LexcLines")
      .def("__init__",
           [](LexcLines* self, const nb::bytes& text, std::vector<std::string> keywords) {
             new (self) LexcLines(std::string(view(text)), std::move(keywords));
           })
      .def("read", [](LexcLines& self, u32 position, u32 line, u32 first) {
        const PlainEntries found = self.read(position, line, first);
        return nb::make_tuple(found.end, found.end_line, found.uppers, found.lowers, shared_texts(found.continuations),
                              found.lines, found.starts, found.glosses, found.directions);
      });
}

}  // namespace kernel
