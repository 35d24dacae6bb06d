// Guessing what a mistyped word was meant to be.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace sufx::cli {

/// Returns "; did you mean 'PREFIXCHOICE'?" for the choice nearest `word`, or "" if none is near.
[[nodiscard]] std::string suggestion(std::string_view word, std::span<const std::string> choices,
                                     std::string_view prefix = {});

}  // namespace sufx::cli
