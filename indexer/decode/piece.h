// Decoding a file from anywhere in it, for logs, which a later run must be able to go on with.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/inputs.h"

namespace sufx {

struct DecodedPiece {
  /// The first so many bytes of a file decide its encoding, so that never changes as it grows.
  static constexpr std::size_t kHead = 16;

  /// Throws `Error` if a text cannot be decoded in pieces with these.
  static void check(const InputOptions& options);

  /// What can be decoded for good of `bytes`, which stand at `offset` of a file that begins with
  /// `head`. If `more` follow, it ends with a line.
  [[nodiscard]] static DecodedPiece of(std::string_view head, std::uint64_t offset,
                                       std::string_view bytes, bool more,
                                       const InputOptions& options);

  std::string text;
  /// How many of the bytes that is.
  std::size_t taken = 0;
  /// What was guessed, replaced or odd. Each warning follows the file's name.
  std::vector<std::string> warnings;
};

}  // namespace sufx
