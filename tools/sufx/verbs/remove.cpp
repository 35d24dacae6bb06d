#include <fmt/format.h>

#include "options/common.h"
#include "print/messages.h"
#include "sufx/files.h"

namespace sufx::cli {
namespace {

void add_remove_options(po::options_description& options) {
  options.add_options()("glob,g", words_of("GLOB"),
                        "take out the documents that 'sufx find -g GLOB' searches, such as those "
                        "of a folder, or all the records or members of a file");
}

void check_name(const Index& index, const std::string& name) {
  std::string own;
  try {
    own = index.open(name)->info().name;
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::kNotFound) throw;
    throw Error(fmt::format("{}; -g takes out a folder, or all the parts of a file", error.what()));
  }
  if (own != name)
    throw Error(fmt::format("{}: '{}' is one version of '{}'; 'sufx compact' drops old ones",
                            index.path(), name, own));
}

Status run_remove(const Arguments& arguments, Output& /*out*/) {
  const auto names = std::span(arguments.operands).subspan(1);
  if (names.empty() != arguments.has("glob"))
    throw Error("usage: sufx remove INDEX DOC..., or sufx remove INDEX -g GLOB");
  const auto is_chosen = documents_matching(arguments.values("glob"));
  WriteOptions options = write_options(arguments);
  options.creates = options.listens = false;
  Writer writer(arguments.operands[0], options);
  const Index before = writer.view();
  for (const std::string& name : names) check_name(before, name);
  for (const std::string& name : names) writer.remove(name);
  if (names.empty()) {
    std::uint64_t removed = 0;
    for (const auto cursor = before.list(); const DocumentInfo* const each = cursor->next();) {
      if (is_chosen(each->name) && writer.remove(each->name)) ++removed;
    }
    if (removed == 0) throw Error(before.path() + ": no document's name matches -g");
    report(fmt::format("removed {} of {} documents", removed, before.stats().documents));
  }
  writer.close();
  return Status::kDone;
}

}  // namespace

const Verb kRemove = {
    "remove",
    "INDEX [DOC...]",
    1,
    Verb::kAny,
    "take documents out of results",
    "Takes each DOC, with its older versions, out of all results. If one is not there,\n"
    "none is removed. Their text stays in the file, where 'zstd -dc' can read it,\n"
    "until 'sufx compact'.",
    "sufx remove code.sufx src/old.c && sufx compact code.sufx\n"
    "sufx remove crawl.sufx -g 2019.jsonl    # all its records",
    add_remove_options,
    run_remove};

}  // namespace sufx::cli
