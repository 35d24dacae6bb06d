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
    has_ended = !reading.read_available();
    return !has_ended && tail.has_used_turn();
  }

  [[nodiscard]] bool is_audit_due() const {
    return Clock::now() - audited >=
           std::chrono::seconds(1 + tail.offset() / kTailAuditedPerSecond);
  }

  bool may_have_lost_parts;
  TailSource tail;
  FileReading reading;
  bool has_origin = false;
  bool has_ended = false;  // Only a failure ends the reading.
  Clock::time_point visited;
  Clock::time_point audited = Clock::now();
  std::uint64_t audited_change = 0;  // The file's ctime at the last audit, or 0.
};

GrowingRecords::GrowingRecords(Ingestion& ingestion) : ingestion_(ingestion) {}

GrowingRecords::~GrowingRecords() = default;

bool GrowingRecords::takes(const OpenLog& file) const {
  if (ingestion_.options.field.empty() || file.is_packed()) return false;
  if (is_reading(file.path())) return true;
  // The first bytes of an archive do not yet show what it is.
  const std::string head = file.read(0, ArchiveSniffer::kHead);
  if (head.size() < ArchiveSniffer::kHead && head.find('\0') != std::string::npos) return false;
  return file.is_younger_than(kTimeToWrite) ||
         (!head.empty() && file.read(file.size() - 1, 1) != "\n");
}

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
    close(path);
    return Visit::kUnfinished;
  };
  if (!open.tail.log().is_same_file(file) || !open.tail.ends_alike()) return start_again();
  const bool has_more = open.take_turn();
  if (open.reading.has_changed() && !std::exchange(open.has_origin, true))
    ingestion_.admission.record_origin(path, open.may_have_lost_parts, true);
  if (open.reading.must_read_again()) return start_again();
  if (open.has_ended) {
    close(path);
    return Visit::kDone;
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
