// Telling a text's encoding, and turning it into UTF-8.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sufx {

struct Encoding {
  /// The first so many bytes decide it.
  static constexpr std::size_t kHead = 4096;

  /// By its byte-order mark, or else as `asked`, or else by whether it looks like UTF-16.
  [[nodiscard]] static Encoding of(std::string_view head, const std::string& asked);
  /// Whether more bytes could make a byte-order mark of `head`, or another one.
  [[nodiscard]] static bool may_become_mark(std::string_view head);

  /// If it is guessed or doubtful, what to say after the input's name.
  [[nodiscard]] std::string warning() const;

  /// As iconv knows it. Empty for UTF-8, and for bytes that stay as they are.
  std::string name;
  std::size_t mark_size = 0;
  bool is_guessed = false;
  /// It could be UTF-16, but is too short or too odd to tell, and stays as it is.
  bool is_doubtful = false;
};

/// Whether the meaning of a byte depends on shifts that came before it, as in ISO-2022-JP, UTF-7
/// and double-byte EBCDIC. Such text cannot be decoded from its middle.
[[nodiscard]] bool shifts_between_states(const std::string& encoding);

/// What is not valid in the encoding becomes U+FFFD.
class Converter {
 public:
  /// For the input from `offset` on. Throws `Error` if there is no such encoding.
  explicit Converter(std::string encoding, std::uint64_t offset = 0);

  /// Takes the whole characters off the front of `input`, or all if it `is_last`.
  void convert(std::string_view& input, bool is_last, std::string& output);

  /// Some encodings hold a letter back, in case an accent follows. This lets it go.
  void flush(std::string& output) { run(nullptr, nullptr, output); }

  /// The bytes of an ASCII character.
  [[nodiscard]] std::size_t unit() const { return unit_; }
  /// If anything has been replaced, what to say after the input's name.
  [[nodiscard]] std::string warning() const;

 private:
  int run(char** input, std::size_t* size, std::string& output);
  void find_displaced_ascii();

  std::string encoding_;
  std::unique_ptr<void, int (*)(void*)> state_;
  std::size_t unit_;
  std::vector<std::pair<std::string, char>> displaced_;  // What iconv gives for an ASCII byte.
  std::uint64_t taken_;
  std::uint64_t replaced_ = 0;
  std::uint64_t first_replaced_ = 0;
};

}  // namespace sufx
