// Matching paths against one glob.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sufx {

// These two throw `Error` for a malformed glob.

/// Splits `glob` into tokens, each a character, an escape or a class.
[[nodiscard]] std::vector<std::string> glob_tokens(const std::string& glob);
/// Returns the globs that `glob` stands for, without braces.
[[nodiscard]] std::vector<std::string> expand_braces(const std::string& glob);

/// A glob without braces. Each component is matched as by `fnmatch`, and one that is `**` stands
/// for any number of components.
class Glob {
 public:
  /// With `folds`, the case of ASCII letters is ignored.
  explicit Glob(std::string_view glob, bool folds = false);

  /// O(glob × path), and for most paths that do not match O(1).
  [[nodiscard]] bool matches(std::string_view path) const;
  /// Whether the glob may match `path` itself or one that goes on from it.
  [[nodiscard]] bool may_match_below(std::string_view path) const;
  /// Whether only the last component of a path decides.
  [[nodiscard]] bool is_of_names() const {
    return components_.size() == 2 && components_[0] == "**";
  }
  /// The byte with which every matching path ends, if there is one.
  [[nodiscard]] std::optional<char> last_byte() const {
    return suffix_.empty() ? std::nullopt : std::optional(suffix_.back());
  }

 private:
  [[nodiscard]] bool matches(const std::string& component, std::string_view name) const;

  std::vector<std::string> components_;
  bool folds_;
  // The plain text with which the last component begins and ends.
  std::string prefix_;
  std::string suffix_;
};

}  // namespace sufx
