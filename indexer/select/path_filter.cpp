#include "indexer/select/path_filter.h"

#include <sys/stat.h>

#include <algorithm>
#include <mutex>

#include "indexer/base/error.h"
#include "indexer/io/paths.h"
#include "indexer/io/small_file.h"
#include "indexer/select/git_files.h"

namespace sufx {
namespace {

std::string cut_rules_warning(const std::string& path) {
  return path + ": a line is not UTF-8, so the rules from there on are not obeyed";
}

std::string_view without_dot(std::string_view path) {
  return path.starts_with("./") ? path.substr(2) : path;
}

/// Returns `path` from `folder` on if it lies there, and otherwise as it is.
std::string_view relative_to(std::string_view folder, std::string_view path) {
  return path.starts_with(folder) ? path.substr(folder.size()) : path;
}

// Below a named folder, ripgrep 13 has that folder's name twice in the path that it judges.
Verdict judge_in(const FolderRules& rules, FolderRules::Source source, std::string_view path,
                 bool is_folder) {
  const RuleList& list = rules.lists.at(source);
  if (rules.absolute.empty()) return list.judge({}, path.substr(rules.path_size), is_folder);
  if (path.starts_with('/')) return list.judge({}, relative_to(rules.absolute, path), is_folder);
  return list.judge(rules.way_down, without_dot(path), is_folder);
}

}  // namespace

PathFilter::PathFilter(const FileChoice& choice, std::string base, const OnRules& on_rules)
    : choice_(choice),
      base_(std::move(base)),
      notify_([&choice, mutex = std::make_shared<std::mutex>()](const std::string& message) {
        const std::scoped_lock lock(*mutex);
        if (choice.notify) choice.notify(message);
      }),
      types_(choice.types) {
  for (const std::string& glob : choice.globs) globs_.add(glob, false);
  for (const std::string& glob : choice.caseless_globs) globs_.add(glob, true);
  if (!globs_.empty()) absolute_base_ = real_folder(located({})).value_or("");
  if (choice.ignores.git_global) load(global_ignore_file(), global_, notify_, on_rules);
  for (const std::string& path : choice.ignores.others) {
    const std::optional<std::string> text = read_small_file(path);
    if (!text) notify_(errno_error(path, "read", errno).what());
    if (text && !others_.add_lines(*text, path, false, notify_)) notify_(cut_rules_warning(path));
  }
}

std::string PathFilter::located(std::string_view path) const {
  if (path.starts_with('/')) return std::string(path);
  return base_.empty() && path.empty() ? "./" : base_ + std::string(path);
}

void PathFilter::load(const std::string& path, RuleList& list, const Notify& notify,
                      const OnRules& on_rules) const {
  if (path.empty()) return;
  const std::optional<std::string> text = read_small_file(path);
  if (!text && errno != ENOENT && errno != ENOTDIR && errno != EISDIR)
    notify_(errno_error(path, "read", errno).what());
  if (text && !list.add_lines(*text, path, choice_.ignores.ignores_case, notify))
    notify_(cut_rules_warning(path));
  if (on_rules) on_rules(path, text.value_or(""));
}

FolderRules PathFilter::load_folder(const std::string& folder,
                                    const std::function<bool(std::string_view)>& may_have,
                                    const Notify& notify, const OnRules& on_rules) const {
  const IgnoreSources& obeyed = choice_.ignores;
  const std::array is_obeyed = {obeyed.rgignore, obeyed.ignore, obeyed.gitignore};
  FolderRules rules;
  for (std::size_t source = 0; source < is_obeyed.size(); ++source) {
    const std::string_view name = FolderRules::kNames.at(source);
    if (is_obeyed.at(source) && may_have(name))
      load(folder + std::string(name), rules.lists.at(source), notify, on_rules);
  }
  struct stat status {};
  rules.is_repository = (obeyed.gitignore || obeyed.git_exclude) && may_have(".git") &&
                        stat((folder + ".git").c_str(), &status) == 0;
  if (rules.is_repository && obeyed.git_exclude)
    load(exclude_file_of(folder), rules.lists[FolderRules::kExclude], notify, on_rules);
  return rules;
}

PathFilter::Rules PathFilter::rules_above(const std::string& folder, const Notify& notify,
                                          const OnRules& on_rules) const {
  if (!choice_.ignores.parents && !choice_.ignores.gitignore && !choice_.ignores.git_exclude)
    return nullptr;
  const std::string absolute = real_folder(located(folder)).value_or("");
  Rules rules;
  for (std::size_t end = 1; end < absolute.size(); end = absolute.find('/', end) + 1) {
    FolderRules own = load_folder(
        absolute.substr(0, end), [](std::string_view) { return true; }, notify, on_rules);
    if (!choice_.ignores.parents) own.lists = {};
    if (!own.is_repository && std::ranges::all_of(own.lists, &RuleList::empty)) continue;
    own.outer = std::move(rules);
    own.absolute = absolute.substr(0, end);
    own.way_down = absolute.substr(end);
    rules = std::make_shared<const FolderRules>(std::move(own));
  }
  return rules;
}

PathFilter::Rules PathFilter::rules_in(const std::string& folder, Rules outer,
                                       const std::function<bool(std::string_view)>& may_have,
                                       const OnRules& on_rules) const {
  FolderRules own = load_folder(located(folder), may_have, notify_, on_rules);
  if (!own.is_repository && std::ranges::all_of(own.lists, &RuleList::empty)) return outer;
  own.outer = std::move(outer);
  own.path_size = folder.size();
  return std::make_shared<const FolderRules>(std::move(own));
}

// A higher source wins at any depth, and within a source the innermost folder does.
Verdict PathFilter::judge_by_rules(const FolderRules* rules, std::string_view path,
                                   bool is_folder) const {
  using enum FolderRules::Source;
  bool obeys_git = !choice_.ignores.requires_git;
  for (const FolderRules* each = rules; each != nullptr; each = each->outer.get())
    obeys_git = obeys_git || each->is_repository;
  for (const FolderRules::Source source : {kRgignore, kIgnore, kGitignore, kExclude}) {
    if (source >= kGitignore && !obeys_git) break;
    for (const FolderRules* each = rules; each != nullptr; each = each->outer.get()) {
      const Verdict verdict = judge_in(*each, source, path, is_folder);
      if (verdict != Verdict::kNone) return verdict;
      if (source >= kGitignore && each->is_repository) break;
    }
  }
  path = without_dot(path);
  const Verdict verdict = obeys_git ? global_.judge({}, path, is_folder) : Verdict::kNone;
  return verdict != Verdict::kNone
             ? verdict
             : others_.judge({}, path.substr(path.starts_with('/') ? 1 : 0), is_folder);
}

// A glob means the opposite of the same rule.
Verdict PathFilter::judge_by_globs(std::string_view path, bool is_folder) const {
  const Verdict rule = globs_.judge({}, relative_to(absolute_base_, without_dot(path)), is_folder);
  if (rule != Verdict::kNone) return rule == Verdict::kTake ? Verdict::kIgnore : Verdict::kTake;
  return globs_.has_plain_rule() && !is_folder ? Verdict::kIgnore : Verdict::kNone;
}

bool PathFilter::takes(const Rules& rules, std::string_view path, bool is_folder) const {
  if (const Verdict verdict = judge_by_globs(path, is_folder); verdict != Verdict::kNone)
    return verdict == Verdict::kTake;
  const std::string_view name = file_name_of(path);
  const Verdict by_type = is_folder ? Verdict::kNone : types_.judge(name);
  if (by_type == Verdict::kIgnore) return false;
  const Verdict by_rules = judge_by_rules(rules.get(), path, is_folder);
  if (by_rules != Verdict::kNone) return by_rules == Verdict::kTake;
  return by_type == Verdict::kTake || choice_.takes_hidden || !name.starts_with('.');
}

bool PathFilter::has_default_rules() const {
  return !choice_.takes_hidden && !choice_.follows_links && choice_.ignores == IgnoreSources();
}

bool PathFilter::may_overrule(std::string_view path) const {
  const std::string_view name = file_name_of(path);
  return judge_by_globs(path, false) == Verdict::kTake ||
         judge_by_globs(path, true) == Verdict::kTake ||
         (name.starts_with('.') && types_.judge(name) == Verdict::kTake);
}

}  // namespace sufx
