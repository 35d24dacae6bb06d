#include "indexer/regex/symbol_set.h"

#include "indexer/regex/symbol_class.h"
#include "indexer/text/folding.h"

namespace sufx {

SymbolSet SymbolSet::of_pairs(std::string_view pairs) {
  SymbolSet set;
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    set = set | SymbolSet(static_cast<unsigned char>(pairs[at]),
                          static_cast<unsigned char>(pairs[at + 1]));
  }
  return set;
}

SymbolSet SymbolSet::all(Unit unit) {
  return unit == Unit::kBytes ? SymbolSet(0, 0xFF)
                              : SymbolSet(0, 0xD7FF) | SymbolSet(0xE000, 0x10FFFF);
}

std::u32string SymbolSet::members(std::size_t most) const {
  std::u32string all;
  for (std::size_t at = 0; at < edges_.size(); at += 2) {
    if (edges_[at + 1] - edges_[at] > most - all.size()) return {};
    for (char32_t symbol = edges_[at]; symbol < edges_[at + 1]; ++symbol) all += symbol;
  }
  return all;
}

std::string SymbolSet::written() const {
  if (empty()) return R"([^\s\S])";
  if (edges_.back() - edges_.front() == 1) return escaped_symbol(edges_.front());
  std::string text = "[";
  for (std::size_t at = 0; at < edges_.size(); at += 2)
    text += escaped_symbol(edges_[at]) + '-' + escaped_symbol(edges_[at + 1] - 1);
  return text + ']';
}

void SymbolSet::push_back(char32_t symbol) {
  if (empty() || edges_.back() != symbol) edges_.append(2, symbol);
  ++edges_.back();
}

SymbolSet SymbolSet::folded(Unit unit) const {
  std::u32string cases;
  const auto add = [&](char32_t symbol) {
    if (contains(symbol)) cases += cases_of(symbol);
  };
  for (char32_t symbol = 'A'; symbol <= 'z'; ++symbol) add(symbol);
  if (unit == Unit::kBytes) {
    std::erase_if(cases, [](char32_t symbol) { return symbol >= 0x80; });
  } else if (const std::u32string few = members(64); !few.empty()) {
    std::ranges::for_each(few, add);
  } else if (!is_ascii()) {
    for (const auto& [common, other] : unfoldings()) {
      add(common);
      add(other);
    }
  }
  std::ranges::sort(cases);
  SymbolSet added;
  for (const char32_t symbol : cases) {
    if (!added.contains(symbol)) added.push_back(symbol);
  }
  return *this | added;
}

SymbolSet SymbolSet::combined(const SymbolSet& other, unsigned table) const {
  const auto edge = [](const SymbolSet& set, std::size_t at) {
    return at < set.edges_.size() ? set.edges_[at] : char32_t{UINT32_MAX};
  };
  SymbolSet result;
  for (std::size_t mine = 0, theirs = 0; mine < edges_.size() || theirs < other.edges_.size();) {
    const char32_t symbol = std::min(edge(*this, mine), edge(other, theirs));
    if (edge(*this, mine) == symbol) ++mine;
    if (edge(other, theirs) == symbol) ++theirs;
    if ((table >> (mine % 2 * 2 + theirs % 2) & 1U) != result.edges_.size() % 2)
      result.edges_ += symbol;
  }
  return result;
}

}  // namespace sufx
