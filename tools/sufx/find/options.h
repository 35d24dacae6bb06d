// What the options of `find` ask for.
#pragma once

#include "lines/line_printer.h"
#include "parse/verb.h"

namespace sufx::cli {

struct FindOptions {
  /// If several reports are requested, the earliest in this list wins.
  enum class Report : std::uint8_t { kNothing, kCounts, kNames, kOffsets, kHistogram, kLines };

  Query query;
  Report report = Report::kLines;
  bool json = false;
  bool follows = false;
  LineOptions lines;
  Layout layout;
};

void add_find_options(po::options_description& options);

/// Throws `Error` for options that cannot go together.
[[nodiscard]] FindOptions find_options(const Arguments& arguments, const Output& out);

}  // namespace sufx::cli
