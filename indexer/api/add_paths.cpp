#include "indexer/api/add_paths.h"

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <set>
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

/// Leaves the first path to each regular file.
void drop_twins(std::vector<FoundFile>& files) {
  std::set<std::pair<dev_t, ino_t>> seen;
  std::erase_if(files, [&seen](const FoundFile& file) {
    struct stat status {};
    return file.inode != 0 && stat(file.path.c_str(), &status) == 0 &&
           !seen.emplace(status.st_dev, status.st_ino).second;
  });
}

/// A file that the index has under another path, which still leads to it, keeps that name.
void prefer_known_names(std::vector<FoundFile>& files, Admission& admission) {
  for (FoundFile& file : files) {
    if (file.inode == 0 || admission.has_file(document_name(file.path))) continue;
    const std::optional<std::string> known = admission.earlier_name_of(file.path);
    if (std::error_code unknown; known && admission.has_file(*known) &&
                                 std::filesystem::equivalent(*known, file.path, unknown))
      file.path = as_file(*known);
  }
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
  Walk walk(inputs, index_path, recorder, stop);
  std::vector<FoundFile> files;
  for (const std::string& path : inputs.paths) {
    if (path == kStandardInput) {
      files.push_back({path});
    } else {
      std::ranges::move(walk.files_at(path, path), std::back_inserter(files));
    }
  }
  if (inputs.follows_links && !inputs.follows) drop_twins(files);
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
  std::vector<FoundFile> files = find_files(inputs, writer.path(), recorder, writer.stop_token());
  if (inputs.follows_links) prefer_known_names(files, ingestion.admission);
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
