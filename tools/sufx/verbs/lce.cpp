#include "indexer/read/text_reader.h"
#include "tools/sufx/options/common.h"
#include "tools/sufx/options/comparing.h"

namespace sufx::cli {
namespace {

void add_lce_options(po::options_description& options) {
  options.add_options()("backward", "count the bytes in common before the offsets");
  add_json_option(options);
}

Status run_lce(const IndexReader& index, const Arguments& arguments, Output& out) {
  const std::vector<std::string>& words = arguments.operands;
  const Document first = index.document(words[0]);
  const std::uint64_t offset = parse_offset(words[1], words[0], first.size);
  const Document second = index.document(words[2]);
  const std::uint64_t other_offset = parse_offset(words[3], words[2], second.size);
  return print_lce(
      TextReader(index).lce(first, offset, second, other_offset, direction_of(arguments)),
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
