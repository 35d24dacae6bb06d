#include "options/common.h"
#include "options/comparing.h"

namespace sufx::cli {
namespace {

void add_lce_options(po::options_description& options) {
  options.add_options()("backward", "count the bytes in common before the offsets");
  add_json_option(options);
}

Status run_lce(const Index& index, const Arguments& arguments, Output& out) {
  const std::vector<std::string>& words = arguments.operands;
  const auto offset_in = [&](std::size_t name) {
    const std::uint64_t size = index.open(words[name])->info().size;
    return parse_offset(words[name + 1], words[name], size);
  };
  const std::uint64_t offset = offset_in(0);
  return print_lce(index.lce(words[0], offset, words[2], offset_in(2), direction_of(arguments)),
                   arguments, out);
}

}  // namespace

const Verb kLce = {
    "lce",
    "DOC OFFSET DOC OFFSET",
    4,
    4,
    "count the bytes that two places have in common",
    "Prints the longest common extension: how many bytes from the two offsets on are\n"
    "the same. Offsets count bytes from 0.",
    "sufx lce code.sufx main.c@1 0 main.c 0\n"
    "sufx lce --backward genome.sufx chr1 5200 chr1 1M",
    add_lce_options,
    run_lce};

}  // namespace sufx::cli
