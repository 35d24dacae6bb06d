// What every verb of the command has in common.
#pragma once

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <boost/program_options/variables_map.hpp>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/sufx/print/output.h"

namespace sufx::cli {

namespace po = boost::program_options;

enum class Status : std::uint8_t { kDone = 0, kNothingFound = 1, kFailed = 2 };

struct Arguments {
  std::vector<std::string> operands;
  po::variables_map options;

  [[nodiscard]] bool has(const std::string& option) const { return options.count(option) > 0; }
  [[nodiscard]] const std::string& value(const std::string& option) const {
    return options[option].as<std::string>();
  }
};

/// A verb's one definition, from which come both its parser and its help.
struct Verb {
  static constexpr std::size_t kAny = SIZE_MAX;

  std::string_view name;
  /// As the usage line shows them.
  std::string_view operands;
  std::size_t least_operands;
  std::size_t most_operands;
  std::string_view summary;
  std::string_view description;
  /// One command a line.
  std::string_view examples;
  /// Null if it has none.
  void (*add_options)(po::options_description&);
  Status (*run)(const Arguments&, Output&);
};

extern const Verb kIndex;
extern const Verb kFind;
extern const Verb kCount;
extern const Verb kCat;
extern const Verb kLs;
extern const Verb kStats;
extern const Verb kSnapshot;
extern const Verb kMerge;
extern const Verb kRemove;
extern const Verb kCompact;
extern const Verb kVerify;

}  // namespace sufx::cli
