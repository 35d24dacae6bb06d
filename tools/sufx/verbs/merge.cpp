// `merge`, and `snapshot`, which is a merge of one index.
#include "indexer/write/rewrite.h"
#include "tools/sufx/options.h"
#include "tools/sufx/print/progress_bar.h"

namespace sufx::cli {
namespace {

Status write_merged(const std::string& out, std::span<const std::string> inputs,
                    const Arguments& arguments) {
  WriteOptions options = write_options(arguments);
  std::uint64_t total = 0;
  for (const std::string& input : inputs) total += Index::open(input).totals().stream_bytes;
  ProgressBar bar("copying");
  options.progress = bar.progress();
  bar.start(total);
  merge(out, inputs, options);
  return Status::kDone;
}

Status run_merge(const Arguments& arguments, Output& /*out*/) {
  return write_merged(arguments.operands[0], std::span(arguments.operands).subspan(1), arguments);
}

Status run_snapshot(const Arguments& arguments, Output& /*out*/) {
  return write_merged(arguments.operands[1], std::span(arguments.operands).first(1), arguments);
}

}  // namespace

const Verb kMerge = {
    "merge",
    "OUT INDEX...",
    2,
    Verb::kAny,
    "join indexes into one",
    "Writes OUT with the documents of every INDEX, mostly by copying. A document that\n"
    "several have is kept once. Two different documents of one name are refused.\n"
    "If OUT is an index it is replaced, so to add to it name it as an INDEX too.",
    "sufx merge year.sufx jan.sufx feb.sufx\n"
    "sufx merge year.sufx year.sufx mar.sufx",
    add_write_options,
    run_merge};

const Verb kSnapshot = {
    "snapshot",
    "INDEX OUT",
    2,
    2,
    "write a compact copy of this moment",
    "Writes OUT with all that can be read in INDEX now, older versions included, and\n"
    "without removed documents or dead space. INDEX may be in the middle of being\n"
    "written. If OUT is an index it is replaced.",
    "sufx snapshot logs.sufx backup.sufx",
    add_write_options,
    run_snapshot};

}  // namespace sufx::cli
