#include "indexer/decode/filter.h"

#include <utility>

namespace sufx {
namespace {

constexpr std::chrono::milliseconds kWaitForMore(1000);
constexpr std::string_view kPartMark = " record";

}  // namespace

std::string part_stamp(std::string stamp) { return stamp.append(kPartMark); }

bool is_part_stamp(std::string_view stamp) { return stamp.ends_with(kPartMark); }

bool is_known_stamp(std::string_view stamp) { return !stamp.empty() && stamp != kPartMark; }

std::string_view Filter::next() {
  while (!is_ready()) step();
  return std::exchange(output_, {});
}

bool Filter::wait(Timeout timeout, const StopRequest* stop) {
  for (; !is_ready(); step()) {
    if (needs_input() && !is_buffering_head() &&
        !inner_.wait(std::exchange(timeout, std::chrono::milliseconds(0)), stop)) {
      return false;
    }
  }
  return true;
}

void Filter::step() {
  if (needs_input() && (!is_buffering_head() || inner_.wait(kWaitForMore, nullptr))) {
    is_drained_ = (input_ = inner_.next()).empty();
  }
  try {
    output_ = is_drained_ ? finish() : convert(input_);
    has_ended_ = is_drained_ && output_.empty();
  } catch (const Error& error) {
    if (!inner_.failure()) failure_ = error;  // A failure of the inner source takes precedence.
    has_ended_ = true;
  }
}

}  // namespace sufx
