// The text that takes the place of a hit.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/regex/engine.h"
#include "indexer/regex/rust_syntax.h"

namespace sufx {

class Replacement {
 public:
  /// `text` has the syntax of `GrepQuery::replacement`. A group that `regex` lacks is empty.
  Replacement(std::string_view text, const RustRegex& regex);

  /// How many groups `append` needs.
  [[nodiscard]] std::size_t groups() const { return groups_; }
  /// Appends the replacement of a match, whose `groups` are ranges of `text`.
  void append(std::string_view text, std::span<const GroupMatch> groups, std::string& out) const;

 private:
  /// Plain text, and the group after it.
  struct Piece {
    std::string text;
    std::optional<std::size_t> group;
  };

  std::vector<Piece> pieces_{1};
  std::size_t groups_ = 1;
};

}  // namespace sufx
