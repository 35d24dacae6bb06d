// The shell's verbs for scratch sequences.
#pragma once

#include <optional>
#include <span>

#include "parse/verb.h"

namespace sufx::cli {

[[nodiscard]] std::span<const Verb* const> scratch_verbs();

/// Runs the scratch form of `query`, if it has such a form and an operand is a scratch sequence.
[[nodiscard]] std::optional<Status> run_on_scratch(const Verb& query, Session& session,
                                                   const Arguments& arguments, Output& out);

}  // namespace sufx::cli
