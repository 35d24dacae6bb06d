#include "indexer/decode/filter.h"

#include <utility>

namespace sufx {
namespace {

constexpr std::chrono::milliseconds kWaitForMore(1000);

}  // namespace

std::string_view Filter::next() {
  while (!is_ready()) step();
  return std::exchange(output_, {});
}

bool Filter::wait(Timeout timeout, const StopRequest* stop) {
  for (; !is_ready(); step()) {
    if (needs_input() && !is_impatient() &&
        !inner_.wait(std::exchange(timeout, std::chrono::milliseconds(0)), stop)) {
      return false;
    }
  }
  return true;
}

void Filter::step() {
  if (needs_input() && (!is_impatient() || inner_.wait(kWaitForMore, nullptr))) {
    is_drained_ = (input_ = inner_.next()).empty();
  }
  try {
    output_ = is_drained_ ? finish() : convert(input_);
    has_ended_ = is_drained_ && output_.empty();
  } catch (const Error& error) {
    if (!inner_.failure()) failure_ = error;  // Otherwise that is the cause.
    has_ended_ = true;
  }
}

}  // namespace sufx
