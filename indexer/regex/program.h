// A compiled expression in RE2's syntax, with the edges that a query asks for.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "indexer/regex/engine.h"
#include "indexer/regex/syntax.h"
#include "sufx/query.h"

namespace sufx {

/// Finds, in linear time, the leftmost match that a backtracking search would find. Many threads
/// may share one program.
class RegexProgram {
 public:
  enum class Use : std::uint8_t {
    /// Only tests whether a line matches, and reports a match as the empty range at 0.
    kTestLine,
    kFindInLine,
    /// Searches many lines at once, with `^` and `$` matching at each newline.
    kFindInText,
  };

  /// Throws `Error` if `expression` is not valid.
  static void check(const std::string& expression, Unit unit);

  /// Compiles the alternation of `branches`. Throws `Error` if the program is too large.
  RegexProgram(const RegexTree& tree, std::span<const RegexNode::Id> branches, Edges edges,
               Use use);

  /// The first match that begins at `from` or later.
  [[nodiscard]] std::optional<Hit> find(std::string_view text, std::size_t from) const;

 private:
  [[nodiscard]] bool follows_edge(std::string_view text, std::size_t offset) const;

  Unit unit_;
  Edges edges_;
  Use use_;
  std::optional<Engine> whole_;
  std::optional<Engine> after_edge_;  // For words: `whole_` without the leading edge.
  std::optional<Engine> edge_;
};

}  // namespace sufx
