// The Python module: a Finder, and what its paths mean.
#include "bindings/python/finder.hpp"

#include "runtime/inflection/cells.hpp"
#include "runtime/lenient/case.hpp"
#include "runtime/lenient/guesser.hpp"
#include "runtime/words/conventions.hpp"
#include "runtime/words/surfaces.hpp"

namespace kernel {

using namespace nb::literals;

Labels path_of(const Finder& finder, const nb::bytes& path) {
  Labels labels = labels_of(path);
  const Machine& machine = finder.machine;
  for (Label label : labels)
    require((label & ~MARK) < (is_mark(label) ? machine.groups.size() : machine.names.size()),
            "a path has an unknown label");
  return labels;
}

namespace {

using Asked = std::pair<std::string, Values>;

const Codebook& codebook(const Finder& finder) { return finder.part<Codebook>(); }
const Inflector& inflector(const Finder& finder) { return finder.part<Inflector>(); }

// From a path, or from Python's segments, which do not know their marks.
Segments segments_of(const Finder& finder, nb::handle given) {
  if (nb::isinstance<nb::bytes>(given))
    return codebook(finder).segments(span(path_of(finder, nb::borrow<nb::bytes>(given))));
  Segments segments;
  for (nb::handle each : given) {
    const u32 group = nb::cast<u32>(each[0]);
    require(group < codebook(finder).signatures.size(), "a segment has an unknown group");
    segments.push_back({group, group, std::string(typed(each[1])), std::string(typed(each[2]))});
  }
  return segments;
}

nb::list segment_rows(const Finder& finder, const Segments& segments) {
  nb::list rows;
  for (const Segment& each : segments)
    rows.append(nb::make_tuple(each.group, each.gloss, each.bare, codebook(finder).form(each)));
  return rows;
}

nb::list form_rows(const Finder& finder, const Forms& forms) {
  nb::list rows;
  for (const Form& form : forms)
    rows.append(nb::make_tuple(form.text, form.weight, segment_rows(finder, form.segments)));
  return rows;
}

nb::dict dict_of(const Values& values) {
  nb::dict made;
  for (const auto& [name, own] : values) made[text_object(name)] = nb::tuple(nb::cast(own));
  return made;
}

nb::dict dict_of(const NamedValues& values) {
  nb::dict made;
  for (const auto& [name, own] : values) made[text_object(name)] = own;
  return made;
}

nb::dict details(const Finder& finder) {
  const Codebook& own = codebook(finder);
  nb::list signatures, edits;
  for (const Signature& each : own.signatures) {
    nb::list claims;
    for (const Claim& claim : each.claims)
      claims.append(nb::make_tuple(claim.operation, claim.feature, nb::tuple(nb::cast(claim.values))));
    signatures.append(nb::make_tuple(each.cls, each.tags, claims));
  }
  for (const FormEdit& edit : own.edits) edits.append(nb::make_tuple(edit.cut, edit.added));
  nb::dict made, tagsets;
  for (const auto& [name, tagset] : own.tagsets) {
    nb::list rules;
    for (const TagRule& rule : tagset)
      rules.append(nb::make_tuple(nb::tuple(nb::cast(rule.tags)), rule.optional, dict_of(rule.values)));
    tagsets[text_object(name)] = rules;
  }
  made["signatures"] = signatures, made["edits"] = edits, made["tagsets"] = tagsets;
  made["rules"] = own.rules, made["hidden"] = own.hidden, made["declared"] = dict_of(own.declared);
  made["bare_names"] = own.bare_names, made["tag_symbols"] = own.tag_symbols;
  return made;
}

void bind_lookups(nb::class_<Finder>& finder) {
  finder.def(nb::init<std::shared_ptr<const Machine>>())
      .def("spelt_index", [](const Finder& self, bool reads_surface, const Strings& spellings,
                             bool skippable) { return self.index(reads_surface, spellings, skippable); })
      .def("stored_index",
           [](const Finder& self) {
             nb::list pieces;
             for (Bytes& each : self.stored_index())
               pieces.append(nb::module_::import_("builtins").attr("memoryview")(std::move(each)));
             return pieces;
           })
      .def_prop_ro("by_surface", &Finder::by_surface)
      .def_prop_ro("by_gloss", &Finder::by_gloss)
      .def_prop_ro("by_lemma", [](const Finder& self) { return inflector(self).by_lemma(); })
      .def_prop_ro("analyses", [](const Finder& self) { return self.analyses().shared_from_this(); })
      .def_prop_ro("analysis_texts", [](const Finder& self) { return self.analysis_texts().shared_from_this(); })
      .def_prop_ro("membership", [](const Finder& self) { return self.membership().shared_from_this(); })
      .def_prop_ro("words", [](const Finder& self) { return self.words().shared_from_this(); })
      .def("best", &Finder::best, "count"_a, "paths"_a = true)
      .def(
          "spellings",
          [](const Finder& self, nb::handle text, bool glosses) {
            return typed(text) == "\xff" ? Strings() : self.spellings(typed(text), glosses);
          },
          "text"_a.none(), "glosses"_a)
      .def_prop_ro("has_wildcard", [](const Finder& self) { return static_cast<bool>(self.wildcard); })
      .def("restored", [](const Finder& self, std::string text,
                          const nb::str& word) { return self.wildcard.restored(std::move(text), typed(word)); })
      .def("tidied",
           [](const Finder& self, const nb::str& word) {
             return typed(word) == "\xff" ? word : text_object(self.tidied(typed(word)));
           })
      .def("analyze", &analyze_exactly, "word"_a.none())
      .def("analyze_many", &analyze_many)
      .def("is_word", [](const Finder& self, const nb::str& word) { return self.is_word(typed(word)); })
      .def(
          "generate", [](const Finder& self, nb::handle text) { return generated(self, typed(text)); }, "text"_a.none())
      .def("in_any_case", [](const Finder& self,
                             const nb::str& word) { return analyses_of(self.part<Case>().analyze(typed(word)), word); })
      .def("begins", [](const Finder& self, const nb::str& text) { return self.part<Case>().begins(typed(text)); })
      .def("uncapitalised",
           [](const Finder& self, const nb::str& word) { return self.part<Case>().uncapitalised(typed(word)); })
      .def_prop_ro("has_dotless_i", [](const Finder& self) { return self.part<Case>().dotless; })
      .def("guesses", [](const Finder& self, const nb::str& word) {
        nb::list rows;
        for (Guess& guess : self.part<Guesser>().guesses(typed(word))) {
          guess.stem.push_back(guess.mark);
          rows.append(nb::make_tuple(analyses_of({guess.reading}, word)[0], path_object(span(guess.stem))));
        }
        return rows;
      });
}

void bind_meanings(nb::class_<Finder>& finder) {
  finder.def("details", &details)
      .def("segment_rows",
           [](const Finder& self, const nb::bytes& path) { return segment_rows(self, segments_of(self, path)); })
      .def("pieces",
           [](const Finder& self, std::string_view gloss) {
             std::vector<Piece> pieces;
             codebook(self).add_pieces(gloss, pieces);
             nb::list rows;
             for (const Piece& piece : pieces) rows.append(nb::make_tuple(piece.text, piece.is_tag));
             return rows;
           })
      .def("meanings",
           [](const Finder& self, const nb::bytes& path) {
             Strings found;
             for (const Segment& each : segments_of(self, path)) found.emplace_back(codebook(self).meaning(each));
             return found;
           })
      .def("surfaces",
           [](const Finder& self, const nb::bytes& path, std::string spelt, std::string_view word) {
             return self.part<Surfaces>().of(path_of(self, path), std::move(spelt), word);
           })
      .def("form_symbols",
           [](const Finder& self, std::string_view form) {
             nb::list rows;
             for (const FormSymbol& each : self.part<Surfaces>().symbols(form))
               rows.append(nb::make_tuple(encoded(each.text), each.abstract));
             return rows;
           })
      .def("is_variant", [](const Finder& self,
                            const nb::bytes& path) { return codebook(self).is_variant(span(path_of(self, path))); })
      .def("values", [](const Finder& self,
                        nb::handle parts) { return dict_of(*self.part<Features>().values(segments_of(self, parts))); })
      .def("features", [](const Finder& self,
                          nb::handle parts) { return dict_of(self.part<Features>().shown(segments_of(self, parts))); })
      .def("tags",
           [](const Finder& self, nb::handle parts, std::string_view tagset) {
             const Segments segments = segments_of(self, parts);
             const bool own =
                 tagset == "UniMorph" && self.machine.properties & SPELT_TAGS && !codebook(self).tagset(tagset);
             return own ? codebook(self).tags_in(segments) : self.part<Features>().tags(segments, tagset);
           })
      .def("lemma",
           [](const Finder& self, nb::handle parts) { return inflector(self).lemma(span(segments_of(self, parts))); })
      .def("member_rows", [](const Finder& self, nb::handle parts) {
        const Segments segments = segments_of(self, parts);
        nb::list rows;
        Members held;
        std::vector<Member>& members = held.of(codebook(self), segments);
        inflector(self).cite(members, segments);
        for (const Member& each : members)
          rows.append(nb::make_tuple(each.lemma, Strings(each.tags.begin(), each.tags.end()), each.morpheme,
                                     std::string(each.joiner != 0, each.joiner), each.clitic, each.derived));
        return rows;
      });
}

void bind_inflection(nb::class_<Finder>& finder) {
  static constexpr auto wanted = [](const Asked& asked) { return Wanted{asked.first, asked.second}; };
  finder
      .def("written_features",
           [](const Finder& self, const Strings& items) {
             Wanted found = written_features(items, codebook(self));
             return Asked(found.text, found.values);
           })
      .def(
          "inflect",
          [](const Finder& self, nb::handle lemma, const Asked& asked) {
            return inflector(self).inflect(std::string(typed(lemma)), wanted(asked));
          },
          "lemma"_a.none(), "asked"_a)
      .def(
          "form_rows",
          [](const Finder& self, nb::handle lemma, const Asked& asked) {
            return form_rows(self, inflector(self).forms(std::string(typed(lemma)), wanted(asked)));
          },
          "lemma"_a.none(), "asked"_a)
      .def("shortest_form_rows",
           [](const Finder& self, const nb::str& lemma, const Asked& asked, std::size_t enough) {
             return form_rows(self, inflector(self).shortest_forms(std::string(typed(lemma)), wanted(asked), enough));
           })
      .def(
          "cell_rows",
          [](const Finder& self, nb::handle lemma, const Asked& asked) {
            const Cells found = cells_of(self, std::string(typed(lemma)), wanted(asked));
            nb::list rows;
            for (const Cell& cell : found.cells)
              rows.append(nb::make_tuple(nb::tuple(nb::cast(cell.labels)), dict_of(cell.features),
                                         nb::tuple(nb::cast(cell.forms))));
            return nb::make_tuple(rows, found.complete);
          },
          "lemma"_a.none(), "asked"_a)
      .def("labels", [](const Finder& self, nb::handle parts) { return labels_of(self, segments_of(self, parts)); })
      .def("position",
           [](const Finder& self, nb::handle parts) { return inflector(self).position(segments_of(self, parts)); })
      .def("requests",
           [](const Finder& self, const Asked& asked) { return Requests(*inflector(self).requests(wanted(asked))); })
      .def("meets", [](const Finder& self, const Request& request, nb::handle parts) {
        return request.distance(self, segments_of(self, parts)).has_value();
      });
}

}  // namespace

void bind_finder(nb::module_& m) {
  m.def("tag_name", [](std::string_view symbol) { return text_object(tag_name(symbol)); });
  m.def("conventional_tags", [](const Strings& tags) {
    return conventional_tags(span(std::vector<std::string_view>(tags.begin(), tags.end())));
  });
  m.def("case_folded", [](const nb::str& text) { return case_folded(typed(text)); });
  m.def(
      "lowered",
      [](const nb::str& word, bool dotless) {
        return typed(word) == "\xff" ? word : text_object(lowered(typed(word), dotless));
      },
      "word"_a, "dotless"_a);
  nb::class_<Request>(m, "Request")
      .def("closed", &Request::closed)
      .def_ro("spelt", &Request::spelt)
      .def_ro("tags", &Request::tags)
      .def_prop_ro("values", [](const Request& self) { return dict_of(self.values); });
  nb::class_<Finder> finder(m, "Finder");
  bind_lookups(finder);
  bind_meanings(finder);
  bind_inflection(finder);
}

}  // namespace kernel
