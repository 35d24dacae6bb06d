// What an index holds, and where the bytes of its file go.
#pragma once

#include <cstdint>

namespace sufx {

struct IndexStats {
  /// The newest versions of the documents, and their text.
  std::uint64_t documents = 0;
  std::uint64_t text_bytes = 0;
  /// The text of old versions and removed documents, which `compact` drops.
  std::uint64_t hidden_bytes = 0;
  /// The text that no stored segment covers yet.
  std::uint64_t unindexed_bytes = 0;
  std::uint64_t segments = 0;

  /// The size of the file, which is the sum of the four parts below.
  std::uint64_t file_bytes = 0;
  std::uint64_t frame_bytes = 0;
  std::uint64_t segment_bytes = 0;
  /// The catalogue, with the header and the manifest.
  std::uint64_t catalogue_bytes = 0;
  /// What earlier commits wrote and this one no longer uses.
  std::uint64_t dead_bytes = 0;

  /// All the text that retention has ever dropped.
  std::uint64_t dropped_bytes = 0;
};

}  // namespace sufx
