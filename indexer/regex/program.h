// A compiled regular expression. Only this class depends on the engine, RE2.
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
  ~RegexProgram();

  /// The first match that begins at `from` or later.
  [[nodiscard]] std::optional<Hit> find(std::string_view text, std::size_t from) const;

 private:
  [[nodiscard]] bool follows_edge(std::string_view text, std::size_t offset) const;

  Unit unit_;
  Edges edges_;
  Use use_;
  std::unique_ptr<const re2::RE2> whole_;
  std::unique_ptr<const re2::RE2> after_edge_;  // For words: `whole_` without the leading edge.
  std::unique_ptr<const re2::RE2> edge_;
};

}  // namespace sufx
