// What the command says to people, on standard error.
#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>

namespace sufx::cli {

/// Prints "sufx: MESSAGE" as one line, in place of any progress bar. Thread-safe.
void report(std::string_view message);

/// Shows `status` on the terminal's last line, or clears that line if it is empty. Thread-safe.
void show_status(std::string_view status);

/// The cause of `error` and, where we know one, its remedy.
[[nodiscard]] std::string describe(const std::exception& error);

/// Formats a size as "512 B" or "1.5 MiB".
[[nodiscard]] std::string human_size(std::uint64_t bytes);

/// Formats a count as "1 file" or "2 files".
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace sufx::cli
