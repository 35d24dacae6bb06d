#include "indexer/regex/symbol_class.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "indexer/text/folding.h"

namespace sufx {
namespace {

/// The case variants of a class of up to this many members are written out. That includes every
/// class of bytes, which versions of RE2 fold differently.
constexpr std::size_t kMostSpelled = 256;

}  // namespace

std::string escaped_symbol(char32_t symbol) {
  if ((symbol | 0x20U) - 'a' < 26) return {static_cast<char>(symbol)};
  std::array<char, 8> digits{};
  char* const end = std::to_chars(digits.begin(), digits.end(), std::uint32_t{symbol}, 16).ptr;
  return "\\x{" + std::string(digits.data(), end) + "}";
}

RegexNode SymbolClass::node(bool folds, Unit unit) const {
  std::size_t members = 0;
  for (const auto& [first, last] : ranges) members += last - first + 1;
  std::u32string symbols;
  std::string text = names;
  for (const auto& [first, last] : ranges) {
    if (members > kMostSpelled && unit == Unit::kCharacters) {
      text += escaped_symbol(first) + '-' + escaped_symbol(last);
      continue;
    }
    for (char32_t symbol = first; symbol <= last; ++symbol)
      symbols += folds ? cases_of(symbol) : std::u32string(1, symbol);
  }
  if (unit == Unit::kBytes) std::erase_if(symbols, [](char32_t symbol) { return symbol > 0xFF; });
  std::ranges::sort(symbols);
  symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
  for (const char32_t symbol : symbols) text += escaped_symbol(symbol);

  if (!is_negated && names.empty() && members <= RegexNode::kMostListed) {
    return {RegexNode::Kind::kListed, symbols.size() > 1 ? '[' + text + ']' : text, symbols};
  }
  return {RegexNode::Kind::kClass,
          std::string(folds ? "(?i:[" : "(?:[") + (is_negated ? "^" : "") + text + "])"};
}

}  // namespace sufx
