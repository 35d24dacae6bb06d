#include "indexer/write/maintenance.h"

#include <algorithm>

#include "indexer/read/stats.h"
#include "indexer/write/merge_segments.h"

namespace sufx {
namespace {

constexpr std::uint64_t kQuickToMerge = 8 << 20;
constexpr std::uint64_t kQuickToRepack = 128 << 20;

}  // namespace

bool Maintenance::start_repacking(std::uint64_t tolerated, std::uint64_t written) {
  if (editor_.has_uncommitted() || !is_wasteful(editor_.state(), tolerated, written)) return false;
  editor_.publish();
  repacker_.emplace(editor_.state(), editor_.published());
  return true;
}

void Maintenance::finish_repacking() {
  try {
    editor_.flush();
    repacker_.value().finish();
  } catch (...) {
    repacker_.reset();
    throw;
  }
  repacker_.reset();
  editor_.publish();
}

void Maintenance::repack_if_wasteful(bool waits) {
  const bool is_ready =
      repacker_ ? waits || repacker_->is_ready() : start_repacking(tolerated_dead_bytes_) && waits;
  if (!is_ready) return;
  const bool was_in_place = editor_.is_in_place();
  try {
    finish_repacking();
  } catch (const Error& error) {
    // If the new file has replaced ours despite the failure, later appends would be lost.
    if (was_in_place && !editor_.is_in_place()) throw;
    tolerated_dead_bytes_ = 2 * stats_of(editor_.state()).dead_bytes;
    editor_.options().notify(repacking_warning(error));
  }
}

void Maintenance::merge(bool hurry) {
  WriteSettings limits = editor_.options();
  if (hurry) limits.segment_size = std::min(limits.segment_size, kQuickToMerge);
  if (merge_segments(editor_.state(), limits)) editor_.note_change();
}

void Maintenance::reclaim(bool hurry) {
  const std::uint64_t length = editor_.state().file().length();
  if (hurry && length >= kQuickToRepack) return;
  if (start_repacking(kToleratedAtRest, length - std::min(length, first_length_)))
    finish_repacking();
}

}  // namespace sufx
