// The first bytes of an index file: what it is, and two slots that say how much of it counts.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "indexer/format/bytes.h"

namespace sufx {

inline constexpr std::uint32_t kFormatVersion = 1;

/// The header of a zstd skippable frame, which holds everything that is not text.
inline constexpr std::size_t kSkippableHeaderSize = 8;
[[nodiscard]] std::string skippable_header(std::uint32_t size);

/// One whole state of the file.
struct Commit {
  std::uint64_t generation = 0;
  /// Later bytes are an append that did not finish.
  std::uint64_t length = 0;
  /// Of every byte between the header and `length`, dead ones too.
  std::uint32_t checksum = 0;
  BlockRef manifest;

  friend bool operator==(const Commit&, const Commit&) = default;
};

struct Header {
  static constexpr std::size_t kSlotSize = 40;
  static constexpr std::size_t kFirstSlot = 20;
  static constexpr std::size_t kSize = kFirstSlot + 2 * kSlotSize;

  /// Decodes the first `kSize` bytes of a file. Throws `Error` unless they are those of an index
  /// of a known version.
  [[nodiscard]] static Header decode(std::string_view bytes, const std::string& path);
  /// A header in which neither slot is sound yet.
  [[nodiscard]] static std::string encode_blank();
  [[nodiscard]] static std::string encode_slot(const Commit& commit);

  /// Which slot has the newest sound commit.
  [[nodiscard]] std::size_t newest() const;

  /// None where a slot's checksum is wrong.
  std::array<std::optional<Commit>, 2> slots;
};

}  // namespace sufx
