// Turning the bytes of a text into UTF-8, once its encoding is known.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/decode/encoding.h"
#include "indexer/decode/json_sniffer.h"
#include "sufx/inputs.h"

namespace sufx {

/// Converts consecutive pieces of a text, ends lines at a bare CR if the options ask for that, and
/// notes what is odd about the text.
class TextDecoder {
 public:
  /// Starts at byte `offset` of a file, which must not be inside the byte-order mark. `options`
  /// must outlive the decoder. Throws `Error` if iconv lacks the encoding.
  TextDecoder(Encoding encoding, const InputOptions& options, std::uint64_t offset);

  /// Consumes the complete characters at the front of `bytes`, or everything if `is_last`, and
  /// returns their text. The result is valid until the next call, and may point into `bytes`.
  [[nodiscard]] std::string_view decode(std::string_view& bytes, bool is_last);
  /// Returns a letter that the encoding has held back in case an accent follows.
  [[nodiscard]] std::string flush();
  /// Returns the input size of a trailing CR that is held back because an LF may follow, or 0.
  [[nodiscard]] std::size_t held_bytes() const {
    return !holds_cr_ ? 0 : converter_ ? converter_->unit() : 1;
  }

  /// Returns warnings about guesses, replacements and oddities so far, to follow the input's name.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// The first bytes of the decoded text.
  [[nodiscard]] std::string_view head() const { return head_; }
  /// Whether the text has CR but no LF, and no invalid UTF-8.
  [[nodiscard]] bool has_only_cr() const { return has_cr_ && !has_lf_ && !first_invalid_; }
  [[nodiscard]] const JsonSniffer& json() const { return json_; }

 private:
  void examine(std::string_view text, bool is_last);

  Encoding encoding_;
  const InputOptions& options_;
  bool is_from_start_;
  std::optional<Converter> converter_;
  std::string text_;
  bool holds_cr_ = false;

  std::string head_;
  JsonSniffer json_;
  std::string unfinished_;  // The incomplete UTF-8 character at the end of the previous piece.
  std::uint64_t examined_;
  std::optional<std::uint64_t> first_invalid_;
  bool has_cr_ = false;
  bool has_lf_ = false;
  bool has_nul_ = false;  // Whether a NUL occurs at or after the first invalid byte.
};

}  // namespace sufx
