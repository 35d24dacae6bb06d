#include "indexer/write/commit_policy.h"

#include <algorithm>

namespace sufx {
namespace {

constexpr std::chrono::seconds kCheckpointInterval{30};
constexpr std::chrono::milliseconds kPublishInterval{20};
// Each publication copies some of the catalogue, which is wasted if nobody reads it.
constexpr std::chrono::milliseconds kUnwatchedPublishInterval{250};
constexpr std::chrono::seconds kStopGrace{3};

}  // namespace

Error moved_error(const std::string& path) {
  return {
      Error::Kind::kNotFound,
      path + ": the index was moved or removed while it was written, and the text has gone with it",
      std::make_error_code(std::errc::no_such_file_or_directory)};
}

void CommitPolicy::write_commit(IndexFile::Wait wait) {
  if (!editor_.has_uncommitted()) return;
  editor_.write_commit(wait);
  commit_due_.reset();
  committed_at_ = Clock::now();
  if (is_live_ && !has_warned_of_move_ && !editor_.is_in_place()) {
    has_warned_of_move_ = true;
    editor_.options().notify(std::string("warning: ") + moved_error(editor_.path()).what());
  }
}

void CommitPolicy::commit() {
  write_commit(IndexFile::Wait::kYes);
  editor_.state().writable_file().settle();
  is_live_ = false;
}

void CommitPolicy::checkpoint(bool may_commit) {
  const Clock::time_point now = Clock::now();
  if (may_commit && now - committed_at_ >= kCheckpointInterval) commit();
  if (!editor_.has_unpublished() || now - published_at_ < kPublishInterval) return;
  if (now - published_at_ < kUnwatchedPublishInterval && !editor_.is_watched()) return;
  editor_.publish();
  published_at_ = now;
}

void CommitPolicy::commit_if_due(Clock::time_point now) {
  IndexFile& file = editor_.state().writable_file();
  if (file.is_settled()) file.settle();  // This throws if the last commit failed.
  if (!editor_.has_uncommitted()) return;
  if (!commit_due_) commit_due_ = now + editor_.options().commit_delay;
  if (now >= *commit_due_ && file.is_settled()) write_commit(IndexFile::Wait::kNo);
}

Timeout CommitPolicy::tick(Clock::time_point now) {
  using std::chrono::milliseconds;
  is_live_ = true;
  editor_.update_tree();
  commit_if_due(now);
  if (!editor_.has_uncommitted()) return std::nullopt;
  return std::max(milliseconds(1),
                  std::chrono::ceil<milliseconds>(commit_due_.value_or(now) - now));
}

bool CommitPolicy::on_wait(SegmentWriter::Event event, bool is_stopped) {
  using enum SegmentWriter::Event;
  const Clock::time_point now = Clock::now();
  if (is_stopped && !give_up_at_) {
    give_up_at_ = now + kStopGrace;
    write_commit(IndexFile::Wait::kNo);
  }
  if (give_up_at_ && now > *give_up_at_ && event != kStored) return false;
  if (is_live_) event == kLongWork ? write_commit(IndexFile::Wait::kNo) : commit_if_due(now);
  return true;
}

}  // namespace sufx
