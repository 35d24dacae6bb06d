#include "indexer/regex/named_classes.h"

#include <utf8proc.h>

#include <array>
#include <string>

#include "indexer/regex/engine.h"
#include "indexer/text/folding.h"
#include "indexer/text/words.h"
#include "sufx/error.h"

namespace sufx {
namespace {

using namespace std::string_view_literals;
using Named = std::pair<std::string_view, std::string_view>;

constexpr auto kPosixClasses = std::to_array<Named>({{"alnum", "09AZaz"},
                                                     {"alpha", "AZaz"},
                                                     {"ascii", "\0\x7f"sv},
                                                     {"blank", "\t\t  "},
                                                     {"cntrl", "\0\x1f\x7f\x7f"sv},
                                                     {"digit", "09"},
                                                     {"graph", "!~"},
                                                     {"lower", "az"},
                                                     {"print", " ~"},
                                                     {"punct", "!/:@[`{~"},
                                                     {"space", "\t\r  "},
                                                     {"upper", "AZ"},
                                                     {"word", "09AZ__az"},
                                                     {"xdigit", "09AFaf"}});

// Each general category's short name, and then its long one.
constexpr std::string_view kCategories =
    " l letter lc casedletter lu uppercaseletter ll lowercaseletter lt titlecaseletter"
    " lm modifierletter lo otherletter m mark mn nonspacingmark mc spacingmark me enclosingmark"
    " n number nd decimalnumber nl letternumber no othernumber p punctuation"
    " pc connectorpunctuation pd dashpunctuation ps openpunctuation pe closepunctuation"
    " pi initialpunctuation pf finalpunctuation po otherpunctuation s symbol sm mathsymbol"
    " sc currencysymbol sk modifiersymbol so othersymbol z separator zs spaceseparator"
    " zl lineseparator zp paragraphseparator c other cc control cf format co privateuse"
    " cn unassigned ";

/// Planes 4 to 13 are unassigned, so one character of them is tested for all.
template <class Test>
SymbolSet characters_where(Test test, char32_t end = 0x110000) {
  constexpr char32_t kFirstEmpty = 0x40000;
  constexpr char32_t kLastEmpty = 0xDFFFF;
  SymbolSet set;
  for (char32_t code = 0; code < end; code = code == kFirstEmpty ? kLastEmpty + 1 : code + 1) {
    if (test(code)) set.push_back(code);
  }
  if (set.contains(kFirstEmpty)) set = set | SymbolSet(kFirstEmpty, kLastEmpty);
  return set & SymbolSet::all(Unit::kCharacters);
}

constexpr char32_t kEndOfLetters = 0xE0200;

std::optional<SymbolSet> category_named(const std::string& name) {
  std::size_t at = kCategories.find(' ' + name + ' ');
  if (at == std::string_view::npos) return std::nullopt;
  if (name.size() > 2) at = kCategories.rfind(' ', at - 1);
  const std::string_view brief = kCategories.substr(at + 1, kCategories.find(' ', at + 1) - at - 1);
  return characters_where([brief](char32_t code) {
    const char* const own = utf8proc_category_string(static_cast<utf8proc_int32_t>(code));
    if (brief == "lc") return own[0] == 'L' && "ult"sv.find(own[1]) != std::string_view::npos;
    return (own[0] | 0x20) == brief[0] && (brief.size() == 1 || own[1] == brief[1]);
  });
}

/// RE2 has the scripts, under names such as `Old_Italic`.
std::optional<SymbolSet> script_named(std::string_view name) {
  std::string spelled;
  for (const char letter : name) {
    const bool is_letter = static_cast<unsigned char>((letter | 0x20) - 'a') < 26;
    const bool is_first = spelled.empty() || spelled.back() == '_';
    spelled += is_letter ? static_cast<char>(is_first ? letter & ~0x20 : letter | 0x20) : '_';
  }
  try {
    const Engine script("\\p{" + spelled + "}", Unit::kCharacters, true);
    return characters_where(
        [&](char32_t code) {
          return utf8proc_category(static_cast<utf8proc_int32_t>(code)) != UTF8PROC_CATEGORY_CN &&
                 script.match(bytes_of(code), 0, {}, Engine::Anchor::kBoth);
        },
        kEndOfLetters);
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// Unicode ignores case, spaces, hyphens and underscores in names.
std::string loosely(std::string_view name) {
  std::string loose = FoldedText(name, Unit::kBytes).bytes();
  std::erase_if(loose, [](char each) { return each == ' ' || each == '-' || each == '_'; });
  return loose;
}

}  // namespace

// The circled and squared Latin letters are symbols, which Unicode also counts as alphabetic.
bool is_in_word_class(char32_t code) {
  return is_word_character(code) || (code >= 0x24B6 && code <= 0x24E9) ||
         (code >= 0x1F130 && code <= 0x1F189 && (code - 0x1F130) % 32 < 26);
}

SymbolSet perl_class(char letter, Unit unit) {
  if (unit == Unit::kBytes)
    return posix_class(letter == 'd' ? "digit" : letter == 's' ? "space" : "word").value();
  if (letter == 'w') {
    static const SymbolSet words = characters_where(is_in_word_class, kEndOfLetters);
    return words;
  }
  if (letter == 'd') {
    static const SymbolSet digits = characters_where(
        [](char32_t code) {
          return utf8proc_category(static_cast<utf8proc_int32_t>(code)) == UTF8PROC_CATEGORY_ND;
        },
        0x20000);
    return digits;
  }
  SymbolSet spaces = SymbolSet::of_pairs("\t\r  \x85\x85\xa0\xa0") | SymbolSet(0x2000, 0x200A);
  for (const char32_t code : U"\u1680\u2028\u2029\u202F\u205F\u3000"sv)
    spaces = spaces | SymbolSet(code, code);
  return spaces;
}

std::optional<SymbolSet> posix_class(std::string_view name) {
  const auto* const found = std::ranges::find(kPosixClasses, name, &Named::first);
  if (found == kPosixClasses.end()) return std::nullopt;
  return SymbolSet::of_pairs(found->second);
}

std::optional<SymbolSet> unicode_class(std::string_view name) {
  if (const std::size_t sign = name.find_first_of("=:"); sign != std::string_view::npos) {
    const std::string property = loosely(name.substr(0, sign));
    name.remove_prefix(sign + 1);
    if (property == "gc" || property == "generalcategory") return category_named(loosely(name));
    return property == "sc" || property == "script" ? script_named(name) : std::nullopt;
  }
  const std::string loose = loosely(name);
  if (loose == "any") return SymbolSet::all(Unit::kCharacters);
  if (loose == "ascii") return posix_class(loose);
  if (loose == "whitespace" || loose == "space") return perl_class('s', Unit::kCharacters);
  const std::optional<SymbolSet> category = category_named(loose);
  return category ? category : script_named(name);
}

}  // namespace sufx
