#include "indexer/write/writer_core.h"

namespace sufx {
namespace {

constexpr std::chrono::milliseconds kBackgroundPoll{20};

}  // namespace

WriterCore::WriterCore(const std::string& path, const WriteSettings& options)
    : Editor(path, options,
             [this](SegmentWriter::Event event) { return commits_.on_wait(event, is_stopped()); }) {
  set_control(options.control);
}

void WriterCore::set_control(const Control& control) {
  const auto watch = [this, own = control.watch](const Progress& progress) {
    try {
      if (own && !interruption_) own(progress);
    } catch (...) {
      interruption_ = std::current_exception();
    }
  };
  monitor() = Monitor({.watch = watch}, "indexing");
  if (control.stop == token_) return;
  stop_.reset();
  token_ = control.stop;
  if (token_.stop_possible()) stop_.emplace(token_);
  commits_.forget_stop();
  restart_trees();
}

std::exception_ptr WriterCore::take_interruption() {
  if (!interruption_) return nullptr;
  commits_.forget_stop();
  restart_trees();
  return std::exchange(interruption_, nullptr);
}

Timeout WriterCore::tick(Clock::time_point now) {
  const Timeout until_commit = commits_.tick(now);
  maintenance_.retain(false);
  maintenance_.repack_if_wasteful(false);
  const bool is_busy = interruption_ || maintenance_.is_repacking() ||
                       state().file().has_pending_commit() || is_building();
  return is_busy ? kBackgroundPoll : until_commit ? until_commit : maintenance_.until_expiry();
}

void WriterCore::salvage() noexcept {
  if (has_trees()) return;  // The failure lay elsewhere, and may have left records half made.
  try {
    commit();
  } catch (const std::exception&) {
    // The first failure is the one to report.
  }
}

void WriterCore::finish() {
  maintenance_.abandon();
  seal();
  commit();
  if (!is_in_place()) throw moved_error(path());
}

void WriterCore::tidy() {
  maintenance_.retain(true);
  if (!has_trees()) return;
  maintenance_.merge(is_stopped());
  commit();
  maintenance_.reclaim(is_stopped());
}

}  // namespace sufx
