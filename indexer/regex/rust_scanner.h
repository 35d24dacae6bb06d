// The tokens of Rust's regex syntax: symbols, escapes and classes.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "indexer/regex/rust_syntax.h"
#include "sufx/error.h"

namespace sufx {

/// The calls that take a token throw `Error` if it is not valid.
class RustScanner {
 public:
  struct Flags {
    bool folds = false;
    bool is_multi_line = true;
    bool dot_matches_newline = false;
    bool is_lazy = false;
    bool is_unicode = true;
    bool ignores_space = false;

    [[nodiscard]] Unit unit() const { return is_unicode ? Unit::kCharacters : Unit::kBytes; }
  };

  /// `expression` is valid UTF-8. `regex` hears of the characters that it spells out.
  RustScanner(std::string_view expression, RustRegex& regex) : rest_(expression), regex_(regex) {}

  [[nodiscard]] static Error invalid(const std::string& why) {
    return Error{"the expression is not valid: " + why};
  }

  [[nodiscard]] std::string_view rest() const { return rest_; }
  /// Consumes `token` if it comes next.
  bool skip(std::string_view token);
  /// Consumes spaces and comments, if the flags ignore them.
  void skip_space();
  /// Consumes the text up to and with `end`, and returns it without that.
  std::string_view take_until(char end);
  [[nodiscard]] char32_t take_character();

  /// Takes a character, an escape, a dot or a class in brackets.
  [[nodiscard]] SymbolSet take_symbols();

  Flags flags;

 private:
  [[nodiscard]] char32_t take_literal();
  [[nodiscard]] char32_t take_escaped();
  [[nodiscard]] char32_t take_hex(char32_t kind);
  [[nodiscard]] std::optional<SymbolSet> take_class_escape();
  [[nodiscard]] std::optional<SymbolSet> take_posix_class();
  [[nodiscard]] SymbolSet take_range();
  [[nodiscard]] SymbolSet take_brackets();
  [[nodiscard]] SymbolSet finished(const SymbolSet& set, bool is_negated) const;

  std::string_view rest_;
  RustRegex& regex_;
};

}  // namespace sufx
