// A compiled expression. This is the only place that knows the engine, which is RE2.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "indexer/regex/syntax.h"
#include "sufx/query.h"

namespace re2 {
class RE2;
}

namespace sufx {

/// Of the leftmost matches it finds the one that a backtracking search would, in linear time. Many
/// threads may use one.
class RegexProgram {
 public:
  enum class Use : std::uint8_t {
    /// It tells whether a line has a match, and gives each as the empty range at 0.
    kTestLine,
    kFindInLine,
    /// It searches many lines at once, and `^` and `$` match at each newline.
    kFindInText,
  };

  /// Throws `Error` if `expression` is not valid.
  static void check(const std::string& expression, Unit unit);

  /// Compiles the choice of `branches`. Throws `Error` if that is too large.
  RegexProgram(const RegexTree& tree, std::span<const RegexNode::Id> branches, Edges edges,
               Use use);
  ~RegexProgram();

  /// The first match that begins at `from` or later.
  [[nodiscard]] std::optional<Hit> find(std::string_view text, std::size_t from) const;

 private:
  [[nodiscard]] bool follows_edge(std::string_view text, std::size_t offset) const;

  Unit unit_;
  Edges edges_;
  Use use_;
  std::unique_ptr<const re2::RE2> whole_;
  std::unique_ptr<const re2::RE2> after_edge_;  // For words: the same without the edge before.
  std::unique_ptr<const re2::RE2> edge_;
};

}  // namespace sufx
