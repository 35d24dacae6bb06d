#include "indexer/input/glob_filter.h"

#include <algorithm>
#include <utility>

#include "indexer/decode/fasta.h"
#include "sufx/error.h"

namespace sufx {
namespace {

/// Returns `path` without its empty components, and those that are a dot.
std::string tidied(std::string_view path) {
  std::string tidy;
  while (!path.empty()) {
    const std::string_view component = path.substr(0, path.find('/'));
    if (!component.empty() && component != ".") tidy.append(tidy.empty() ? "" : "/") += component;
    path.remove_prefix(std::min(component.size() + 1, path.size()));
  }
  return tidy;
}

/// Returns the longest plain text of a glob, which every path that matches must contain.
std::string longest_literal(const std::string& glob) {
  std::string longest;
  std::string run;
  for (const std::string& token : glob_tokens(glob)) {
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
      rules_.push_back({Glob(tidied(plain)), excludes, plain.ends_with('/')});
    }
  }
  std::ranges::reverse(rules_);
}

// A `#` is followed by a member's path or, after the name of a FASTA file, by a record's id.
bool GlobFilter::takes_document(std::string_view name, bool matches_ids) const {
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
    if (matches_ids && end < name.size()) files.push_back(name.substr(end + 1));
    if (FastaRecords::has_fasta_name(file)) break;
  }
  return takes_any(files, Kind::kFile);
}

bool GlobFilter::may_take_below(std::string_view folder) const {
  folder.remove_suffix(1);
  if (folder.empty()) return true;
  if (!takes(folder, folder, Kind::kDirectory)) return false;
  const std::string path = tidied(folder);
  return required_.empty() || std::ranges::any_of(rules_, [&](const Rule& rule) {
           return !rule.excludes && rule.glob.may_match_below(path);
         });
}

bool GlobFilter::takes_any(std::span<const std::string_view> paths, Kind kind) const {
  if (rules_.empty()) return true;
  std::vector<std::string> spellings;
  for (const std::string_view path : paths) spellings.push_back(tidied(path));
  for (const Rule& rule : rules_) {
    if (rule.directories_only && kind != Kind::kDirectory) continue;
    if (std::ranges::any_of(spellings, [&](const auto& path) { return rule.glob.matches(path); }))
      return !rule.excludes;
  }
  return kind == Kind::kDirectory || required_.empty();
}

}  // namespace sufx
