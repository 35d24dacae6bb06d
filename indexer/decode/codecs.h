// The libraries that unpack, behind one interface.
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

  /// Takes bytes off the front of `input`, and returns how many it has put in `output`. It is not
  /// called again after `damage`.
  [[nodiscard]] virtual std::size_t unpack(std::string_view& input, std::span<char> output) = 0;
  /// Whether what it has had ends with the end of a member.
  [[nodiscard]] virtual bool is_whole() = 0;
  /// For data that is whole: what is odd about it, to follow the input's name. Empty if nothing is.
  [[nodiscard]] virtual std::string warning() const { return {}; }

  /// What is wrong with the data that comes after the last output. Empty if nothing is.
  std::string damage;
};

[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_gzip_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_zstd_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_xz_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_bzip2_codec();
[[nodiscard]] std::unique_ptr<Unpacker::Codec> make_lz4_codec();

}  // namespace sufx
