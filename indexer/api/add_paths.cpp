#include "indexer/api/add_paths.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "indexer/logs/logs.h"

namespace sufx {
namespace {

Visit visit_fully(Logs& logs, const FoundFile& file, const WriterCore& writer) {
  Visit visit = Visit::kUnfinished;
  while (visit == Visit::kUnfinished && !writer.is_stopped())
    visit = file.path == kStandardInput ? Visit::kForeign : logs.visit(file.path);
  return visit;
}

}  // namespace

Sources::Sources(std::span<const std::string> paths, Walk& walk)
    : roots(paths.begin(), paths.end()) {
  for (const std::string& path : paths) {
    if (path == kStandardInput) {
      files.push_back({path});
    } else {
      std::ranges::move(walk.files_at(path, path), std::back_inserter(files));
    }
  }
}

Permissions Sources::permissions(const std::string& index_path) const {
  InputPermissions inputs(index_path);
  Permissions limit;
  for (const FoundFile& file : files)
    limit &= inputs.of(file.path == kStandardInput ? "/dev/stdin" : file.path);
  return limit;
}

void add_paths(WriterCore& writer, const Sources& sources, const std::string& stream,
               const InputOptions& options, Tally& tally) {
  Ingestion ingestion(writer, options, tally);
  Logs logs(ingestion, false);
  std::vector<FoundFile> pending = sources.files;
  do {  // Only the files that logs have taken may need another round.
    for (const FoundFile& file : logs.begin_round(std::exchange(pending, {}))) {
      if (visit_fully(logs, file, writer) != Visit::kForeign) {
        pending.push_back(file);
      } else if (file.path == kStandardInput) {
        add_standard_input(ingestion, stream);
      } else {
        FileSource source(file.path);
        add_file(ingestion, file.path, source);
      }
    }
  } while (logs.needs_all_visited() && !writer.is_stopped());
  logs.rewrites().audit(UINT64_MAX, false);
  if (!writer.is_stopped()) ingestion.admission.report_vanished(sources.roots, sources.files);
}

}  // namespace sufx
