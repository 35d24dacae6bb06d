#include "indexer/io/line_reader.h"

#include <algorithm>
#include <array>
#include <utility>

namespace sufx {

LineReader::Result LineReader::read(std::string& line, Timeout timeout) {
  line.clear();
  while (begin_ < buffer_.size() || fill(timeout)) {
    const std::size_t end = std::min(buffer_.find('\n', begin_), buffer_.size());
    const bool is_whole = end < buffer_.size();
    if (!skipping_) line.append(buffer_, begin_, end - begin_);
    begin_ = end + 1;
    if (line.size() > limit_) {
      skipping_ = !is_whole;
      return Result::kTooLong;
    }
    if (is_whole && !std::exchange(skipping_, false)) return Result::kLine;
  }
  return line.empty() ? Result::kEnd : Result::kLine;
}

bool LineReader::fill(Timeout timeout) {
  std::array<char, 16 << 10> bytes;
  for (;;) {
    if (timeout && !wait_for_input(descriptor_, timeout)) return false;
    if (const ssize_t got = ::read(descriptor_, bytes.data(), bytes.size()); got >= 0) {
      buffer_.assign(bytes.data(), static_cast<std::size_t>(got));
      begin_ = 0;
      return got > 0;
    }
    if (errno != EINTR && errno != EAGAIN) return false;
    if (!timeout) static_cast<void>(wait_for_input(descriptor_, std::nullopt));
  }
}

}  // namespace sufx
