#include "sufx/checkout.h"

#include <algorithm>

#include "indexer/api/writer_work.h"
#include "indexer/checkout/shortlist.h"
#include "indexer/checkout/sync.h"
#include "indexer/grep/search_files.h"
#include "indexer/io/paths.h"

namespace sufx {
namespace {

constexpr std::size_t kMostMappedFiles = 10;

/// One of the paths that a user has named.
struct Operand {
  enum class Kind : std::uint8_t { kFile, kStream, kFolder, kMissing };

  Kind kind;
  std::string path;
  int failure = 0;
};

std::vector<Operand> operands_of(const FileChoice& choice) {
  using enum Operand::Kind;
  if (choice.paths.empty()) return {{kFolder, ""}};
  std::vector<Operand> operands;
  for (const std::string& path : choice.paths) {
    refuse_nul(path);
    struct stat status {};
    if (path != kStandardInput && stat(path.c_str(), &status) != 0) {
      const int failure = errno;
      operands.push_back({kMissing, path, failure});
    } else if (S_ISDIR(status.st_mode)) {
      operands.push_back({kFolder, as_folder(path)});
    } else {
      operands.push_back({S_ISREG(status.st_mode) ? kFile : kStream, path});
    }
  }
  return operands;
}

Walked named_file(const Operand& operand) {
  if (operand.kind != Operand::Kind::kMissing) return {{operand.path}};
  return {{}, {{operand.path, errno_error(operand.path, "open", operand.failure)}}};
}

}  // namespace

SyncReport sync(const std::string& folder, const SyncOptions& options) {
  refuse_nul(folder);
  SyncSettings settings{settings_of(options.write), options.watches, answer_of(options.write),
                        options.on_ready};
  settings.write.bulk = false;
  settings.write.creates = true;
  settings.write.permissions.mode = 0600;
  return sync_checkout(as_folder(folder == "." ? "" : folder), settings);
}

GrepReport grep(const FileChoice& choice, const GrepQuery& query, FileVisitor& visitor) {
  using enum Operand::Kind;
  const PathFilter filter(choice, "");
  if (query.patterns.empty() || query.lines.most_lines == 0) return {.has_files = true};
  const LineMatcher matcher(query);
  const std::vector<Operand> operands = operands_of(choice);
  const bool maps = query.maps_files.value_or(
      operands.size() <= kMostMappedFiles &&
      std::ranges::all_of(operands, [](const Operand& each) { return each.kind == kFile; }));
  Shortlist shortlist(filter, matcher);
  GrepReport report;
  for (auto operand = operands.begin(); operand != operands.end(); ++operand) {
    const Operand::Kind kind = operand->kind;
    Walked walked = kind == kFolder ? shortlist.files_in(operand->path) : named_file(*operand);
    while (kind == kFile && operand + 1 != operands.end() && operand[1].kind == kFile)
      walked.files.push_back((++operand)->path);
    for (const Walked::Failure& failure : walked.failures) visitor.fail(failure.error);
    report.files_read += walked.files.size();
    const FileSearch::Source source{kind != kFolder, maps && kind != kStream};
    if (!search_files(matcher, {walked.files, source, kind == kStream}, visitor)) break;
  }
  report.had_watcher = shortlist.had_watcher();
  report.has_files =
      report.files_read > 0 ||
      (shortlist.has_used_index() && std::ranges::any_of(operands, [&](const Operand& each) {
         return each.kind == kFolder &&
                !walk_tree(filter, each.path, {.wants_one = true}).files.empty();
       }));
  return report;
}

std::vector<Error> visit_files(const FileChoice& choice,
                               const std::function<bool(std::string_view)>& visit) {
  const PathFilter filter(choice, "");
  std::vector<Error> failures;
  for (const Operand& operand : operands_of(choice)) {
    Walked walked = operand.kind == Operand::Kind::kFolder ? walk_tree(filter, operand.path)
                                                           : named_file(operand);
    for (const Walked::Failure& failure : walked.failures) failures.push_back(failure.error);
    if (operand.path == kStandardInput) walked.files = {std::string(kStandardInputName)};
    if (!std::ranges::all_of(walked.files, visit)) break;
  }
  return failures;
}

std::map<std::string, std::vector<std::string>> file_types(const FileTypes& types) {
  return defined_types(types);
}

}  // namespace sufx
