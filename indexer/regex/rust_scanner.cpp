#include "indexer/regex/rust_scanner.h"

#include <charconv>
#include <utility>
#include <vector>

#include "indexer/regex/named_classes.h"
#include "indexer/text/folding.h"

namespace sufx {
namespace {

bool is_one_of(char32_t symbol, std::u32string_view some) {
  return some.find(symbol) != std::u32string_view::npos;
}

/// A class whose closing bracket is yet to come.
struct OpenClass {
  bool is_negated = false;
  /// The result so far, the operator after it, and the members since that.
  SymbolSet left{};
  char operation = '|';
  SymbolSet right{};

  [[nodiscard]] SymbolSet with(const SymbolSet& operand) const {
    if (operation == '&') return left & operand;
    return operation == '-' ? left - operand : left ^ operand;
  }
};

}  // namespace

bool RustScanner::skip(std::string_view token) {
  const bool is_there = rest_.starts_with(token);
  if (is_there) rest_.remove_prefix(token.size());
  return is_there;
}

void RustScanner::skip_space() {
  while (flags.ignores_space) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\n\v\f\r"), rest_.size()));
    if (!skip("#")) return;
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
  }
}

std::string_view RustScanner::take_until(char end) {
  const std::size_t size = rest_.find(end);
  if (size == std::string_view::npos) throw invalid(std::string("a '") + end + "' is missing");
  return std::exchange(rest_, rest_.substr(size + 1)).substr(0, size);
}

char32_t RustScanner::take_character() {
  if (rest_.empty()) throw invalid("it ends in the middle of an escape, a class or a group");
  const Character next = first_symbol(rest_);
  rest_.remove_prefix(next.size);
  return next.code;
}

SymbolSet RustScanner::finished(const SymbolSet& set, bool is_negated) const {
  const SymbolSet all = SymbolSet::all(flags.unit());
  const SymbolSet folded = flags.folds ? set.folded(flags.unit()) : set;
  return is_negated ? all - folded : all & folded;
}

SymbolSet RustScanner::take_symbols() {
  if (skip(".")) {
    return SymbolSet::all(flags.unit()) -
           (flags.dot_matches_newline ? SymbolSet() : SymbolSet('\n', '\n'));
  }
  if (rest_.starts_with('[')) return take_brackets();
  if (std::optional<SymbolSet> named = take_class_escape()) return std::move(*named);
  const char32_t symbol = take_literal();
  return flags.folds ? finished({symbol, symbol}, false) : SymbolSet(symbol, symbol);
}

char32_t RustScanner::take_literal() {
  const bool may_be_byte = rest_.starts_with("\\x") && !rest_.starts_with("\\x{");
  const char32_t symbol = skip("\\") ? take_escaped() : take_character();
  if (symbol >= 0x80 && !flags.is_unicode && !may_be_byte)
    throw invalid("'" + bytes_of(symbol) + "' needs Unicode, which is switched off");
  regex_.has_literal = true;
  regex_.has_capital = regex_.has_capital || is_capital(symbol);
  return symbol;
}

char32_t RustScanner::take_escaped() {
  const char32_t symbol = take_character();
  if (is_one_of(symbol, U"\\.+*?()|[]{}^$#&-~") || (symbol == ' ' && flags.ignores_space))
    return symbol;
  if (is_one_of(symbol, U"xuU")) return take_hex(symbol);
  if (is_one_of(symbol, U"atnvfr")) return U"\a\t\n\v\f\r"[std::u32string(U"atnvfr").find(symbol)];
  if (is_one_of(symbol, U"0123456789")) throw invalid("there are no back-references");
  throw invalid("'\\" + bytes_of(symbol) + "' is not an escape here" +
                (is_one_of(symbol, U"<>") ? "; \\b is the edge of a word" : ""));
}

char32_t RustScanner::take_hex(char32_t kind) {
  std::string digits;
  if (skip("{")) {
    digits = take_until('}');
  } else {
    while (digits.size() < (kind == 'x' ? 2U : kind == 'u' ? 4U : 8U))
      digits += bytes_of(take_character());
  }
  std::uint32_t code = 0;
  const char* const end = digits.data() + digits.size();
  const std::from_chars_result read = std::from_chars(digits.data(), end, code, 16);
  if (read.ec != std::errc() || read.ptr != end ||
      !SymbolSet::all(Unit::kCharacters).contains(code))
    throw invalid("'" + digits + "' is not the hexadecimal number of a character");
  return code;
}

std::optional<SymbolSet> RustScanner::take_class_escape() {
  if (rest_.size() < 2 || rest_[0] != '\\') return std::nullopt;
  const char letter = static_cast<char>(rest_[1] | 0x20);
  if (!is_one_of(static_cast<unsigned char>(rest_[1]), U"dswpDSWP")) return std::nullopt;
  const bool is_negated = letter != rest_[1];
  rest_.remove_prefix(2);
  if (letter != 'p') {
    const SymbolSet set = perl_class(letter, flags.unit());
    return is_negated ? SymbolSet::all(flags.unit()) - set : set;
  }
  const std::string name = skip("{") ? std::string(take_until('}')) : bytes_of(take_character());
  const std::optional<SymbolSet> set = flags.is_unicode ? unicode_class(name) : std::nullopt;
  if (!set) {
    throw invalid("\\p{" + name + "} " +
                  (flags.is_unicode ? "is not a general category or a script"
                                    : "needs Unicode, which is switched off"));
  }
  return finished(*set, is_negated);
}

std::optional<SymbolSet> RustScanner::take_posix_class() {
  const std::size_t end = rest_.substr(0, 12).find(":]", 2);
  if (!rest_.starts_with("[:") || end == std::string_view::npos) return std::nullopt;
  const bool is_negated = rest_[2] == '^';
  const std::optional<SymbolSet> set = posix_class(rest_.substr(0, end).substr(is_negated ? 3 : 2));
  if (!set) return std::nullopt;
  rest_.remove_prefix(end + 2);
  return finished(*set, is_negated);
}

SymbolSet RustScanner::take_range() {
  const std::optional<SymbolSet> named = take_class_escape();
  const char32_t first = named ? 0 : take_literal();
  skip_space();
  if (rest_.starts_with("-]") || rest_.starts_with("--") || !skip("-"))
    return named.value_or(SymbolSet(first, first));
  skip_space();
  const char32_t last = take_literal();
  if (named || last < first) throw invalid("a range must go from a character to a later one");
  return {first, last};
}

SymbolSet RustScanner::take_brackets() {
  std::vector<OpenClass> open;
  const auto add = [&open](const SymbolSet& set) { open.back().right = open.back().right | set; };
  const auto take_operand = [&] {
    return open.back().with(finished(std::exchange(open.back().right, {}), false));
  };
  for (;; skip_space()) {
    if (rest_.empty()) throw invalid("a ']' is missing");
    if (const auto posix = open.empty() ? std::nullopt : take_posix_class()) {
      add(*posix);
    } else if (skip("[")) {
      skip_space();
      open.push_back({skip("^")});
      if (skip("]")) add({']', ']'});
      while (!open.back().right.contains(']') && skip("-")) add({'-', '-'});
    } else if (skip("]")) {
      SymbolSet closed = finished(take_operand(), open.back().is_negated);
      open.pop_back();
      if (open.empty()) return closed;
      add(closed);
    } else if (const char operation = rest_[0]; skip("&&") || skip("--") || skip("~~")) {
      open.back().left = take_operand();
      open.back().operation = operation;
    } else {
      add(take_range());
    }
  }
}

}  // namespace sufx
