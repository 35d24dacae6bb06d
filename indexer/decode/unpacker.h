// Streaming decompression of gzip, zstd, xz, bzip2 and lz4.
#pragma once

#include <memory>
#include <string>

#include "indexer/decode/filter.h"

namespace sufx {

/// Detects the format by its first bytes, and passes any other data on unchanged. Concatenated
/// members form one text. Truncated or damaged data makes the source fail.
class Unpacker final : public Filter {
 public:
  class Codec;

  /// Whether a file that begins with `head` would be unpacked.
  [[nodiscard]] static bool unpacks(std::string_view head);

  /// `name` is for messages.
  Unpacker(Source& inner, std::string name);
  ~Unpacker() override;

  /// The result is valid once the source has returned some bytes.
  [[nodiscard]] bool is_unpacking() const { return codec_ != nullptr; }
  /// After the end, returns a warning about the data, to follow the input's name, or "".
  [[nodiscard]] std::string warning() const { return warning_; }

 private:
  [[nodiscard]] std::string_view convert(std::string_view& input) override;
  [[nodiscard]] std::string_view finish() override;
  [[nodiscard]] bool has_more() const override { return has_more_ || !unread_head_.empty(); }
  [[nodiscard]] bool is_buffering_head() const override;

  [[nodiscard]] std::string_view unpack(std::string_view& input);

  std::string name_;
  std::string head_;
  std::string_view unread_head_;
  bool is_decided_ = false;
  std::string_view format_;
  std::string warning_;
  std::unique_ptr<Codec> codec_;
  std::string text_;
  bool has_more_ = false;
};

}  // namespace sufx
