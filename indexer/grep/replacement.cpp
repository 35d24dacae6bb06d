#include "indexer/grep/replacement.h"

#include <algorithm>
#include <charconv>

#include "indexer/text/words.h"

namespace sufx {
namespace {

/// Consumes `$NAME` or `${NAME}` and returns the name, which is empty if neither comes next.
std::string_view take_reference(std::string_view& text) {
  if (!text.starts_with('$')) return {};
  const bool has_braces = text.starts_with("${");
  const std::string_view rest = text.substr(has_braces ? 2 : 1);
  const std::string_view name(rest.begin(), std::ranges::find_if(rest, [](unsigned char each) {
                                return each >= 0x80 || !is_word_character(each);
                              }));
  if (name.empty() || (has_braces && !rest.substr(name.size()).starts_with('}'))) return {};
  text = rest.substr(name.size() + (has_braces ? 1 : 0));
  return name;
}

std::optional<std::size_t> group_called(std::string_view name, const RustRegex& regex) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(name.begin(), name.end(), number);
  if (error == std::errc() && end == name.end())
    return number < regex.groups ? std::optional(number) : std::nullopt;
  const auto named = regex.group_names.find(name);
  return named != regex.group_names.end() ? std::optional(named->second) : std::nullopt;
}

}  // namespace

Replacement::Replacement(std::string_view text, const RustRegex& regex) {
  while (!text.empty()) {
    if (const std::string_view name = take_reference(text); !name.empty()) {
      pieces_.back().group = group_called(name, regex);
      groups_ = std::max(groups_, pieces_.back().group.value_or(0) + 1);
      pieces_.emplace_back();
    } else {
      pieces_.back().text += text.front();
      text.remove_prefix(text.starts_with("$$") ? 2 : 1);
    }
  }
}

void Replacement::append(std::string_view text, std::span<const GroupMatch> groups,
                         std::string& out) const {
  for (const auto& [plain, group] : pieces_) {
    out += plain;
    if (group && groups[*group]) out += text.substr(groups[*group]->begin, groups[*group]->size());
  }
}

}  // namespace sufx
