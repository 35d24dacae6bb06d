#include "indexer/logs/growing_records.h"

#include <algorithm>
#include <utility>

#include "indexer/input/file_reading.h"
#include "indexer/logs/tail_source.h"

namespace sufx {
namespace {

constexpr std::size_t kMostGrowing = 256;
constexpr std::uint64_t kTailAuditedPerSecond = 16 << 20;

}  // namespace

struct GrowingRecords::File {
  using Clock = std::chrono::steady_clock;

  File(Ingestion& ingestion, const OpenLog& file)
      : may_have_lost_parts(ingestion.admission.has_file(document_name(file.path()))),
        tail(file),
        reading(ingestion, file.path(), tail, std::nullopt) {}

  /// Returns whether the file may have more.
  bool take_turn() {
    visited = Clock::now();
    tail.begin_turn();
    reading.read_available();
    return tail.has_used_turn();
  }

  [[nodiscard]] bool is_audit_due() const {
    return Clock::now() - audited >=
           std::chrono::seconds(1 + tail.offset() / kTailAuditedPerSecond);
  }

  bool may_have_lost_parts;
  TailSource tail;
  FileReading reading;
  bool has_origin = false;
  Clock::time_point visited;
  Clock::time_point audited = Clock::now();
  std::uint64_t audited_change = 0;  // The file's ctime at the last audit, or 0.
};

GrowingRecords::GrowingRecords(Ingestion& ingestion) : ingestion_(ingestion) {}

GrowingRecords::~GrowingRecords() = default;

Visit GrowingRecords::visit(const OpenLog& file) {
  const std::string& path = file.path();
  if (!is_reading(path)) {
    const auto visited = [](const auto& entry) { return entry.second->visited; };
    if (files_.size() == kMostGrowing)
      close(std::string(std::ranges::min_element(files_, {}, visited)->first));
    files_[path] = std::make_unique<File>(ingestion_, file);
  }
  File& open = *files_.at(path);
  const auto start_again = [&] {
    ingestion_.recorder.warn("warning: " + document_name(path) +
                             ": this was rewritten or replaced, so the records that it no longer "
                             "has become old versions");
    close(path);
    return Visit::kUnfinished;
  };
  if (!open.tail.log().is_same_file(file) || !open.tail.ends_alike()) return start_again();
  const bool has_more = open.take_turn();
  if (open.reading.has_changed() && !std::exchange(open.has_origin, true))
    ingestion_.admission.record_origin(path, open.may_have_lost_parts, true);
  if (open.tail.failure() || open.reading.must_read_again()) {
    const Visit visit = open.tail.failure() ? Visit::kDone : Visit::kUnfinished;
    close(path);
    return visit;
  }
  if (has_more) return Visit::kUnfinished;

  const std::uint64_t change = file.changed();
  if (change != 0 && change == open.audited_change) return Visit::kDone;
  if (!open.is_audit_due()) return Visit::kLater;
  if (!open.tail.is_alike()) return start_again();
  open.audited = File::Clock::now();
  open.audited_change = change;
  if (!open.reading.has_only_bad_records() && std::exchange(open.may_have_lost_parts, false))
    open.reading.empty_lost_parts();
  return change != 0 ? Visit::kDone : Visit::kLater;
}

void GrowingRecords::close(const std::string& path) {
  const auto entry = files_.extract(path);
  if (entry.empty()) return;
  File& open = *entry.mapped();
  while (!ingestion_.writer.is_stopped() && open.tail.ends_alike() && open.take_turn()) continue;
  open.reading.conclude();
}

void GrowingRecords::close_all() {
  while (!files_.empty()) close(std::string(files_.begin()->first));
}

}  // namespace sufx
