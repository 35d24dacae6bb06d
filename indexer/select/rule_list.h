// Rules in the syntax of .gitignore.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/select/glob.h"
#include "sufx/error.h"

namespace sufx {

/// What the last rule that matches a path says. A negated rule takes it.
enum class Verdict : std::uint8_t { kNone, kIgnore, kTake };

class RuleList {
 public:
  /// Adds one line, which may be a comment. Throws `Error` if its glob is malformed.
  void add(std::string_view line, bool folds);
  /// Adds the lines of the file called `name`. `notify` hears of those that are malformed.
  /// Returns false if it has stopped at a line that is not UTF-8.
  [[nodiscard]] bool add_lines(std::string_view text, const std::string& name, bool folds,
                               const Notify& notify);

  /// Judges the path `folder` + `path`, which is relative to the folder of the rules.
  [[nodiscard]] Verdict judge(std::string_view folder, std::string_view path, bool is_folder) const;

  [[nodiscard]] bool empty() const { return rules_.empty(); }
  [[nodiscard]] bool has_plain_rule() const { return has_plain_rule_; }
  /// Whether some rule looks at more than a path's last component.
  [[nodiscard]] bool is_anchored() const { return is_anchored_; }

 private:
  struct Rule {
    Glob glob;
    bool is_negated;
    bool is_for_folders;
  };

  std::vector<Rule> rules_;
  std::string last_bytes_;  // For each rule, the byte that a match ends with, or NUL for any.
  bool has_plain_rule_ = false;
  bool is_anchored_ = false;
};

/// Returns the globs that ripgrep's `glob` stands for, in the syntax of `Glob`. Throws `Error` if
/// it is malformed.
[[nodiscard]] std::vector<std::string> fnmatch_globs(const std::string& glob);

}  // namespace sufx
