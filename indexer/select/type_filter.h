// Choosing files by their type.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "indexer/select/rule_list.h"
#include "sufx/file_search.h"

namespace sufx {

/// Returns each type's globs. Throws `Error` for a malformed definition.
[[nodiscard]] std::map<std::string, std::vector<std::string>> defined_types(const FileTypes& types);

class TypeFilter {
 public:
  /// Throws `Error` for a type that is not defined.
  explicit TypeFilter(const FileTypes& types);

  /// `name` is that of a file, without its folder.
  [[nodiscard]] Verdict judge(std::string_view name) const;

 private:
  bool is_strict_;
  std::vector<Glob> wanted_;
  std::vector<Glob> unwanted_;
};

}  // namespace sufx
