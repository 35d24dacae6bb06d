#include <utility>

#include "sufx/control.h"

namespace sufx {
namespace {

thread_local StopPoll* innermost_poll = nullptr;

}  // namespace

StopPoll::StopPoll(std::function<bool()> wants_stop)
    : wants_stop_(std::move(wants_stop)), outer_(std::exchange(innermost_poll, this)) {}

StopPoll::~StopPoll() { innermost_poll = outer_; }

bool StopPoll::is_stopped() {
  StopPoll* const poll = innermost_poll;
  if (poll == nullptr || !poll->wants_stop_) return false;
  if (!poll->has_stopped_) {
    const StopPoll none;  // The function may call the library.
    poll->has_stopped_ = poll->wants_stop_();
  }
  return poll->has_stopped_;
}

}  // namespace sufx
