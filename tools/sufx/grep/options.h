// What the flags of `grep` ask for.
#pragma once

#include "lines/line_printer.h"
#include "parse/verb.h"

namespace sufx::cli {

struct GrepOptions {
  enum class Report : std::uint8_t {
    kNothing,
    kLineCounts,
    kHitCounts,
    kNamesWithHits,
    kNamesWithoutHits,
    kJson,
    kLines,
  };

  FileChoice choice;
  GrepQuery query{};
  Report report = Report::kLines;
  Layout layout{};
  bool is_json = false;
  bool has_stats = false;
  bool includes_zero = false;
  bool is_line_buffered = false;
  bool has_messages = true;
};

[[nodiscard]] FileTypes types_of(const Arguments& arguments);

/// It reads the files of patterns. Throws `Error` for flags that cannot go together.
[[nodiscard]] GrepOptions grep_options(const Arguments& arguments, const Output& out);

}  // namespace sufx::cli
