#include "indexer/regex/program.h"

#include <array>

#include "indexer/regex/pattern_writer.h"
#include "sufx/characters.h"
#include "sufx/error.h"

namespace sufx {
namespace {

/// Returns group `count - 1` of a match, where group 0 is the whole match, or an empty hit for 0.
std::optional<Hit> match(const Engine& engine, std::string_view text, std::size_t from,
                         Engine::Anchor anchor, std::size_t count) {
  std::array<GroupMatch, 2> groups;
  if (!engine.match(text, from, std::span(groups).first(count), anchor)) return std::nullopt;
  const Range group = count == 0 ? Range() : groups.at(count - 1).value();
  return Hit{group.begin, group.end};
}

}  // namespace

void RegexProgram::check(const std::string& expression, Unit unit) {
  const bool is_plain = expression.find_first_of("\\()[*+?{") == std::string::npos;
  if (!is_plain || !is_utf8(expression)) static_cast<void>(Engine(expression, unit));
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
      after_edge_.emplace(pattern, unit_);
      edge_.emplace(edge, unit_);
    }
    pattern = "(?:^|" + edge + ')' + pattern;
  }
  whole_.emplace(use == Use::kFindInText ? "(?m)" + pattern : pattern, unit_);
}

bool RegexProgram::follows_edge(std::string_view text, std::size_t offset) const {
  const std::size_t start =
      unit_ == Unit::kBytes ? offset - 1 : start_of_character(text, offset - 1);
  return match(*edge_, text.substr(0, offset), start, Engine::Anchor::kBoth, 0).has_value();
}

std::optional<Hit> RegexProgram::find(std::string_view text, std::size_t from) const {
  // The boundary character of a word at `from` lies before `from`, perhaps in the previous hit.
  if (after_edge_ && from > 0 && follows_edge(text, from)) {
    if (const auto hit = match(*after_edge_, text, from, Engine::Anchor::kStart, 2)) return hit;
  }
  return match(*whole_, text, from, Engine::Anchor::kNone,
               use_ == Use::kTestLine    ? 0
               : edges_ == Edges::kWords ? 2
                                         : 1);
}

}  // namespace sufx
