// Decodes a file from any offset, so that a later run can resume reading a log.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/inputs.h"

namespace sufx {

struct DecodedPiece {
  /// Only this many leading bytes determine a file's encoding, so it is stable as the file grows.
  static constexpr std::size_t kHead = 16;

  /// Throws `Error` if a text cannot be decoded in pieces with these options.
  static void check(const InputOptions& options);

  /// Decodes the part of `bytes` that later input cannot change. `bytes` lie at `offset` in a file
  /// that begins with `head`. If `more` bytes follow, the piece stops at its last newline.
  [[nodiscard]] static DecodedPiece of(std::string_view head, std::uint64_t offset,
                                       std::string_view bytes, bool more,
                                       const InputOptions& options);

  std::string text;
  /// The number of input bytes consumed.
  std::size_t taken = 0;
  /// Warnings about guesses, replacements and oddities. Each is to follow the file's name.
  std::vector<std::string> warnings;
};

}  // namespace sufx
