// Finding the matches of RE2 expressions, line by line.
#pragma once

#include <optional>

#include "indexer/query/literal_finder.h"
#include "indexer/regex/program.h"
#include "indexer/store/index_reader.h"

namespace sufx {

/// The CR of a CRLF is not part of a line. Only expressions that name a CR are tried on the line
/// with its CR, after the end of the other matches. Matches may be empty.
class RegexFinder final : public Finder {
 public:
  /// `index` tells which literals are rare. Throws `Error` if an expression is not valid.
  RegexFinder(const IndexReader& index, const Query& query, Wanted wanted);

  [[nodiscard]] std::optional<std::size_t> reach() const override { return std::nullopt; }
  [[nodiscard]] bool is_slow() const override { return true; }
  [[nodiscard]] bool trusts_index() const override { return false; }
  [[nodiscard]] std::vector<Hit> find(std::string_view text, std::size_t begin,
                                      std::size_t end) const override;

  /// Returns a finder for literals of which every match contains one, or null if there are none.
  [[nodiscard]] const LiteralFinder* required() const { return required_ ? &*required_ : nullptr; }

 private:
  RegexFinder(const IndexReader& index, const Query& query, Wanted wanted, const RegexTree& tree);

  /// Adds the matches after `from` in a line that starts at `begin` of the text.
  void add_matches(const RegexProgram& program, std::string_view line, std::size_t begin,
                   std::size_t from, std::vector<Hit>& hits) const;
  /// Adds the matches in the line that contains `offset`, and returns the next line's start.
  std::size_t match_line(std::string_view text, std::size_t offset, std::vector<Hit>& hits) const;

  Wanted wanted_;
  Unit unit_;
  bool has_line_end_;
  RegexProgram in_line_;
  std::optional<RegexProgram> with_cr_;
  std::optional<RegexProgram> in_text_;  // Empty if its matches could span lines.
  std::optional<LiteralFinder> required_;
};

}  // namespace sufx
