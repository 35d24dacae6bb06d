#include "indexer/write/maintenance.h"

#include <algorithm>

#include "indexer/read/stats.h"
#include "indexer/write/merge_segments.h"
#include "indexer/write/retention.h"

namespace sufx {
namespace {

constexpr std::uint64_t kQuickToMerge = 8 << 20;
constexpr std::uint64_t kQuickToRepack = 128 << 20;
constexpr std::chrono::seconds kRetryAfter(10);

// Each drop copies all that remains, so it waits until it can free a good part of the file.
constexpr std::uint64_t high_water(std::uint64_t max_size) { return max_size - max_size / 8; }
constexpr std::uint64_t low_water(std::uint64_t max_size) { return max_size - max_size / 3; }
constexpr int kGraceOfAnAge = 8;  // Text may outstay its age by this part of it.

std::chrono::milliseconds wall_clock() { return TextAge::of_new_text().added; }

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
  editor_.reload();
  editor_.publish();
}

void Maintenance::repack_if_wasteful(bool waits) {
  const bool is_ready =
      repacker_ ? waits || repacker_->is_ready() : start_repacking(tolerated_dead_bytes_) && waits;
  if (is_ready) finish_or_warn();
}

void Maintenance::finish_or_warn() {
  const bool was_in_place = editor_.is_in_place();
  try {
    finish_repacking();
  } catch (const Error& error) {
    // If the new file has replaced ours despite the failure, later appends would be lost.
    if (was_in_place && !editor_.is_in_place()) throw;
    tolerated_dead_bytes_ = 2 * stats_of(editor_.state()).dead_bytes;
    retry_at_ = Editor::Clock::now() + kRetryAfter;
    editor_.options().notify(editor_.options().drops_text()
                                 ? std::string("warning: the index may pass its limits, since it "
                                               "could not be written afresh: ") +
                                       error.what()
                                 : repacking_warning(error));
  }
}

Timeout Maintenance::until_expiry() const {
  using std::chrono::milliseconds;
  const std::optional<milliseconds> keep = editor_.options().keep;
  const std::optional<milliseconds> oldest = keep ? oldest_addition(editor_.state()) : std::nullopt;
  if (!keep || !oldest) return std::nullopt;
  const auto until_retry = std::chrono::ceil<milliseconds>(retry_at_ - Editor::Clock::now());
  // The wall clock may be set, so a long wait is taken in steps.
  return std::clamp<milliseconds>(
      std::max(*oldest + *keep + *keep / kGraceOfAnAge - wall_clock(), until_retry),
      milliseconds(0), std::chrono::minutes(1));
}

bool Maintenance::start_dropping(std::uint64_t most_bytes) {
  const WriteSettings& options = editor_.options();
  const IndexReader& index = editor_.index();
  const bool is_too_large = projected_size(index) > most_bytes;
  if (Editor::Clock::now() < retry_at_) return false;
  std::uint64_t cut = index.totals().dropped_bytes;
  if (has_expired()) {
    editor_.flush();
    cut = cut_for_age(index, wall_clock() - options.keep.value());
    if (cut > index.unindexed().begin) editor_.seal();
    cut = std::min(cut, index.unindexed().begin);
  }
  if (is_too_large) {
    cut = std::max(cut,
                   cut_for_size(index, low_water(options.max_size.value()), options.segment_size));
  }
  if (cut == index.totals().dropped_bytes &&
      !(is_too_large && stats_of(index).dead_bytes > index.file().length() / 16)) {
    if (is_too_large && index.file().length() > options.max_size &&
        !std::exchange(has_warned_of_limit_, true)) {
      options.notify("warning: " + editor_.path() +
                     ": the names of its documents and files leave too little room under "
                     "`WriteOptions::max_size`; raise that, or take those that are gone out with "
                     "`Writer::remove` and compact it");
    }
    return false;
  }
  editor_.publish();
  repacker_.emplace(editor_.state(), editor_.published(), cut);
  return true;
}

void Maintenance::retain(bool waits) {
  if (!editor_.options().drops_text()) return;
  const std::uint64_t limit = editor_.options().max_size.value_or(UINT64_MAX);
  while (repacker_ || start_dropping(waits ? limit : high_water(limit))) {
    if (!waits && !repacker_->is_ready() && projected_size(editor_.index()) <= limit) return;
    finish_or_warn();
  }
}

void Maintenance::merge(bool hurry) {
  WriteSettings limits = editor_.options();
  if (limits.max_size && editor_.state().file().length() > high_water(*limits.max_size)) return;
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
