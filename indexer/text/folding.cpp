#include "indexer/text/folding.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace sufx {
namespace {

constexpr char32_t kEndOfCases = 0x20000;  // No later plane has cased letters.
constexpr char32_t kDottedCapitalI = 0x130;

}  // namespace

const std::multimap<char32_t, char32_t>& unfoldings() {
  static const auto all = [] {
    std::multimap<char32_t, char32_t> found;
    for (char32_t code = 0; code < kEndOfCases; ++code) {
      if (const char32_t folded = fold(code); folded != code) found.emplace(folded, code);
    }
    return found;
  }();
  return all;
}

// utf8proc provides the full folding. Where that has several characters, the simple folding is the
// lower case, except for U+0130, which has a simple folding only in Turkish.
char32_t fold_beyond_ascii(char32_t code) {
  const auto value = static_cast<utf8proc_int32_t>(code);
  if (code >= kEndOfCases || code == kDottedCapitalI ||
      utf8proc_get_property(value)->casefold_seqindex == UINT16_MAX) {
    return code;
  }
  std::array<utf8proc_int32_t, 4> full{};
  const utf8proc_ssize_t size =
      utf8proc_decompose_char(value, full.data(), full.size(), UTF8PROC_CASEFOLD, nullptr);
  return static_cast<char32_t>(size == 1 ? full[0] : utf8proc_tolower(value));
}

bool is_capital(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code)) == UTF8PROC_CATEGORY_LU;
}

std::u32string cases_of(char32_t code) {
  const char32_t folded = fold(code);
  std::u32string codes(1, folded);
  if (folded >= 0x80) {
    const auto [begin, end] = unfoldings().equal_range(folded);
    std::for_each(begin, end, [&](const auto& each) { codes += each.second; });
  } else if (folded - 'a' < 26) {  // Avoids the table, which takes as long to build as a search.
    codes.push_back(folded - 0x20);
    codes += folded == 'k' ? U"\u212A" : folded == 's' ? U"\u017F" : U"";
  }
  return codes;
}

std::vector<std::string> spellings_of_first(std::string_view text, Unit unit) {
  const char32_t first = first_symbol(text, unit).code;
  const char32_t end_of_cases = unit == Unit::kBytes ? 0x80 : Character::kInvalid;
  if (first >= end_of_cases) return {std::string(text.substr(0, 1))};
  std::vector<std::string> spellings;
  for (const char32_t code : cases_of(first)) {
    if (code < end_of_cases) spellings.push_back(bytes_of(code, unit));
  }
  return spellings;
}

FoldedText::FoldedText(std::string_view text, Unit unit) {
  bytes_.reserve(text.size());
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t plain = unit == Unit::kBytes ? rest.size() : ascii_length(rest);
    const auto begin = std::ssize(bytes_);
    bytes_ += rest.substr(0, plain);
    std::transform(bytes_.begin() + begin, bytes_.end(), bytes_.begin() + begin, [](char byte) {
      return static_cast<char>(static_cast<unsigned char>(byte - 'A') < 26 ? byte | 0x20 : byte);
    });
    rest.remove_prefix(plain);
    if (rest.empty()) break;
    const Character next = first_beyond_ascii(rest);
    const std::size_t before = bytes_.size();
    const char32_t folded = fold(next.code);
    if (folded == next.code) {
      bytes_ += rest.substr(0, next.size);
    } else {
      bytes_ += bytes_of(folded);
    }
    rest.remove_prefix(next.size);
    if (bytes_.size() - before != next.size)
      shifts_.emplace_back(bytes_.size(), text.size() - rest.size());
  }
}

std::size_t FoldedText::unfolded(std::size_t offset) const {
  const auto later = std::ranges::upper_bound(shifts_, std::pair(offset, SIZE_MAX));
  return later == shifts_.begin() ? offset : later[-1].second + (offset - later[-1].first);
}

}  // namespace sufx
