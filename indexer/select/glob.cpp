#include "indexer/select/glob.h"

#include <fnmatch.h>

#include <algorithm>
#include <span>
#include <utility>

#include "indexer/io/paths.h"

namespace sufx {
namespace {

constexpr std::size_t kMostAlternatives = 4096;

Error malformed(const std::string& glob, const std::string& why) {
  return Error{"the glob '" + glob + "' " + why};
}

std::vector<std::string> product(std::span<const std::string> heads,
                                 std::span<const std::string> tails) {
  std::vector<std::string> joined;
  for (const std::string& head : heads) {
    for (const std::string& tail : tails) joined.push_back(head + tail);
  }
  return joined;
}

/// Returns the component of `path` that begins at `offset`.
std::string_view component_at(std::string_view path, std::size_t offset) {
  return path.substr(offset, path.find('/', offset) - offset);
}

}  // namespace

std::vector<std::string> glob_tokens(const std::string& glob) {
  std::vector<std::string> tokens;
  for (std::size_t at = 0; at < glob.size(); at += tokens.back().size()) {
    const std::size_t last =
        glob[at] == '[' ? glob.find(']', at + 2) : at + (glob[at] == '\\' ? 1 : 0);
    if (last == std::string::npos) throw malformed(glob, "has a '[' without its ']'");
    tokens.push_back(glob.substr(at, last + 1 - at));
  }
  return tokens;
}

std::vector<std::string> expand_braces(const std::string& glob) {
  std::vector<std::string> expanded = {""};
  std::vector<std::string> alternatives;  // Not empty inside braces.
  for (const std::string& token : glob_tokens(glob)) {
    const bool in_braces = !alternatives.empty();
    if (token == "{" && in_braces) throw malformed(glob, "has braces inside braces");
    if (token == (in_braces ? "," : "{")) {
      alternatives.emplace_back();
    } else if (!in_braces) {
      for (std::string& each : expanded) each += token;
    } else if (token != "}") {
      alternatives.back() += token;
    } else if (expanded.size() * alternatives.size() <= kMostAlternatives) {
      expanded = product(expanded, std::exchange(alternatives, {}));
    } else {
      throw malformed(glob, "has more than " + std::to_string(kMostAlternatives) + " alternatives");
    }
  }
  if (!alternatives.empty()) throw malformed(glob, "has a '{' without its '}'");
  return expanded;
}

Glob::Glob(std::string_view glob, bool folds) : folds_(folds) {
  for (std::size_t at = 0; !glob.empty() && at <= glob.size(); at += components_.back().size() + 1)
    components_.emplace_back(component_at(glob, at));
  if (folds || glob.empty()) return;
  constexpr std::string_view kSpecial = "*?[]\\";
  const std::string& last = components_.back();
  prefix_ = last.substr(0, last.find_first_of(kSpecial));
  suffix_ = last.substr(last.find_last_of(kSpecial) + 1);
}

bool Glob::matches(const std::string& component, std::string_view name) const {
  return fnmatch(component.c_str(), std::string(name).c_str(), folds_ ? FNM_CASEFOLD : 0) == 0;
}

// After a mismatch, only the last `**` need take one more component.
bool Glob::matches(std::string_view path) const {
  const std::string_view name = file_name_of(path);
  if (!name.ends_with(suffix_) || !name.starts_with(prefix_)) return false;
  if (is_of_names() && components_[1] != "**")
    return !path.empty() && matches(components_[1], name);
  std::optional<std::pair<std::size_t, std::size_t>> retry;
  std::size_t next = 0;
  for (std::size_t at = 0; !path.empty() && at <= path.size();) {
    const std::string_view component = component_at(path, at);
    if (next < components_.size() && components_[next] == "**") {
      retry = {++next, at};
    } else if (next < components_.size() && matches(components_[next], component)) {
      ++next;
      at += component.size() + 1;
    } else if (retry) {
      next = retry->first;
      at = retry->second += component_at(path, retry->second).size() + 1;
    } else {
      return false;
    }
  }
  return std::ranges::all_of(std::span(components_).subspan(next),
                             [](const std::string& rest) { return rest == "**"; });
}

bool Glob::may_match_below(std::string_view path) const {
  for (std::size_t at = 0, next = 0; at < path.size(); ++next) {
    const std::string_view component = component_at(path, at);
    if (next < components_.size() && components_[next] == "**") return true;
    if (next == components_.size() || !matches(components_[next], component)) return false;
    at += component.size() + 1;
  }
  return true;
}

}  // namespace sufx
