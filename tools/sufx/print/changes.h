// Showing the changes between two texts.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include <algorithm>
#include "print/output.h"
#include "print/palette.h"
#include "sufx/edits.h"

namespace sufx::cli {

/// Two texts, or all of them but for something that both begin with and something that both end
/// with.
struct TextPair {
  /// What is left out must be at least this far from any difference.
  static constexpr std::uint64_t kMargin = 4096;

  std::string first_name;
  std::string second_name;
  std::string_view first;
  std::string_view second;
  /// The bytes that are left out at the front, and a way to count their newlines.
  std::uint64_t skipped = 0;
  std::function<std::uint64_t()> skipped_newlines = [] { return std::uint64_t{0}; };
};

[[nodiscard]] inline std::uint64_t count_newlines(std::string_view text) {
  return static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
}

/// For people: each place with `[-erased-]{+inserted+}` in the text round it, and then a total.
void print_changes(const TextPair& texts, const EditScript& script, const Palette& palette,
                   Output& out);

/// For programs: an object for each change.
void print_changes_as_json(const TextPair& texts, const EditScript& script, Output& out);

}  // namespace sufx::cli
