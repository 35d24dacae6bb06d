// What `diff` and `lce` do alike on files, on documents and on the shell's scratch sequences.
#pragma once

#include <cstdint>

#include "parse/verb.h"
#include "print/changes.h"

namespace sufx::cli {

/// Compares, and prints what the options of `diff` ask for.
Status print_diff(const TextPair& texts, const Arguments& arguments, Output& out);

/// Throws `Error` if the machine lacks the memory for texts of `bytes` in total.
void require_room_to_compare(std::uint64_t bytes);

/// The direction that the options of `lce` ask for.
[[nodiscard]] Direction direction_of(const Arguments& arguments);
Status print_lce(std::uint64_t length, const Arguments& arguments, Output& out);

}  // namespace sufx::cli
