// Deciding, entry by entry, which files and folders a walk takes.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "indexer/select/type_filter.h"

namespace sufx {

/// The rules of one folder, and through `outer` those of the folders round it.
struct FolderRules {
  /// The files of rules, from the highest rank to the lowest.
  enum Source : std::uint8_t { kRgignore, kIgnore, kGitignore, kExclude, kSources };
  /// The entries of a folder that lead to those.
  static constexpr std::array<std::string_view, kSources> kNames = {".rgignore", ".ignore",
                                                                    ".gitignore", ".git"};

  std::shared_ptr<const FolderRules> outer;
  std::array<RuleList, kSources> lists{};
  bool is_repository = false;
  /// For a folder of the walk, the length of its path. For one above it, the absolute path, and the
  /// way from there down to the walk.
  std::size_t path_size = 0;
  std::string absolute{};
  std::string way_down{};
};

/// Paths are as they are printed. A folder's is empty or ends with a slash. Any thread may call any
/// member.
class PathFilter {
 public:
  using Rules = std::shared_ptr<const FolderRules>;
  /// Hears of each file of rules that is looked for, and of its text, which is empty if it is
  /// missing.
  using OnRules = std::function<void(const std::string& path, std::string_view text)>;

  /// `choice` must outlive the filter. Relative paths start from `base`, which is a folder's path.
  /// Throws `Error` for a malformed glob or type.
  PathFilter(const FileChoice& choice, std::string base, const OnRules& on_rules = {});

  [[nodiscard]] const FileChoice& choice() const { return choice_; }
  /// Returns the path by which the system knows `path`.
  [[nodiscard]] std::string located(std::string_view path) const;

  /// Returns the rules of the folders above the one at which a walk starts. `notify` hears of bad
  /// rules there, in place of the choice's own.
  [[nodiscard]] Rules rules_above(const std::string& folder, const Notify& notify,
                                  const OnRules& on_rules = {}) const;
  /// Adds the rules of `folder`. `may_have` tells whether it may have an entry of a name.
  [[nodiscard]] Rules rules_in(const std::string& folder, Rules outer,
                               const std::function<bool(std::string_view)>& may_have,
                               const OnRules& on_rules = {}) const;

  [[nodiscard]] bool takes(const Rules& rules, std::string_view path, bool is_folder) const;

  /// Whether only globs and types can make this take a path that the default choice does not.
  [[nodiscard]] bool has_default_rules() const;
  /// Whether a glob or a type may take some such path, or this one.
  [[nodiscard]] bool may_overrule() const {
    return globs_.has_plain_rule() || !choice_.types.wanted.empty();
  }
  [[nodiscard]] bool may_overrule(std::string_view path) const;
  /// Whether the user's own git rules depend on the folder that paths start from.
  [[nodiscard]] bool has_anchored_global_rules() const { return global_.is_anchored(); }

 private:
  void load(const std::string& path, RuleList& list, const Notify& notify,
            const OnRules& on_rules) const;
  [[nodiscard]] FolderRules load_folder(const std::string& folder,
                                        const std::function<bool(std::string_view)>& may_have,
                                        const Notify& notify, const OnRules& on_rules) const;
  [[nodiscard]] Verdict judge_by_rules(const FolderRules* rules, std::string_view path,
                                       bool is_folder) const;
  [[nodiscard]] Verdict judge_by_globs(std::string_view path, bool is_folder) const;

  const FileChoice& choice_;
  std::string base_;
  std::string absolute_base_;
  Notify notify_;
  RuleList globs_;
  TypeFilter types_;
  RuleList global_;
  RuleList others_;
};

}  // namespace sufx
