#include <span>

#include "options/common.h"
#include "print/json_document.h"
#include "print/progress_display.h"

namespace sufx::cli {
namespace {

void add_dedup_options(po::options_description& options) {
  options.add_options()                                                            //
      ("min-length", word_of("N"), "the fewest bytes in a passage (default 100)")  //
      ("text", "print every document without those ranges, as JSON Lines")         //
      ("bytes", "let a range begin and end inside a UTF-8 character");
  add_json_option(options);
}

Status print_duplicates(Cursor<Duplicate>& copies, bool json, ProgressDisplay& display,
                        Output& out) {
  Status status = Status::kNothingFound;
  while (const Duplicate* const copy = copies.next()) {
    display.clear();
    const auto [begin, end] = copy->range;
    if (json) {
      out.object({{"path", copy->document}, {"start", begin}, {"end", end}});
    } else {
      out.write(out.as_cell(copy->document)).write("\t").number(begin).write("\t");
      out.number(end).write("\n");
    }
    status = Status::kDone;
  }
  return status;
}

Status print_without_duplicates(const Index& index, Cursor<Duplicate>& copies,
                                ProgressDisplay& display, Output& out) {
  const auto documents = index.list();
  std::vector<Range> kept;
  const Duplicate* copy = copies.next();
  while (const DocumentInfo* const document = documents->next()) {
    kept = {{documents->document().dropped(), document->size}};
    for (; copy != nullptr && copy->document == document->name; copy = copies.next()) {
      kept.back().end = copy->range.begin;
      kept.push_back({copy->range.end, document->size});
    }
    display.clear();
    print_json_document(documents->document(), kept, out);
  }
  return Status::kDone;
}

Status run_dedup(const Index& index, const Arguments& arguments, Output& out) {
  DuplicateOptions options{.unit = unit_of(arguments)};
  options.min_length = number_of(arguments, "min-length").value_or(options.min_length);
  ProgressDisplay display(out);
  const Index watched = index.with(display.control());
  const auto copies = watched.duplicates(options);
  return arguments.has("text") ? print_without_duplicates(watched, *copies, display, out)
                               : print_duplicates(*copies, arguments.has("json"), display, out);
}

}  // namespace

const Verb kDedup = {
    "dedup",
    "",
    0,
    0,
    "list or remove the later copies of long passages",
    "Prints a tab-separated row, NAME, START and END, for each range that consists of\n"
    "passages which also start earlier in the index. The first copy of each stays.\n"
    "The index is not changed: --text prints the documents without those ranges.",
    "sufx dedup corpus.sufx --min-length 200\n"
    "sufx dedup corpus.sufx --text | gzip >clean.jsonl.gz",
    add_dedup_options,
    run_dedup};

}  // namespace sufx::cli
