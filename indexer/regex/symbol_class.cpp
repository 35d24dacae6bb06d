#include "indexer/regex/symbol_class.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "indexer/text/folding.h"

namespace sufx {
namespace {

/// A class of up to this many members is listed, and so can be part of a literal.
constexpr std::size_t kMostListed = 8;
/// The case variants of a class of up to this many members are written out. That includes every
/// class of bytes, which versions of RE2 fold differently.
constexpr std::size_t kMostSpelled = 256;

std::string escaped(char32_t symbol) {
  if ((symbol | 0x20U) - 'a' < 26) return {static_cast<char>(symbol)};
  std::array<char, 8> digits{};
  char* const end = std::to_chars(digits.begin(), digits.end(), std::uint32_t{symbol}, 16).ptr;
  return "\\x{" + std::string(digits.data(), end) + "}";
}

}  // namespace

RegexNode SymbolClass::node(bool folds, Unit unit) const {
  std::size_t members = 0;
  for (const auto& [first, last] : ranges) members += last - first + 1;
  std::u32string symbols;
  std::string text = names;
  for (const auto& [first, last] : ranges) {
    if (members > kMostSpelled && unit == Unit::kCharacters) {
      text += escaped(first) + '-' + escaped(last);
      continue;
    }
    for (char32_t symbol = first; symbol <= last; ++symbol)
      symbols += folds ? cases_of(symbol) : std::u32string(1, symbol);
  }
  if (unit == Unit::kBytes) std::erase_if(symbols, [](char32_t symbol) { return symbol > 0xFF; });
  std::ranges::sort(symbols);
  symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
  for (const char32_t symbol : symbols) text += escaped(symbol);

  if (!is_negated && names.empty() && members <= kMostListed) {
    return {RegexNode::Kind::kListed, symbols.size() > 1 ? '[' + text + ']' : text, symbols};
  }
  return {RegexNode::Kind::kClass,
          std::string(folds ? "(?i:[" : "(?:[") + (is_negated ? "^" : "") + text + "])"};
}

}  // namespace sufx
