#include "indexer/io/small_file.h"

#include <fcntl.h>

#include <array>

#include "indexer/io/descriptor.h"

namespace sufx {

std::optional<std::string> read_small_file(const std::string& path) {
  constexpr std::size_t kLargestSmallFile = 256 << 20;
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK));
  if (!file.is_open() || fcntl(file.get(), F_SETFL, 0) != 0) return std::nullopt;
  std::array<char, 16 << 10> buffer;
  for (std::string text; text.size() <= kLargestSmallFile;) {
    const ssize_t size =
        uninterrupted([&] { return read(file.get(), buffer.data(), buffer.size()); });
    if (size <= 0) return size < 0 ? std::nullopt : std::optional(std::move(text));
    text.append(buffer.data(), static_cast<std::size_t>(size));
  }
  errno = EFBIG;
  return std::nullopt;
}

}  // namespace sufx
