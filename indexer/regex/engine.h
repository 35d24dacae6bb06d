// The regular-expression engine, RE2. Nothing else includes it.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "sufx/edits.h"
#include "sufx/range.h"

namespace re2 {
class RE2;
}

namespace sufx {

/// Where a group has matched, if it has.
using GroupMatch = std::optional<Range>;

/// A compiled expression in RE2's syntax. Many threads may share it.
class Engine {
 public:
  enum class Anchor : std::uint8_t { kNone, kStart, kBoth };

  /// With `Unit::kBytes`, bytes are read as Latin-1. Throws `Error` if `expression` is not valid,
  /// or too large.
  Engine(const std::string& expression, Unit unit, bool may_match_newline = false);
  ~Engine();

  /// Finds the leftmost match from `from` on that a backtracking search would find, in linear time.
  /// Fills `groups`, of which the first is the whole match. It is quickest with none.
  [[nodiscard]] bool match(std::string_view text, std::size_t from, std::span<GroupMatch> groups,
                           Anchor anchor = Anchor::kNone) const;
  [[nodiscard]] std::optional<std::size_t> group_named(const std::string& name) const;

 private:
  std::unique_ptr<const re2::RE2> regex_;
};

}  // namespace sufx
