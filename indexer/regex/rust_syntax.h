// Expressions as ripgrep 13 reads them: the syntax of Rust's regex crate.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/regex/symbol_set.h"
#include "indexer/regex/syntax.h"

namespace sufx {

/// What a leaf matches: an assertion, or one of some symbols.
struct RegexLeaf {
  enum class Kind : std::uint8_t {
    kSymbol,
    kLineStart,
    kLineEnd,
    kTextStart,
    kTextEnd,
    kWordEdge,
    kNoWordEdge,
  };

  Kind kind = Kind::kSymbol;
  /// Whether the symbols, or those of a word, are UTF-8 characters or bytes.
  Unit unit = Unit::kCharacters;
  SymbolSet symbols{};

  [[nodiscard]] bool is_about_words() const { return kind >= Kind::kWordEdge; }
};

struct RustRegex {
  struct Options {
    bool ignores_case = false;
    bool dot_matches_newline = false;
    Unit unit = Unit::kCharacters;
    /// Otherwise no class has a newline, and an expression that needs one is refused.
    bool spans_lines = false;
    /// Whether `$` also takes a CR before the end of the line.
    bool takes_crlf = false;
    /// Whether a match must have an end of a line, or a character of no word, on each side. Those
    /// characters are then matched too, and group 0 is what lies between them.
    bool wants_words = false;
  };

  /// Throws `Error` if `expression` is not valid. O(bytes), with milliseconds for a named class.
  [[nodiscard]] static RustRegex parse(std::string_view expression, const Options& options);

  /// It has one branch. A leaf's `least` is its index in `leaves`, and its `text` is empty. A node
  /// may be a part several times.
  RegexTree tree;
  std::vector<RegexLeaf> leaves;
  /// The number of groups, with group 0.
  std::uint32_t groups = 1;
  std::map<std::string, std::uint32_t, std::less<>> group_names;
  /// Whether the options allow newlines, and the expression has one or an anchor.
  bool spans_lines = false;
  /// Whether the expression spells out a character, and whether one of those is a capital.
  bool has_literal = false;
  bool has_capital = false;
};

}  // namespace sufx
