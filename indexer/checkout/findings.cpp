#include "indexer/checkout/findings.h"

#include <algorithm>

#include "indexer/checkout/layout.h"

namespace sufx {
namespace {

// What it costs to read and search a cached file, to check its stamp instead, and to locate one
// occurrence and look up its document.
constexpr double kNanosecondsPerFile = 4500;
constexpr double kNanosecondsPerByte = 0.25;
constexpr double kNanosecondsPerStamp = 2000;
constexpr double kNanosecondsPerOccurrence = 10000;
/// Candidates are read too, so the index is used only if it seems to spare this share of the time.
constexpr double kLeastSaving = 0.3;

double as_double(std::uint64_t value) { return static_cast<double>(value); }

std::unique_ptr<IndexFile> open_index(const std::string& path) {
  return IndexFile::open(FileSystem::system(), path);
}

}  // namespace

Findings::Findings(const std::string& root, const LineMatcher& matcher)
    : snapshot_(Snapshot::of_last_commit(open_index(index_path_of(root)))),
      index_(snapshot_, {matcher.query().control.stop}) {
  const double file_size =
      as_double(index_.totals().text_bytes + 1) / as_double(index_.totals().documents + 1);
  nanoseconds_per_file_ = kNanosecondsPerFile + file_size * kNanosecondsPerByte;
  const Query literals = matcher.required_literals(&index_);
  if (literals.patterns.empty()) return;
  const double scan_cost = nanoseconds_per_file_ / std::max(file_size, 64.0) /
                           kNanosecondsPerOccurrence * as_double(kBytesPerOccurrence);
  plan_.emplace(finder_.emplace(literals).plan(
      index_, {.scan_cost = std::max<std::uint64_t>(1, static_cast<std::uint64_t>(scan_cost))}));
}

bool Findings::is_latest() const {
  return index_.file().is_in_place() &&
         open_index(index_.file().path())->commit() == index_.file().commit();
}

std::uint64_t Findings::count_names(const std::string& folder, std::uint64_t most) const {
  if (folder.empty()) return index_.totals().documents;
  std::uint64_t count = 0;
  index_.catalogue().for_each_name(folder, [&](std::string_view) { return ++count < most; });
  return count;
}

bool Findings::is_worth_using(const std::string& folder, bool has_watcher) const {
  if (ids_ || !plan_) return ids_.has_value();
  const auto [occurrences, bytes] = plan_->work();
  const double ruled_out = 1 - as_double(bytes) / as_double(index_.totals().stream_bytes + 1);
  const double saving = (ruled_out - kLeastSaving) * nanoseconds_per_file_ -
                        (has_watcher ? 0 : ruled_out * kNanosecondsPerStamp);
  if (saving < 1) return false;
  const auto files =
      static_cast<std::uint64_t>(as_double(occurrences) * kNanosecondsPerOccurrence / saving);
  return count_names(folder, files) >= files;
}

const std::vector<DocumentId>& Findings::candidate_ids() {
  if (ids_) return *ids_;
  std::vector<DocumentId> ids;
  for (const Candidate& candidate : plan_.value().rest({})) {
    if (ids.empty() || ids.back() != candidate.document()) ids.push_back(candidate.document());
  }
  return ids_.emplace(std::move(ids));
}

const std::vector<std::string>& Findings::candidates() {
  if (names_) return *names_;
  std::vector<std::string> names;
  for (const DocumentId id : candidate_ids()) {
    Document document = index_.catalogue().document(id);
    if (document.is_live() && is_mirror_stamp(document.stamp))
      names.push_back(std::move(document.name));
  }
  std::ranges::sort(names);
  return names_.emplace(std::move(names));
}

const StampTable* Findings::other_stamps(const std::string& folder) {
  const Totals& totals = index_.totals();
  if (!stamps_ && StampTable::pays_for(count_names(folder, totals.documents / 8 + 1), totals)) {
    stamps_.emplace(snapshot_, [&ids = candidate_ids()](DocumentId id) {
      return std::ranges::binary_search(ids, id);
    });
  }
  return stamps_ ? &*stamps_ : nullptr;
}

}  // namespace sufx
