// What reading an input has to tell its user.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/error.h"

namespace sufx {

/// The failures and warnings of an input. Each message names its file or member.
struct Diagnostics {
  /// Adds `failure` unless it repeats the last one, as a truncation fails every layer above it.
  void add(const std::optional<Error>& failure) {
    if (failure &&
        (failures.empty() || std::string_view(failures.back().what()) != failure->what()))
      failures.push_back(*failure);
  }

  /// After any of these, it is unknown which texts the input has.
  std::vector<Error> failures;
  /// An error for each member that was read to its end, except for bad records.
  std::vector<Error> omissions;
  std::vector<std::string> warnings;
  /// Members that are links or devices, and have no text.
  std::vector<std::string> special;
};

}  // namespace sufx
