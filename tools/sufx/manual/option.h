// A verb's options in the plain form that the manual page and the completions are written from.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "parse/verb.h"

namespace sufx::cli {

using Verbs = std::span<const Verb* const>;

struct Option {
  /// The long and short names, without dashes. `letter` may be empty.
  std::string name;
  std::string letter;
  /// The placeholder for the option's value. Empty if it takes no value.
  std::string value;
  /// The allowed values, separated by spaces. Empty if any value is allowed.
  std::string choices;
  std::string meaning;

  [[nodiscard]] bool takes_file() const { return value == "FILE"; }
  /// Returns the names with their dashes, the short one first.
  [[nodiscard]] std::vector<std::string> spellings() const {
    if (letter.empty()) return {"--" + name};
    return {"-" + letter, "--" + name};
  }
};

[[nodiscard]] std::vector<Option> list_options(const Verb& verb);

}  // namespace sufx::cli
