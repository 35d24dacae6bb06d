// A file's text, read into a rolling buffer.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace sufx {

/// The text has no byte-order mark, and after that of UTF-16 it is converted to UTF-8.
///
/// ripgrep stops at the first buffer that has a NUL, so its answer depends on where its reads end.
/// This buffer grows in the same steps. Calls throw `Error` if the file cannot be read.
class FileText {
 public:
  static constexpr std::size_t kFirstCapacity = 64 << 10;

  /// Starts on another file. `name` and the descriptor must last until the next start. If reading
  /// may block, `before_waiting` is called before each read.
  void start(int descriptor, std::string_view name, std::function<void()> before_waiting = {});

  /// Extends `bytes`. Returns false at the end of the file.
  bool read_more();
  /// Extends `bytes` to at least `size`, or else to the end of the file.
  void read_until(std::size_t size);
  /// Removes the first `size` of `bytes`.
  void drop(std::size_t size);

  [[nodiscard]] std::span<char> bytes() { return {storage_.get(), shown_}; }
  [[nodiscard]] std::string_view view() const { return {storage_.get(), shown_}; }
  [[nodiscard]] bool had_mark() const { return had_mark_; }

 private:
  void reserve(std::size_t size);
  void read_once(std::size_t end);
  void convert_utf16();

  int descriptor_ = -1;
  std::string_view name_;
  std::function<void()> before_waiting_;
  std::unique_ptr<char[]> storage_;
  std::size_t storage_size_ = 0;
  std::size_t capacity_ = 0;  // That of ripgrep's buffer.
  std::size_t shown_ = 0;
  std::size_t held_ = 0;  // The bytes in the storage, which may be more than are shown.
  bool is_first_read_ = false;
  bool is_at_end_ = false;
  bool had_mark_ = false;
};

}  // namespace sufx
