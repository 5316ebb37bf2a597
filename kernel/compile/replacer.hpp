#pragma once

#include "core/hashing.hpp"

namespace kernel {

// Replaces texts by others, from the left and the longest first.
class Replacer {
 public:
  explicit Replacer(const std::vector<std::pair<std::string, std::string>>& replacements) {
    for (const auto& [old, replacement] : replacements) {
      if (old.empty()) continue;
      u32 node = static_cast<u8>(old[0]);
      nodes_[node].used = true;
      for (char byte : std::string_view(old).substr(1)) {
        auto [child, added] = children_.emplace(pack(node, static_cast<u8>(byte)), static_cast<u32>(nodes_.size()));
        if (added) nodes_.emplace_back();
        node = child;
      }
      nodes_[node].replacement = static_cast<u32>(replacements_.size());
      replacements_.push_back(replacement);
    }
  }

  std::string applied(std::string_view text) const {
    std::string out;
    out.reserve(text.size() + text.size() / 4);
    std::size_t copied = 0;
    for (std::size_t at = 0; at < text.size();) {
      u32 node = static_cast<u8>(text[at]), found = NONE;
      std::size_t end = at + 1;
      for (std::size_t next = end; nodes_[static_cast<u8>(text[at])].used && node != NONE; ++next) {
        if (nodes_[node].replacement != NONE) found = nodes_[node].replacement, end = next;
        node = next < text.size() ? children_.find(pack(node, static_cast<u8>(text[next]))) : NONE;
      }
      if (found != NONE) {
        out.append(text, copied, at - copied).append(replacements_[found]);
        copied = end;
      }
      at = end;
    }
    out.append(text, copied);
    return out;
  }

 private:
  struct Node {
    u32 replacement = NONE;
    bool used = false;
  };

  std::vector<Node> nodes_ = std::vector<Node>(256);  // a trie of bytes, which begins with a node for each first byte
  NumberMap children_;
  std::vector<std::string> replacements_;
};

}  // namespace kernel
