// A verb's options in the plain form that the manual page and the completions are written from.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "parse/verb.h"

namespace sufx::cli {

using Verbs = std::span<const Verb* const>;

struct Option {
  /// Both without dashes. There may be no letter.
  std::string name;
  std::string letter;
  /// What its value is called. Empty if it takes none.
  std::string value;
  /// All that the value can be, with spaces between. Empty if it can be anything.
  std::string choices;
  std::string meaning;

  [[nodiscard]] bool takes_file() const { return value == "FILE"; }
  /// With dashes, the letter first.
  [[nodiscard]] std::vector<std::string> spellings() const {
    if (letter.empty()) return {"--" + name};
    return {"-" + letter, "--" + name};
  }
};

[[nodiscard]] std::vector<Option> list_options(const Verb& verb);

}  // namespace sufx::cli
