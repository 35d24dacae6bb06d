#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "options/common.h"
#include "print/messages.h"

namespace sufx::cli {
namespace {

void add_remove_options(po::options_description& options) {
  options.add_options()("recursive,r",
                        "a DOC may also be a folder, or a file of records or members");
}

/// Returns the documents below the folder `name`, or if there are none, the parts of that file. The
/// folder goes first because a `#` may be in any file's own name. O(documents).
std::vector<std::string> documents_under(const Index& index, const std::string& name) {
  const std::string folder = name.ends_with('/') ? name : name + '/';
  const std::string file = name + '#';
  std::vector<std::string> below;
  std::vector<std::string> parts;
  for (const auto cursor = index.list(); const DocumentInfo* const each = cursor->next();) {
    if (each->name.starts_with(folder)) below.push_back(each->name);
    if (each->name.starts_with(file)) parts.push_back(each->name);
  }
  return below.empty() ? parts : below;
}

std::vector<std::string> documents_named(const Index& index, const std::string& name,
                                         bool is_recursive) {
  if (!index.document(name) && !name.empty()) {
    std::vector<std::string> all = documents_under(index, name);
    if (is_recursive && !all.empty()) return all;
    if (!all.empty())
      throw Error(fmt::format("{}: '{}' has {}, such as '{}'; -r removes them all", index.path(),
                              name, counted(all.size(), "document"), all.front()));
  }
  const std::string own = index.open(name)->info().name;
  if (own != name)
    throw Error(fmt::format("{}: '{}' is one version of '{}'; 'sufx compact' drops old ones",
                            index.path(), name, own));
  return {name};
}

Status run_remove(const Arguments& arguments, Output& /*out*/) {
  WriteOptions options = write_options(arguments);
  options.creates = options.listens = false;
  Writer writer(arguments.operands[0], options);
  const Index before = writer.view();
  const bool is_recursive = arguments.has("recursive");
  std::vector<std::string> documents;
  for (const std::string& name : std::span(arguments.operands).subspan(1))
    std::ranges::move(documents_named(before, name, is_recursive), std::back_inserter(documents));
  std::uint64_t removed = 0;
  for (const std::string& document : documents) removed += writer.remove(document) ? 1U : 0U;
  writer.close();
  if (is_recursive)
    report(fmt::format("removed {} of {}", removed, counted(before.stats().documents, "document")));
  return Status::kDone;
}

}  // namespace

const Verb kRemove = {
    "remove",
    "INDEX DOC...",
    2,
    Verb::kAny,
    "take documents out of results",
    "Takes each DOC, with its older versions, out of all results. If one is not there,\n"
    "none is removed. Their text stays in the file, where 'zstd -dc' can read it,\n"
    "until 'sufx compact'.",
    "sufx remove code.sufx src/old.c && sufx compact code.sufx\n"
    "sufx remove crawl.sufx -r 2019.jsonl    # all its records",
    add_remove_options,
    run_remove};

}  // namespace sufx::cli
