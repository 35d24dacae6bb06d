// Finding the matches of RE2 expressions, line by line.
#pragma once

#include <memory>

#include "indexer/format/index_state.h"
#include "indexer/query/literal_finder.h"

namespace re2 {
class RE2;
}

namespace sufx {

/// The CR of a CRLF is no part of a line, unless an expression names a CR and nothing matches
/// without it. Matches may be empty.
class RegexFinder final : public Finder {
 public:
  /// `index` tells which literals are rare. Throws `Error` if an expression is not valid.
  RegexFinder(const IndexState& index, const Query& query, Wanted wanted);
  ~RegexFinder() override;

  [[nodiscard]] std::optional<std::size_t> reach() const override { return std::nullopt; }
  [[nodiscard]] bool is_slow() const override { return true; }
  [[nodiscard]] bool trusts_index() const override { return false; }
  [[nodiscard]] std::vector<Hit> find(std::string_view text, std::size_t begin,
                                      std::size_t end) const override;

  /// Literals of which every match has one. Null if there are none.
  [[nodiscard]] const LiteralFinder* required() const { return required_ ? &*required_ : nullptr; }

 private:
  [[nodiscard]] std::optional<Hit> first_match(std::string_view line, std::size_t from) const;
  void add_matches(std::string_view line, std::size_t begin, std::vector<Hit>& hits) const;
  /// Adds those of the line that has `offset`, and returns where the next one begins.
  std::size_t match_line(std::string_view text, std::size_t offset, std::vector<Hit>& hits) const;

  Wanted wanted_;
  Edges edges_;
  Unit unit_;
  bool names_cr_ = false;
  bool has_dollar_ = false;
  std::unique_ptr<const re2::RE2> in_line_;
  std::unique_ptr<const re2::RE2> in_text_;  // Null if it could miss a line.
  std::optional<LiteralFinder> required_;
};

}  // namespace sufx
