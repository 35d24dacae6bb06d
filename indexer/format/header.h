// The header of an index file: a signature, the version, and two slots that record the last commit.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "indexer/format/bytes.h"

namespace sufx {

inline constexpr std::uint32_t kFormatVersion = 2;

/// The header of a zstd skippable frame, which holds everything that is not text.
inline constexpr std::size_t kSkippableHeaderSize = 8;
[[nodiscard]] std::string skippable_header(std::uint32_t size);

/// One committed state of the file.
struct Commit {
  std::uint64_t generation = 0;
  /// The committed length of the file. Any later bytes are an unfinished append.
  std::uint64_t length = 0;
  /// The checksum of every byte between the header and `length`, including dead space.
  std::uint32_t checksum = 0;
  BlockRef manifest;

  friend bool operator==(const Commit&, const Commit&) = default;
};

struct Header {
  static constexpr std::size_t kSlotSize = 40;
  static constexpr std::size_t kVersionAt = 16;
  static constexpr std::size_t kFirstSlot = 20;
  static constexpr std::size_t kSize = kFirstSlot + 2 * kSlotSize;

  /// Decodes the first `kSize` bytes of a file. Throws `Error` unless they are those of an index
  /// of a known version.
  [[nodiscard]] static Header decode(std::string_view bytes, const std::string& path);
  /// Returns a header in which neither slot is valid yet.
  [[nodiscard]] static std::string encode_blank();
  [[nodiscard]] static std::string encode_slot(const Commit& commit);

  /// Returns the index of the slot with the newest valid commit.
  [[nodiscard]] std::size_t newest() const;

  /// A slot whose checksum is wrong is empty.
  std::array<std::optional<Commit>, 2> slots;
  std::uint32_t version = kFormatVersion;
};

}  // namespace sufx
