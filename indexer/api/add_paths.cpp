#include "indexer/api/add_paths.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "indexer/decode/packed_names.h"
#include "indexer/logs/follow.h"
#include "indexer/logs/logs.h"

namespace sufx {
namespace {

Visit visit_fully(Logs& logs, const FoundFile& file, const WriterCore& writer) {
  Visit visit = Visit::kUnfinished;
  while (visit == Visit::kUnfinished && !writer.is_stopped())
    visit = file.path == kStandardInput ? Visit::kForeign : logs.visit(file.path);
  return visit;
}

/// Returns the size of the files' text, or 0 if that cannot be told beforehand.
std::uint64_t text_size(std::span<const FoundFile> files) {
  std::uint64_t total = 0;
  for (const FoundFile& file : files) {
    if (file.path == kStandardInput || is_compressed_name(file.path)) return 0;
    total += file.size;
  }
  return total;
}

}  // namespace

std::vector<FoundFile> find_files(const Inputs& inputs, const std::string& index_path,
                                  IngestRecorder& recorder, const std::stop_token& stop) {
  Walk walk(GlobFilter(inputs.globs), index_path, recorder, stop);
  std::vector<FoundFile> files;
  for (const std::string& path : inputs.paths) {
    if (path == kStandardInput) {
      files.push_back({path});
    } else {
      std::ranges::move(walk.files_at(path, path), std::back_inserter(files));
    }
  }
  return files;
}

Permissions permissions_for(const Inputs& inputs, const std::string& index_path,
                            const std::stop_token& stop) {
  IngestRecorder unheard({});  // Adding the files walks again, and reports by itself.
  InputPermissions permissions(index_path);
  Permissions limit;
  for (const FoundFile& file : find_files(inputs, index_path, unheard, stop))
    limit &= permissions.of(file.path == kStandardInput ? stream_path(inputs.stream) : file.path);
  return limit;
}

void add_paths(WriterCore& writer, const Inputs& inputs, IngestRecorder& recorder) {
  Ingestion ingestion(writer, inputs.options, recorder);
  if (inputs.follows) return follow(ingestion, inputs);
  const std::vector<FoundFile> files =
      find_files(inputs, writer.path(), recorder, writer.stop_token());
  writer.monitor().begin("indexing", text_size(files));
  Logs logs(ingestion, false);
  std::vector<FoundFile> pending = files;
  do {  // Only the files that logs have taken may need another round.
    for (const FoundFile& file : logs.begin_round(std::exchange(pending, {}))) {
      if (visit_fully(logs, file, writer) != Visit::kForeign) {
        pending.push_back(file);
      } else if (file.path == kStandardInput) {
        add_stream(ingestion, inputs.stream, inputs.stream_name);
      } else {
        FileSource source(file.path);
        add_file(ingestion, file.path, source);
      }
    }
  } while (logs.needs_all_visited() && !writer.is_stopped());
  logs.rewrites().audit(UINT64_MAX, false);
  if (!writer.is_stopped()) ingestion.admission.report_vanished(inputs.paths, files);
}

}  // namespace sufx
