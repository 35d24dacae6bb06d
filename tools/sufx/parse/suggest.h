// Guessing what a mistyped word was meant to be.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace sufx::cli {

/// "; did you mean 'PREFIXCHOICE'?" for the choice nearest `word`. Empty if none is near.
[[nodiscard]] std::string suggestion(std::string_view word, std::span<const std::string> choices,
                                     std::string_view prefix = {});

}  // namespace sufx::cli
