#include "indexer/input/glob.h"

#include <fnmatch.h>

#include <algorithm>
#include <utility>

#include "indexer/decode/fasta.h"
#include "sufx/error.h"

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

/// Splits `glob` into tokens, each a character, an escape or a class.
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
  // `reaches[i]` is whether the glob's components so far match the path's first `i`.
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

/// Whether `glob` may match `path` itself or one that goes on from it.
bool may_match_below(std::span<const std::string> glob, std::span<const std::string> path) {
  for (std::size_t at = 0; at < path.size(); ++at) {
    if (at < glob.size() && glob[at] == "**") return true;
    if (at == glob.size() || fnmatch(glob[at].c_str(), path[at].c_str(), 0) != 0) return false;
  }
  return true;
}

/// Returns the longest plain text of a glob, which every path that matches must contain.
std::string longest_literal(const std::string& glob) {
  std::string longest;
  std::string run;
  for (const std::string& token : tokens_of(glob)) {
    if (token[0] == '[') break;  // Where a class ends depends on what it has.
    run += token;
    if (token.size() > 1 || token == "*" || token == "?" || token == "/") run.clear();
    if (run.size() > longest.size() && run != ".") longest = run;
  }
  return longest;
}

}  // namespace

GlobFilter::GlobFilter(std::span<const std::string> globs) {
  for (const std::string& glob : globs) {
    const bool excludes = glob.starts_with('!');
    for (std::string plain : expand_braces(glob.substr(excludes ? 1 : 0))) {
      if (plain.empty()) throw Error("a glob cannot be empty");
      if (plain.ends_with("/**")) plain += "/*";  // Match only the directory's contents.
      if (plain.find('/') >= plain.size() - 1) plain.insert(0, "**/");
      if (!excludes) required_.push_back(longest_literal(plain));
      rules_.push_back({components_of(plain), excludes, plain.ends_with('/')});
    }
  }
  std::ranges::reverse(rules_);
}

// A `#` is followed by a member's path or, after the name of a FASTA file, by a record's id.
bool GlobFilter::takes_document(std::string_view name) const {
  // A search may ask about every name in the index, and most lack what any glob needs.
  const auto is_in_name = [name](const std::string& text) {
    return name.find(text) != std::string_view::npos;
  };
  if (!required_.empty() && std::ranges::none_of(required_, is_in_name)) return false;
  std::vector<std::string_view> files = {name};
  for (std::size_t begin = 0, end = 0; begin < name.size(); begin = end + 1) {
    end = std::min(name.find('#', begin), name.size());
    const std::string_view file = files.emplace_back(name.substr(begin, end - begin));
    for (std::size_t slash = begin == 0 ? 1 : 0;
         (slash = file.find('/', slash)) != std::string_view::npos; ++slash) {
      if (!takes(name.substr(0, begin + slash), file.substr(0, slash), Kind::kDirectory))
        return false;
    }
    if (FastaRecords::has_fasta_name(file)) break;
  }
  return takes_any(files, Kind::kFile);
}

bool GlobFilter::may_take_below(std::string_view folder) const {
  folder.remove_suffix(1);
  if (folder.empty()) return true;
  if (!takes(folder, folder, Kind::kDirectory)) return false;
  const std::vector<std::string> path = components_of(folder);
  return required_.empty() || std::ranges::any_of(rules_, [&](const Rule& rule) {
           return !rule.excludes && may_match_below(rule.components, path);
         });
}

bool GlobFilter::takes_any(std::span<const std::string_view> paths, Kind kind) const {
  if (rules_.empty()) return true;
  std::vector<std::vector<std::string>> spellings;
  for (const std::string_view path : paths) spellings.push_back(components_of(path));
  for (const Rule& rule : rules_) {
    if (rule.directories_only && kind != Kind::kDirectory) continue;
    if (std::ranges::any_of(spellings,
                            [&](const auto& path) { return matches(rule.components, path); }))
      return !rule.excludes;
  }
  return kind == Kind::kDirectory || required_.empty();
}

}  // namespace sufx
