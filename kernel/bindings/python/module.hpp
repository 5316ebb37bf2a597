// What the parts of the Python module share. morphotax/_kernel.pyi describes the module.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "core/text.hpp"

namespace nb = nanobind;

namespace kernel {

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

inline std::string_view view(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

inline std::string_view utf8(nb::handle text) {
  Py_ssize_t size;
  const char* data = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (!data) throw nb::python_error();
  return {data, static_cast<std::size_t>(size)};
}

// Of a user's word. One with a lone surrogate comes out as a byte that is in no word.
inline std::string_view typed(nb::handle text) {
  if (!PyUnicode_Check(text.ptr()))
    throw nb::type_error(("expected a string, not " + nb::cast<std::string>(text.type().attr("__name__"))).c_str());
  Py_ssize_t size;
  if (const char* data = PyUnicode_AsUTF8AndSize(text.ptr(), &size)) return {data, static_cast<std::size_t>(size)};
  PyErr_Clear();
  return "\xff";
}

inline nb::str text_object(std::string_view text) { return nb::str(text.data(), text.size()); }
inline nb::bytes bytes_object(std::string_view text) { return nb::bytes(text.data(), text.size()); }
inline nb::bytes path_object(Span<Label> path) { return nb::bytes(path.first, path.size() * sizeof(Label)); }

inline Labels labels_of(const nb::bytes& path) {
  Labels labels(path.size() / sizeof(Label));
  std::copy_n(path.c_str(), labels.size() * sizeof(Label), reinterpret_cast<char*>(labels.data()));
  return labels;
}

void bind_analyzer(nb::module_& module);
void bind_file(nb::module_& module);
void bind_finder(nb::module_& module);
void bind_calculus(nb::module_& module);
void bind_reading(nb::module_& module);
void bind_twolevel(nb::module_& module);
void bind_lookup(nb::module_& module);
void bind_speller(nb::module_& module);

}  // namespace kernel
