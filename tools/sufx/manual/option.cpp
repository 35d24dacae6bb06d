#include "manual/option.h"

#include <algorithm>
#include <boost/program_options/cmdline.hpp>

namespace sufx::cli {

std::vector<Option> list_options(const Verb& verb) {
  std::vector<Option> all;
  const po::options_description options = options_of(verb);
  for (const auto& defined : options.options()) {
    const std::string shortest =
        defined->canonical_display_name(po::command_line_style::allow_dash_for_short);
    Option option{.name = defined->long_name(),
                  .letter = shortest.starts_with('-') ? shortest.substr(1) : "",
                  .value = defined->format_parameter(),
                  .meaning = defined->description()};
    if (option.value.find('|') != std::string::npos) {
      option.choices = option.value;
      std::ranges::replace(option.choices, '|', ' ');
    }
    all.push_back(std::move(option));
  }
  return all;
}

}  // namespace sufx::cli
