#include "indexer/regex/program.h"

#include <re2/re2.h>

#include <array>

#include "indexer/regex/pattern_writer.h"
#include "sufx/characters.h"
#include "sufx/error.h"

namespace sufx {
namespace {

using re2::RE2;

std::unique_ptr<const RE2> compiled(const std::string& expression, Unit unit) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_never_nl(true);
  options.set_max_mem(std::int64_t{512} << 20);
  if (unit == Unit::kBytes) options.set_encoding(RE2::Options::EncodingLatin1);
  auto regex = std::make_unique<const RE2>(expression, options);
  if (regex->ok()) return regex;
  if (regex->error_code() == RE2::ErrorPatternTooLarge)
    throw Error(
        "the expressions are too large to compile; search for fewer at once, or for literals");
  const bool is_perl =
      regex->error_code() == RE2::ErrorBadPerlOp || regex->error_code() == RE2::ErrorBadEscape;
  throw Error("the expression is not valid: " + regex->error().substr(0, 200) +
              (is_perl ? "; RE2 has no look-around and no back-references" : ""));
}

/// Returns group `count - 1` of a match, where group 0 is the whole match, or an empty hit for 0.
std::optional<Hit> match(const RE2& regex, std::string_view text, std::size_t from,
                         RE2::Anchor anchor, std::size_t count) {
  std::array<re2::StringPiece, 2> groups;
  if (!regex.Match({text.data(), text.size()}, from, text.size(), anchor, groups.data(),
                   static_cast<int>(count))) {
    return std::nullopt;
  }
  if (count == 0) return Hit{};
  const re2::StringPiece group = groups.at(count - 1);
  const auto begin = static_cast<std::size_t>(group.data() - text.data());
  return Hit{begin, begin + group.size()};
}

}  // namespace

void RegexProgram::check(const std::string& expression, Unit unit) {
  const bool is_plain = expression.find_first_of("\\()[*+?{") == std::string::npos;
  if (!is_plain || !is_utf8(expression)) static_cast<void>(compiled(expression, unit));
}

RegexProgram::RegexProgram(const RegexTree& tree, std::span<const RegexNode::Id> branches,
                           Edges edges, Use use)
    : unit_(tree.unit), edges_(edges), use_(use) {
  std::string pattern = write_pattern(tree, branches);
  if (edges == Edges::kLines) pattern = '^' + pattern + '$';
  if (edges == Edges::kWords) {
    const std::string edge =
        unit_ == Unit::kBytes ? R"(\W)" : R"([^\pL\pM\p{Nd}\p{Nl}\p{Pc}\x{200C}\x{200D}])";
    pattern = '(' + pattern + ")(?:$|" + edge + ')';
    if (use != Use::kTestLine) {
      after_edge_ = compiled(pattern, unit_);
      edge_ = compiled(edge, unit_);
    }
    pattern = "(?:^|" + edge + ')' + pattern;
  }
  whole_ = compiled(use == Use::kFindInText ? "(?m)" + pattern : pattern, unit_);
}

RegexProgram::~RegexProgram() = default;

bool RegexProgram::follows_edge(std::string_view text, std::size_t offset) const {
  const std::size_t start =
      unit_ == Unit::kBytes ? offset - 1 : start_of_character(text, offset - 1);
  return match(*edge_, text.substr(0, offset), start, RE2::ANCHOR_BOTH, 0).has_value();
}

std::optional<Hit> RegexProgram::find(std::string_view text, std::size_t from) const {
  // The boundary character of a word at `from` lies before `from`, perhaps in the previous hit.
  if (after_edge_ && from > 0 && follows_edge(text, from)) {
    if (const auto hit = match(*after_edge_, text, from, RE2::ANCHOR_START, 2)) return hit;
  }
  return match(*whole_, text, from, RE2::UNANCHORED,
               use_ == Use::kTestLine    ? 0
               : edges_ == Edges::kWords ? 2
                                         : 1);
}

}  // namespace sufx
