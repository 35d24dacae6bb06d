// The decompression libraries, behind one interface.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "indexer/decode/unpacker.h"

namespace sufx {

class Unpacker::Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Consumes bytes from the front of `input`, and returns how many bytes it wrote to `output`.
  /// Must not be called again once `damage` is set.
  [[nodiscard]] virtual std::size_t unpack(std::string_view& input, std::span<char> output) = 0;
  /// Whether the input so far ends at the end of a member or frame.
  [[nodiscard]] virtual bool is_whole() = 0;
  /// Returns a warning about complete but suspicious data, to follow the input's name, or "".
  [[nodiscard]] virtual std::string warning() const { return {}; }

  /// Describes the error in the data after the last output. Empty if there is no error.
  std::string damage;
};

[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_gzip_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_zstd_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_xz_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_bzip2_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_lz4_codec();

}  // namespace sufx
