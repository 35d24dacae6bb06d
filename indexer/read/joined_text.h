// Parts of documents laid end to end in memory.
#pragma once

#include <span>
#include <string_view>

#include "ds/memory/mapping.h"
#include "ds/sort/bounds.h"
#include "indexer/read/parts.h"

namespace sufx {

class JoinedText : public Bounds {
 public:
  /// Throws `Error` if `parts` have more bytes than one tree can hold.
  static void check_size(std::span<const Part> parts);

  /// Reads `parts`, on up to `threads` cores. Throws `Error` if a part is empty or its size has
  /// wrapped round, which only a damaged catalogue causes.
  JoinedText(const IndexReader& index, std::span<const Part> parts, unsigned threads);

  [[nodiscard]] std::string_view bytes() const { return {bytes_.data(), bytes_.size()}; }
  [[nodiscard]] std::span<char> writable_bytes() { return bytes_.span(); }
  [[nodiscard]] std::string_view bytes_of(std::uint32_t part) const {
    return bytes().substr(start_of(part), end_of(part) - start_of(part));
  }

 private:
  MappedArray<char> bytes_;
};

}  // namespace sufx
