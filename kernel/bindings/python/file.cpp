// The Python module: machines and their files, and the runtime's errors.
#include "bindings/python/module.hpp"
#include "core/packing.hpp"
#include "runtime/file/machine.hpp"

namespace kernel {

namespace {

// The name of a file may have bytes that are not UTF-8.
std::string name_of(const nb::str& name) {
  return std::string(view(nb::bytes(name.attr("encode")("utf-8", "surrogatepass"))));
}

void translate(const std::exception_ptr& thrown, void*) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    nb::object type = nb::module_::import_("morphotax.support.errors")
                          .attr(error.kind == Error::LIMIT ? "LimitError" : "MorphotaxError");
    const Py_ssize_t size = static_cast<Py_ssize_t>(std::strlen(error.what()));
    nb::object message = nb::steal(PyUnicode_DecodeUTF8(error.what(), size, "surrogatepass"));
    if (!message.is_valid()) PyErr_Clear(), message = nb::steal(PyUnicode_DecodeUTF8(error.what(), size, "replace"));
    PyErr_SetObject(type.ptr(), message.ptr());
  }
}

void make(Machine* self, const nb::str& name, std::shared_ptr<const Fst> fst, Strings names, std::vector<u32> groups,
          std::vector<double> weights, const nb::bytes& flags, std::vector<Filter> deferred, bool decomposed,
          const nb::bytes& details, const std::map<std::string, nb::bytes>& attachments, std::string_view properties) {
  Machine& made = *new (self) Machine();
  made.name = name_of(name), made.names = std::move(names), made.groups = std::move(groups);
  made.weights = std::move(weights), made.flags = view(flags), made.deferred = std::move(deferred);
  made.decomposed = decomposed, made.properties = properties_named(properties);
  made.details = {"details", Bytes::of(std::string(view(details)))};
  for (const auto& [kind, data] : attachments) made.attachments.push_back({kind, Bytes::of(std::string(view(data)))});
  made.set_fst(std::move(fst));
}

int lend(PyObject* self, Py_buffer* buffer, int flags) {
  const std::string_view bytes = nb::inst_ptr<Bytes>(self)->view;
  return PyBuffer_FillInfo(buffer, self, const_cast<char*>(bytes.empty() ? "" : bytes.data()),
                           static_cast<Py_ssize_t>(bytes.size()), 1, flags);
}

}  // namespace

void bind_file(nb::module_& m) {
  nb::register_exception_translator(&translate);
  m.attr("MAGIC") = bytes_object(MAGIC);
  m.attr("FORMAT") = FORMAT;
  m.def("packed", [](const Fst& fst) { return bytes_object(packed(fst)); });
  m.def("unpacked", [](const nb::bytes& bytes, u64 most_bytes) { return unpacked(view(bytes), most_bytes); });
  m.def("limit", [](std::string_view key) {
    const Limit& limit = limits::named(key);
    return std::tuple(limit.variable, limit.usual, limit.unit);
  });

  static PyType_Slot lending[] = {{Py_bf_getbuffer, reinterpret_cast<void*>(lend)}, {0, nullptr}};
  nb::class_<Bytes>(m, "_Bytes", nb::type_slots(lending));  // behind a memoryview, so that they need not be copied

  nb::class_<Section>(m, "Section")
      .def_prop_ro("name",
                   [](const Section& self) {
                     return nb::steal(
                         PyUnicode_DecodeUTF8(self.name.data(), static_cast<Py_ssize_t>(self.name.size()), "replace"));
                   })
      .def("read", [](const Section& self) { return bytes_object(self.read().view); });

  nb::class_<Machine>(m, "Machine")
      .def("__init__", &make)
      .def_static("parse",
                  [](const nb::bytes& data, const nb::str& name) {
                    return Machine::parse(Bytes::copy_of(view(data)), name_of(name));
                  })
      .def_static("read",
                  [](const nb::bytes& path, const nb::str& name) {
                    return Machine::parse(Bytes::of_file(std::string(view(path))), name_of(name));
                  })
      .def("fst", &Machine::fst)
      .def_ro("names", &Machine::names)
      .def_ro("groups", &Machine::groups)
      .def_ro("weights", &Machine::weights)
      .def_prop_ro("flags", [](const Machine& self) { return bytes_object(self.flags); })
      .def_ro("deferred", &Machine::deferred, nb::rv_policy::copy)
      .def_ro("decomposed", &Machine::decomposed)
      .def("has",
           [](const Machine& self, std::string_view name) { return (self.properties & properties_named(name)) != 0; })
      .def_ro("sections", &Machine::sections, nb::rv_policy::copy)
      .def_ro("attachments", &Machine::attachments, nb::rv_policy::copy)
      .def_ro("variants", &Machine::variants, nb::rv_policy::copy);
}

}  // namespace kernel
