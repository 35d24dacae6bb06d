// Showing the changes between two texts.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "print/output.h"
#include "print/palette.h"
#include "sufx/edits.h"

namespace sufx::cli {

/// Two texts, from which a common prefix and a common suffix may have been trimmed.
struct TextPair {
  /// The trimmed parts must be at least this many bytes from any difference.
  static constexpr std::uint64_t kMargin = 4096;

  std::string first_name;
  std::string second_name;
  std::string_view first;
  std::string_view second;
  /// The length of the trimmed prefix, and a function that counts its newlines.
  std::uint64_t skipped = 0;
  std::function<std::uint64_t()> skipped_newlines = [] { return std::uint64_t{0}; };
};

[[nodiscard]] inline std::uint64_t count_newlines(std::string_view text) {
  return static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
}

/// Prints each change in context as `[-erased-]{+inserted+}`, and then a total.
void print_changes(const TextPair& texts, const EditScript& script, const Palette& palette,
                   Output& out);

/// Prints a JSON object for each change.
void print_changes_as_json(const TextPair& texts, const EditScript& script, Output& out);

}  // namespace sufx::cli
