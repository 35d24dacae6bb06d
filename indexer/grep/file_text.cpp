#include "indexer/grep/file_text.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "indexer/base/error.h"
#include "indexer/io/stop_request.h"
#include "indexer/text/characters.h"
#include "sufx/system.h"

namespace sufx {
namespace {

constexpr std::size_t kLongestMark = 3;

/// An unpaired surrogate, or half a unit at the end, becomes U+FFFD.
std::string utf8_of_utf16(std::string_view bytes, bool is_big_endian) {
  const auto unit_at = [&](std::size_t at) -> char32_t {
    const auto first = static_cast<unsigned char>(bytes[at]);
    const auto second = static_cast<unsigned char>(bytes[at + 1]);
    return is_big_endian ? first * 256U + second : second * 256U + first;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = at + 1 < bytes.size() ? unit_at(at) : 0xFFFD;
    if (code - 0xD800 < 0x400 && at + 3 < bytes.size() && unit_at(at + 2) - 0xDC00 < 0x400)
      code = 0x10000 + ((code - 0xD800) << 10U) + (unit_at(at += 2) - 0xDC00);
    text += bytes_of(code - 0xD800 < 0x800 ? 0xFFFD : code);
  }
  return text;
}

}  // namespace

void FileText::start(int descriptor, std::string_view name, std::function<void()> before_waiting) {
  descriptor_ = descriptor;
  name_ = name;
  before_waiting_ = std::move(before_waiting);
  capacity_ = kFirstCapacity;
  shown_ = held_ = 0;
  is_at_end_ = false;
  while (held_ < kLongestMark && !is_at_end_) read_once(capacity_);
  const std::string_view head(storage_.get(), held_);
  const bool is_utf16 = head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF");
  had_mark_ = is_utf16 || head.starts_with("\xEF\xBB\xBF");
  is_first_read_ = !had_mark_;
  if (is_utf16) {
    convert_utf16();
  } else if (had_mark_) {
    drop(shown_ = kLongestMark);
  }
}

void FileText::convert_utf16() {
  read_until(SIZE_MAX);
  const std::string text = utf8_of_utf16(view().substr(2), view()[0] == '\xFE');
  reserve(text.size());
  held_ =
      text.copy(storage_.get(), text.size(), text.starts_with("\xEF\xBB\xBF") ? kLongestMark : 0);
  shown_ = 0;
  capacity_ = kFirstCapacity;
}

void FileText::reserve(std::size_t size) {
  if (size <= storage_size_) return;
  if (size > 256 << 20)
    require_memory(size, std::string(name_) + ": holding so much of it", "leave the file out");
  auto larger = std::make_unique_for_overwrite<char[]>(size);
  std::copy_n(storage_.get(), held_, larger.get());
  storage_ = std::move(larger);
  storage_size_ = size;
}

void FileText::read_once(std::size_t end) {
  reserve(end);
  if (before_waiting_) before_waiting_();
  for (;;) {
    const ssize_t size = read(descriptor_, storage_.get() + held_, end - held_);
    if (size >= 0) {
      held_ += static_cast<std::size_t>(size);
      is_at_end_ = size == 0;
      return;
    }
    if (errno != EINTR && errno != EAGAIN) throw errno_error(name_, "read", errno);
    static_cast<void>(wait_for_input(descriptor_, std::nullopt));
  }
}

// ripgrep's first read has only the bytes in which it has looked for a mark.
bool FileText::read_more() {
  if (shown_ == capacity_) capacity_ *= 3;
  const std::size_t end = std::exchange(is_first_read_, false) ? kLongestMark : capacity_;
  if (held_ < end && !is_at_end_ && (held_ == shown_ || !before_waiting_)) read_once(end);
  return std::exchange(shown_, std::min(end, held_)) < std::min(end, held_);
}

void FileText::read_until(std::size_t size) {
  while (shown_ < size && read_more()) {
  }
}

void FileText::drop(std::size_t size) {
  std::memmove(storage_.get(), storage_.get() + size, held_ - size);
  shown_ -= size;
  held_ -= size;
}

}  // namespace sufx
