#include "indexer/input/glob.h"

#include <fnmatch.h>

#include <algorithm>

#include "indexer/error.h"

namespace sufx {
namespace {

constexpr std::size_t kMostAlternatives = 4096;

std::vector<std::string> components_of(std::string_view path) {
  std::vector<std::string> components;
  while (!path.empty()) {
    const std::string_view component = path.substr(0, path.find('/'));
    if (!component.empty() && component != ".") components.emplace_back(component);
    path.remove_prefix(std::min(component.size() + 1, path.size()));
  }
  return components;
}

/// The globs that `glob` stands for, without braces.
std::vector<std::string> expand_braces(const std::string& glob) {
  const auto malformed = [&](const std::string& why) {
    return Error("the glob '" + glob + "' " + why);
  };
  std::vector<std::string> expanded = {""};
  std::vector<std::string> alternatives;  // Not empty inside braces.
  for (std::size_t at = 0; at < glob.size(); ++at) {
    std::size_t length = glob[at] == '\\' ? 2 : 1;
    if (glob[at] == '[') {
      const std::size_t close = glob.find(']', at + 2);
      if (close == std::string::npos) throw malformed("has a '[' without its ']'");
      length = close + 1 - at;
    }
    const std::string piece = glob.substr(at, length);
    at += length - 1;
    if (piece == "{" && !alternatives.empty()) throw malformed("has braces inside braces");
    if (piece == "{" || (piece == "," && !alternatives.empty())) {
      alternatives.emplace_back();
    } else if (alternatives.empty()) {
      for (std::string& each : expanded) each += piece;
    } else if (piece != "}") {
      alternatives.back() += piece;
    } else {
      if (expanded.size() * alternatives.size() > kMostAlternatives) {
        throw malformed("has more than " + std::to_string(kMostAlternatives) + " alternatives");
      }
      std::vector<std::string> longer;
      for (const std::string& each : expanded) {
        for (const std::string& alternative : alternatives) longer.push_back(each + alternative);
      }
      expanded = std::move(longer);
      alternatives.clear();
    }
  }
  if (!alternatives.empty()) throw malformed("has a '{' without its '}'");
  return expanded;
}

bool matches(std::span<const std::string> glob, std::span<const std::string> path) {
  // Whether the components of the glob so far match the first `i` of the path.
  std::vector<bool> reaches(path.size() + 1);
  reaches[0] = true;
  for (const std::string& component : glob) {
    if (component == "**") {
      for (std::size_t i = 1; i <= path.size(); ++i) reaches[i] = reaches[i] || reaches[i - 1];
      continue;
    }
    for (std::size_t i = path.size(); i > 0; --i) {
      reaches[i] = reaches[i - 1] && fnmatch(component.c_str(), path[i - 1].c_str(), 0) == 0;
    }
    reaches[0] = false;
  }
  return reaches.back();
}

}  // namespace

GlobFilter::GlobFilter(std::span<const std::string> globs) {
  for (const std::string& glob : globs) {
    const bool excludes = glob.starts_with('!');
    has_inclusions_ = has_inclusions_ || !excludes;
    for (std::string plain : expand_braces(glob.substr(excludes ? 1 : 0))) {
      if (plain.empty()) throw Error("a glob cannot be empty");
      if (plain.ends_with("/**")) plain += "/*";  // What is inside, not the directory itself.
      if (plain.find('/') >= plain.size() - 1) plain.insert(0, "**/");
      rules_.push_back({components_of(plain), excludes, plain.ends_with('/')});
    }
  }
  std::ranges::reverse(rules_);
}

bool GlobFilter::takes(std::string_view path, std::string_view below, Kind kind) const {
  if (rules_.empty()) return true;
  const std::vector<std::string> whole = components_of(path);
  const std::vector<std::string> end = components_of(below);
  for (const Rule& rule : rules_) {
    if (rule.directories_only && kind != Kind::kDirectory) continue;
    if (matches(rule.components, whole) || matches(rule.components, end)) return !rule.excludes;
  }
  return kind == Kind::kDirectory || !has_inclusions_;
}

}  // namespace sufx
