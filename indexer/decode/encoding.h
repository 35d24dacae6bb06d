// Detects a text's encoding, and converts the text to UTF-8.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sufx {

struct Encoding {
  /// The number of leading bytes that determine the encoding.
  static constexpr std::size_t kHead = 4096;

  /// Chooses by the byte-order mark, else by `asked`, else by whether `head` looks like UTF-16.
  [[nodiscard]] static Encoding of(std::string_view head, const std::string& asked);
  /// Whether more bytes could turn `head` into a byte-order mark, or into a longer one.
  [[nodiscard]] static bool may_become_mark(std::string_view head);

  /// Returns a warning to follow the input's name, if the encoding is guessed or doubtful.
  [[nodiscard]] std::string warning() const;

  /// The iconv name. Empty for UTF-8, and for bytes that are not converted.
  std::string name;
  std::size_t mark_size = 0;
  bool is_guessed = false;
  /// The text could be UTF-16, but is too short or too unusual to tell, so it is not converted.
  bool is_doubtful = false;
};

/// Whether the meaning of a byte depends on shifts that came before it, as in ISO-2022-JP, UTF-7
/// and double-byte EBCDIC. Such text cannot be decoded from its middle.
[[nodiscard]] bool shifts_between_states(const std::string& encoding);

/// Converts to UTF-8 with iconv. Invalid input becomes U+FFFD.
class Converter {
 public:
  /// `offset` is where the input starts in its file. Throws `Error` if the encoding is unknown.
  explicit Converter(std::string encoding, std::uint64_t offset = 0);

  /// Consumes the complete characters at the front of `input`, or all of `input` if `is_last`.
  void convert(std::string_view& input, bool is_last, std::string& output);

  /// Outputs a letter that the encoding has buffered in case a combining accent follows.
  void flush(std::string& output) { run(nullptr, nullptr, output); }

  /// Returns the size of an ASCII character in this encoding, in bytes.
  [[nodiscard]] std::size_t unit() const { return unit_; }
  /// Returns a warning to follow the input's name if anything has been replaced, or else "".
  [[nodiscard]] std::string warning() const;

 private:
  int run(char** input, std::size_t* size, std::string& output);
  void find_displaced_ascii();

  std::string encoding_;
  std::unique_ptr<void, int (*)(void*)> state_;
  std::size_t unit_;
  std::vector<std::pair<std::string, char>> displaced_;  // Maps iconv's output back to ASCII bytes.
  std::uint64_t taken_;
  std::uint64_t replaced_ = 0;
  std::uint64_t first_replaced_ = 0;
};

}  // namespace sufx
