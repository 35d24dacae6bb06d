// Turning the bytes of a text into UTF-8, once its encoding is known.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/decode/encoding.h"
#include "sufx/inputs.h"

namespace sufx {

/// Converts consecutive pieces of a text, ends lines at a bare CR if the options ask for that, and
/// notes what is odd about the text.
class TextDecoder {
 public:
  /// Starts at the byte `offset` of a file, which is not inside its byte-order mark. `options` must
  /// outlive the decoder. Throws `Error` if iconv lacks the encoding.
  TextDecoder(Encoding encoding, const InputOptions& options, std::uint64_t offset);

  /// Takes whole characters off the front of `bytes`, or everything if that `is_last`, and returns
  /// their text. The result lives until the next call, and may view `bytes`.
  [[nodiscard]] std::string_view decode(std::string_view& bytes, bool is_last);
  /// Returns a letter that the encoding has held back in case an accent follows.
  [[nodiscard]] std::string flush();
  /// The input bytes of a last CR, which is held back because an LF may follow.
  [[nodiscard]] std::size_t held_bytes() const {
    return !holds_cr_ ? 0 : converter_ ? converter_->unit() : 1;
  }

  /// What was guessed, replaced or odd so far. Each warning follows the input's name.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// The first bytes of the decoded text.
  [[nodiscard]] std::string_view head() const { return head_; }
  /// Whether the text has CR but no LF.
  [[nodiscard]] bool has_only_cr() const { return has_cr_ && !has_lf_ && !first_invalid_; }

 private:
  void examine(std::string_view text, bool is_last);

  Encoding encoding_;
  const InputOptions& options_;
  bool is_from_start_;
  std::optional<Converter> converter_;
  std::string text_;
  bool holds_cr_ = false;

  std::string head_;
  std::string unfinished_;  // The start of a UTF-8 character that the last piece ended in.
  std::uint64_t examined_;
  std::optional<std::uint64_t> first_invalid_;
  bool has_cr_ = false;
  bool has_lf_ = false;
  bool has_nul_ = false;  // At or after the first invalid byte.
};

}  // namespace sufx
