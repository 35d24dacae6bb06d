#include "indexer/decode/codecs.h"

#include <bzlib.h>
#include <lz4frame.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <array>
#include <new>

namespace sufx {
namespace {

class GzipCodec final : public Unpacker::Codec {
 public:
  GzipCodec() {
    constexpr int kGzipWindow = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, kGzipWindow) != Z_OK) throw std::bad_alloc();
    watch_header();
  }
  ~GzipCodec() override { inflateEnd(&stream_); }

  std::size_t unpack(std::string_view& input, std::span<char> output) override {
    if (is_between_members_) {  // Tapes pad with zeros.
      input.remove_prefix(std::min(input.find_first_not_of('\0'), input.size()));
      if (input.empty()) return 0;
      inflateReset(&stream_);
      watch_header();
    }
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(input.data()));
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = reinterpret_cast<Bytef*>(output.data());
    stream_.avail_out = static_cast<uInt>(output.size());
    const int result = inflate(&stream_, Z_SYNC_FLUSH);
    if (result == Z_MEM_ERROR) throw std::bad_alloc();
    if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR) {
      damage = stream_.msg != nullptr ? stream_.msg : "it cannot be read";
    }
    is_between_members_ = result == Z_STREAM_END;
    input.remove_prefix(input.size() - stream_.avail_in);
    return output.size() - stream_.avail_out;
  }

  bool is_whole() override { return is_between_members_; }

  // BGZF is gzip in many small members, so a file truncated between two members is still valid
  // gzip. A complete BGZF file ends with an empty member.
  [[nodiscard]] std::string warning() const override {
    const bool is_bgzf = header_.extra != nullptr && extra_[0] == 'B' && extra_[1] == 'C';
    return is_bgzf && stream_.total_out > 0
               ? ": this BGZF data lacks its end block, so it may be cut short"
               : "";
  }

 private:
  void watch_header() {
    extra_ = {};
    header_ = {.extra = extra_.data(), .extra_max = static_cast<uInt>(extra_.size())};
    inflateGetHeader(&stream_, &header_);
  }

  z_stream stream_{};
  gz_header header_{};
  std::array<Bytef, 2> extra_{};  // The name of the member's first extra field.
  bool is_between_members_ = false;
};

class ZstdCodec final : public Unpacker::Codec {
 public:
  ZstdCodec() {
    if (!stream_) throw std::bad_alloc();
    // The default window limit rejects the output of `zstd --long`.
    ZSTD_DCtx_setParameter(stream_.get(), ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }

  std::size_t unpack(std::string_view& input, std::span<char> output) override {
    if (input.empty() && is_between_frames_) return 0;
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const std::size_t result = ZSTD_decompressStream(stream_.get(), &out, &in);
    if (ZSTD_isError(result) != 0) damage = ZSTD_getErrorName(result);
    is_between_frames_ = result == 0;
    input.remove_prefix(in.pos);
    return out.pos;
  }

  bool is_whole() override { return is_between_frames_; }

 private:
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> stream_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  bool is_between_frames_ = false;
};

class XzCodec final : public Unpacker::Codec {
 public:
  XzCodec() {
    if (lzma_stream_decoder(&stream_, UINT64_MAX, LZMA_CONCATENATED) != LZMA_OK) {
      throw std::bad_alloc();
    }
  }
  ~XzCodec() override { lzma_end(&stream_); }

  std::size_t unpack(std::string_view& input, std::span<char> output) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(output.data());
    stream_.avail_out = output.size();
    const lzma_ret result = lzma_code(&stream_, LZMA_RUN);
    if (result == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (result != LZMA_OK && result != LZMA_BUF_ERROR) {
      damage = result == LZMA_OPTIONS_ERROR ? "unknown options" : "corrupt data";
    }
    input.remove_prefix(input.size() - stream_.avail_in);
    return output.size() - stream_.avail_out;
  }

  bool is_whole() override { return lzma_code(&stream_, LZMA_FINISH) == LZMA_STREAM_END; }

 private:
  lzma_stream stream_{};
};

class Bzip2Codec final : public Unpacker::Codec {
 public:
  ~Bzip2Codec() override { BZ2_bzDecompressEnd(&stream_); }

  std::size_t unpack(std::string_view& input, std::span<char> output) override {
    if (is_between_members_) {
      input.remove_prefix(std::min(input.find_first_not_of('\0'), input.size()));
      if (input.empty()) return 0;
      BZ2_bzDecompressEnd(&stream_);
      if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
    }
    stream_.next_in = const_cast<char*>(input.data());
    stream_.avail_in = static_cast<unsigned>(input.size());
    stream_.next_out = output.data();
    stream_.avail_out = static_cast<unsigned>(output.size());
    const int result = BZ2_bzDecompress(&stream_);
    if (result == BZ_MEM_ERROR) throw std::bad_alloc();
    if (result != BZ_OK && result != BZ_STREAM_END) damage = "corrupt data";
    is_between_members_ = result == BZ_STREAM_END;
    input.remove_prefix(input.size() - stream_.avail_in);
    return output.size() - stream_.avail_out;
  }

  bool is_whole() override { return is_between_members_; }

 private:
  bz_stream stream_{};
  bool is_between_members_ = true;
};

class Lz4Codec final : public Unpacker::Codec {
 public:
  Lz4Codec() {
    if (LZ4F_isError(LZ4F_createDecompressionContext(&stream_, LZ4F_VERSION)) != 0)
      throw std::bad_alloc();
  }
  ~Lz4Codec() override { LZ4F_freeDecompressionContext(stream_); }

  std::size_t unpack(std::string_view& input, std::span<char> output) override {
    if (input.empty() && is_between_frames_) return 0;
    std::size_t taken = input.size();
    std::size_t made = output.size();
    const std::size_t result =
        LZ4F_decompress(stream_, output.data(), &made, input.data(), &taken, nullptr);
    if (LZ4F_isError(result) != 0) damage = LZ4F_getErrorName(result);
    is_between_frames_ = result == 0;
    input.remove_prefix(taken);
    return made;
  }

  bool is_whole() override { return is_between_frames_; }

 private:
  LZ4F_dctx* stream_ = nullptr;
  bool is_between_frames_ = false;
};

}  // namespace

std::unique_ptr<Unpacker::Codec> make_gzip_codec() { return std::make_unique<GzipCodec>(); }
std::unique_ptr<Unpacker::Codec> make_zstd_codec() { return std::make_unique<ZstdCodec>(); }
std::unique_ptr<Unpacker::Codec> make_xz_codec() { return std::make_unique<XzCodec>(); }
std::unique_ptr<Unpacker::Codec> make_bzip2_codec() { return std::make_unique<Bzip2Codec>(); }
std::unique_ptr<Unpacker::Codec> make_lz4_codec() { return std::make_unique<Lz4Codec>(); }

}  // namespace sufx
