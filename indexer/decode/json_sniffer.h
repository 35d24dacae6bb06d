// Notices JSON Lines that are read as plain text, where their escapes hide what they say.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sufx {

/// A text counts as JSON Lines if it begins like an object, and either its name says so or its
/// second line begins like one too.
class JsonSniffer {
 public:
  /// Takes the next piece of the text. Other text costs O(1) a piece.
  void add(std::string_view text);
  /// Returns a warning that is to follow `name`, or "" if the text so far does not mislead.
  [[nodiscard]] std::string warning(std::string_view name) const;

 private:
  enum class State : std::uint8_t { kBrace, kQuote, kLine, kLines, kOther };

  State state_ = State::kBrace;  // What is expected next, or the verdict.
  bool has_line_ = false;
  bool has_escape_ = false;
};

}  // namespace sufx
