// A word's features, from the annotations of its morphemes; and those as UniMorph or UD spell them.
#pragma once

#include "runtime/words/codebook.hpp"

namespace kernel {

using NamedValues = std::vector<std::pair<std::string, std::string>>;

class Features {
 public:
  explicit Features(const Finder& finder);

  // The hidden ones too. Of a feature that belongs to morphemes, the last one's value.
  std::shared_ptr<const Values> values(const Segments& segments) const;

  // As an analysis shows them. Several possible values are joined by |.
  NamedValues shown(const Segments& segments) const;

  // Empty where the grammar does not say. Where a feature has several possible values, the tags of each.
  Strings tags(const Segments& segments, std::string_view tagset) const;

  // The same for all readings that have the same features and tags. With their path it is quicker.
  std::string key(const Segments& segments, Path path = {}) const;

  const bool by_convention;  // the tags of the glosses give UD's features

 private:
  Values settled(const Segments& segments) const;
  Strings in_order(const std::string& feature, Strings values) const;
  Strings conventional(const Segments& segments) const;
  std::string telling_groups(const Segments& segments) const;

  const Codebook& codebook_;
  Cache<Values> values_{20000};
};

}  // namespace kernel
