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
  /// This is empty unless hits are to name their patterns.
  std::vector<std::string> pattern_names;
};

void add_find_options(po::options_description& options);

// Both throw `Error` for arguments that cannot go together. The first applies under --dna too.
void check_find_arguments(const Arguments& arguments);
[[nodiscard]] FindOptions find_options(const Arguments& arguments, const Output& out);

}  // namespace sufx::cli
