// Reading a descriptor line by line, with a limit on a line's length.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "indexer/io/stop_request.h"

namespace sufx {

class LineReader {
 public:
  enum class Result : std::uint8_t { kLine, kTooLong, kEnd };

  /// The reader does not own `descriptor`.
  LineReader(int descriptor, std::size_t limit) : descriptor_(descriptor), limit_(limit) {}

  /// Puts the next line in `line`, without its newline. A line that is too long is refused as soon
  /// as that is known, and its rest is skipped. An error or a timeout gives `kEnd`.
  [[nodiscard]] Result read(std::string& line, Timeout timeout = std::nullopt);

 private:
  [[nodiscard]] bool fill(Timeout timeout);

  int descriptor_;
  std::size_t limit_;
  std::string buffer_;
  std::size_t begin_ = 0;
  bool skipping_ = false;
};

}  // namespace sufx
