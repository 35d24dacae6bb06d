// `merge`, and `snapshot`, which is a merge of one index.
#include "indexer/write/rewrite.h"
#include "tools/sufx/options/common.h"
#include "tools/sufx/print/progress_bar.h"

namespace sufx::cli {
namespace {

/// The options of a copy of `inputs` that `bar` shows.
WriteSettings watched_by(ProgressBar& bar, std::span<const std::string> inputs,
                         const Arguments& arguments) {
  WriteSettings options = write_options(arguments);
  std::uint64_t total = 0;
  for (const std::string& input : inputs) total += IndexReader::open(input).totals().stream_bytes;
  options.progress = bar.progress();
  bar.start(total);
  return options;
}

Status run_merge(const Arguments& arguments, Output& /*out*/) {
  const auto inputs = std::span(arguments.operands).subspan(1);
  ProgressBar bar("merging");
  merge(arguments.operands[0], inputs, watched_by(bar, inputs, arguments));
  return Status::kDone;
}

Status run_snapshot(const Arguments& arguments, Output& /*out*/) {
  const std::string& input = arguments.operands[0];
  ProgressBar bar("copying");
  snapshot(input, arguments.operands[1], watched_by(bar, {&input, 1}, arguments));
  return Status::kDone;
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
    "To add to an existing OUT, name it as an INDEX too.",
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
