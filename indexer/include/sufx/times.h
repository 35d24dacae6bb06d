// Times, as people and logs write them. docs/commands/logs.md lists the forms.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace sufx {

using Time = std::chrono::sys_time<std::chrono::microseconds>;

/// Parses ISO 8601 or a beginning of it, a time of today such as `14:30`, `now`, `today`,
/// `yesterday`, or an age. A time without a zone is local. Throws `Error` for any other text.
[[nodiscard]] Time parse_time(std::string_view text, std::chrono::system_clock::time_point now =
                                                         std::chrono::system_clock::now());

/// Parses an age of up to 200 years, such as `90m` or `1h30m`. The units are `ms`, `s`, `m`, `h`,
/// `d` and `w`. Throws `Error` for any other text.
[[nodiscard]] std::chrono::milliseconds parse_age(std::string_view text);

/// Formats a time as ISO 8601, to the second, in the local zone and with that zone's offset.
[[nodiscard]] std::string format_time(Time time);

}  // namespace sufx
