// The shell's verbs for scratch sequences.
#pragma once

#include <optional>
#include <span>

#include "parse/verb.h"

namespace sufx::cli {

[[nodiscard]] std::span<const Verb* const> scratch_verbs();

/// Runs a query in its form for scratch sequences, if it has one and an operand names one.
[[nodiscard]] std::optional<Status> run_on_scratch(const Verb& query, Session& session,
                                                   const Arguments& arguments, Output& out);

}  // namespace sufx::cli
