#include "indexer/select/rule_list.h"

#include <algorithm>
#include <utility>

#include "indexer/io/paths.h"
#include "sufx/characters.h"

namespace sufx {
namespace {

/// In ripgrep's classes a backslash and a bracket are plain members.
std::string fnmatch_class(const std::string& token, const std::string& glob) {
  std::string written = "[";
  for (std::size_t at = 1; at < token.size(); ++at) {
    if (token[at] == '\\' || token[at] == '[') written += '\\';
    written += token[at];
    const bool is_first = at == 1 || (at == 2 && (token[1] == '!' || token[1] == '^'));
    if (token[at] == '-' && !is_first && at + 2 < token.size() &&
        static_cast<unsigned char>(token[at - 1]) < 0x80 &&
        static_cast<unsigned char>(token[at + 1]) < token[at - 1])
      throw Error("the glob '" + glob + "' has a range that ends before it begins");
  }
  return written;
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool is_there = text.starts_with(prefix);
  if (is_there) text.remove_prefix(prefix.size());
  return is_there;
}

}  // namespace

std::vector<std::string> fnmatch_globs(const std::string& glob) {
  if (glob.find_first_of("[{}\\") == std::string::npos) return {glob};
  std::vector<std::string> globs = expand_braces(glob);
  for (std::string& each : globs) {
    for (const std::string& token : glob_tokens(std::exchange(each, {}))) {
      if (token == "\\") throw Error("the glob '" + glob + "' ends in a backslash");
      if (token == "}") continue;  // ripgrep drops a brace that closes nothing.
      each += token == "\\/" ? "/" : token[0] == '[' ? fnmatch_class(token, glob) : token;
    }
  }
  return globs;
}

void RuleList::add(std::string_view line, bool folds) {
  if (!line.ends_with("\\ ")) line = line.substr(0, line.find_last_not_of(" \t\n\v\f\r") + 1);
  if (line.empty() || line.starts_with('#')) return;
  const bool is_negated = take_prefix(line, "!");
  const bool is_rooted = take_prefix(line, "/");
  const bool is_for_folders = line.ends_with('/');
  if (is_for_folders) line.remove_suffix(1);
  const bool is_of_names = !is_rooted && line.find('/') == std::string_view::npos;
  for (const std::string& glob : fnmatch_globs(std::string(line))) {
    // A glob that ends in `/**` matches what is inside a folder, and not the folder.
    const std::string whole = (is_of_names ? "**/" : "") +
                              (line.empty() && is_of_names ? "*" : glob) +
                              (glob.ends_with("/**") ? "/*" : "");
    const Rule& rule = rules_.emplace_back(Rule{Glob(whole, folds), is_negated, is_for_folders});
    last_bytes_ += rule.glob.last_byte().value_or('\0');
    is_anchored_ = is_anchored_ || !rule.glob.is_of_names();
  }
  has_plain_rule_ = has_plain_rule_ || !is_negated;
}

bool RuleList::add_lines(std::string_view text, const std::string& name, bool folds,
                         const Notify& notify) {
  for (std::uint64_t number = 1; !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (!is_utf8(line)) return false;
    try {
      add(line, folds);
    } catch (const Error& error) {
      notify(name + ": line " + std::to_string(number) + ": " + error.what());
    }
  }
  return true;
}

Verdict RuleList::judge(std::string_view folder, std::string_view path, bool is_folder) const {
  if (rules_.empty() || path.empty()) return Verdict::kNone;
  std::string joined;
  if (is_anchored_ && !folder.empty()) path = joined.append(folder).append(path);
  const std::string_view name = file_name_of(path);
  for (std::size_t at = rules_.size(); at-- > 0;) {
    if (last_bytes_[at] != path.back() && last_bytes_[at] != '\0') continue;
    const auto& [glob, is_negated, is_for_folders] = rules_[at];
    if ((is_folder || !is_for_folders) && glob.matches(glob.is_of_names() ? name : path))
      return is_negated ? Verdict::kTake : Verdict::kIgnore;
  }
  return Verdict::kNone;
}

}  // namespace sufx
