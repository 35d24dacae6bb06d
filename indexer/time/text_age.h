// How old some text is.
#pragma once

#include <chrono>

#include "indexer/time/calendar.h"

namespace sufx {

struct TextAge {
  [[nodiscard]] static TextAge of_new_text() {
    const auto now = std::chrono::system_clock::now();
    return {seconds_of(now), std::chrono::ceil<std::chrono::milliseconds>(now.time_since_epoch())};
  }

  /// When it was written, which gives its timestamps their missing years.
  Seconds written = 0;
  /// When it counts as added to an index, since 1970. Retention goes by this.
  std::chrono::milliseconds added{};
};

}  // namespace sufx
