#include "indexer/input/glob.h"

#include <fnmatch.h>

#include <algorithm>
#include <utility>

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

Error malformed(const std::string& glob, const std::string& why) {
  return Error{"the glob '" + glob + "' " + why};
}

/// One character, escape or class at a time.
std::vector<std::string> tokens_of(const std::string& glob) {
  std::vector<std::string> tokens;
  for (std::size_t at = 0; at < glob.size(); at += tokens.back().size()) {
    const std::size_t last =
        glob[at] == '[' ? glob.find(']', at + 2) : at + (glob[at] == '\\' ? 1 : 0);
    if (last == std::string::npos) throw malformed(glob, "has a '[' without its ']'");
    tokens.push_back(glob.substr(at, last + 1 - at));
  }
  return tokens;
}

std::vector<std::string> product(std::span<const std::string> heads,
                                 std::span<const std::string> tails) {
  std::vector<std::string> joined;
  for (const std::string& head : heads) {
    for (const std::string& tail : tails) joined.push_back(head + tail);
  }
  return joined;
}

/// The globs that `glob` stands for, without braces.
std::vector<std::string> expand_braces(const std::string& glob) {
  std::vector<std::string> expanded = {""};
  std::vector<std::string> alternatives;  // Not empty inside braces.
  for (const std::string& token : tokens_of(glob)) {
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

bool GlobFilter::takes_document(std::string_view name) const {
  for (std::size_t slash = 0; (slash = name.find('/', slash + 1)) != std::string_view::npos;) {
    if (!takes(name.substr(0, slash), name.substr(0, slash), Kind::kDirectory)) return false;
  }
  return takes(name, name.substr(0, name.find('#')), Kind::kFile);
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
