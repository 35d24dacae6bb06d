// The libraries that unpack, behind one interface.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "indexer/decode/unpacker.h"

namespace sufx {

class Unpacker::Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Takes bytes off the front of `input`, and returns how many it has put in `output`. Throws
  /// `Error`, with just the cause, for damage.
  [[nodiscard]] virtual std::size_t unpack(std::string_view& input, std::span<char> output) = 0;
  /// Whether what it has had ends with the end of a member.
  [[nodiscard]] virtual bool is_whole() = 0;
};

[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_gzip_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_zstd_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_xz_codec();

}  // namespace sufx
