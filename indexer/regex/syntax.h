// The syntax tree of regular expressions.
//
// We parse expressions ourselves, so that the literals looked up in the index and the program that
// confirms them come from one tree, and neither depends on how an engine simplifies the tree.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sufx/edits.h"

namespace sufx {

struct RegexNode {
  using Id = std::uint32_t;
  static constexpr std::uint32_t kUnbounded = UINT32_MAX;
  /// A class of up to this many members is listed, and so can be part of a literal.
  static constexpr std::size_t kMostListed = 8;

  enum class Kind : std::uint8_t {
    /// Matches any one of `symbols`.
    kListed,
    /// Matches one symbol of a class that is too large to list.
    kClass,
    /// A zero-width assertion, such as `^` or `\b`.
    kAssertion,
    kSequence,
    /// An alternation. Its parts are sequences, and an earlier part is preferred.
    kAlternation,
    /// Matches its one part from `least` to `most` times.
    kRepeat,
    /// Matches its one part, as the group numbered `least`.
    kGroup,
  };

  Kind kind;
  /// The RE2 syntax of a leaf, of a repeat's operator, or of a group's opening. The text is
  /// independent of outer flags.
  std::string text{};
  /// The listed symbols, sorted. If case is ignored, every case variant is included.
  std::u32string symbols{};
  std::vector<Id> parts{};
  std::uint32_t least = 0;
  std::uint32_t most = 0;

  [[nodiscard]] bool is_leaf() const { return kind <= Kind::kAssertion; }
};

/// Several expressions as one alternation. Each matches within one line.
struct RegexTree {
  /// Parses RE2's syntax. Throws `Error` if an expression is not valid. O(bytes).
  [[nodiscard]] static RegexTree parse(std::span<const std::string> expressions, bool ignores_case,
                                       Unit unit);

  /// With `Unit::kBytes`, bytes are read as Latin-1.
  Unit unit = Unit::kCharacters;
  /// A node comes after its parts, so no pass over the tree needs recursion.
  std::vector<RegexNode> nodes{};
  /// The sequences of the outermost choice, in order.
  std::vector<RegexNode::Id> branches{};
  /// The branches whose expression explicitly contains a CR.
  std::vector<RegexNode::Id> branches_with_cr{};
  /// Whether case is ignored anywhere.
  bool folds = false;
  /// Whether any expression has `$` or `\z`.
  bool has_line_end = false;
  /// Whether any expression has `\C`, the only class that would match a newline.
  bool has_any_byte = false;
  /// Each warning names valid syntax that other tools read differently, and says how sufx reads it.
  std::vector<std::string> warnings{};
};

}  // namespace sufx
