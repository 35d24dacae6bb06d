#include "indexer/decode/unpacker.h"

#include <algorithm>
#include <array>
#include <utility>

#include "indexer/decode/codecs.h"

namespace sufx {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kUnpackedPiece = 64 << 10;

struct Packing {
  std::string_view name;
  std::string_view magic;
  std::unique_ptr<Unpacker::Codec> (*make_codec)();
  /// The low four bits of the magic's byte at this offset may be anything.
  std::size_t loose = SIZE_MAX;

  /// Whether `head` and the magic agree up to the length of the shorter.
  [[nodiscard]] bool agrees_with(std::string_view head) const {
    for (std::size_t at = 0; at < std::min(head.size(), magic.size()); ++at) {
      if (((head[at] ^ magic[at]) & (at == loose ? 0xF0 : 0xFF)) != 0) return false;
    }
    return true;
  }
};

constexpr std::array kPackings = {
    Packing{"gzip", "\x1f\x8b\x08", make_gzip_codec},
    Packing{"zstd", "\x28\xb5\x2f\xfd", make_zstd_codec},
    Packing{"zstd", "\x50\x2a\x4d\x18", make_zstd_codec, 0},  // A skippable frame, as from pzstd.
    Packing{"xz", "\xfd\x37\x7a\x58\x5a\x00"sv, make_xz_codec},
    Packing{"bzip2", "BZh91AY&SY", make_bzip2_codec, 3},
    Packing{"bzip2", "BZh9\x17rE8P\x90", make_bzip2_codec, 3},  // An empty member.
    Packing{"lz4", "\x04\x22\x4d\x18", make_lz4_codec},
};

const Packing* packing_of(std::string_view head) {
  const auto* const found = std::ranges::find_if(kPackings, [head](const Packing& each) {
    return head.size() >= each.magic.size() && each.agrees_with(head);
  });
  return found == kPackings.end() ? nullptr : found;
}

bool may_become_packed(std::string_view head) {
  return std::ranges::any_of(kPackings, [head](const Packing& each) {
    return head.size() < each.magic.size() && each.agrees_with(head);
  });
}

}  // namespace

bool Unpacker::unpacks(std::string_view head) { return packing_of(head) != nullptr; }

Unpacker::Unpacker(Source& inner, std::string name) : Filter(inner), name_(std::move(name)) {}

Unpacker::~Unpacker() = default;

bool Unpacker::is_buffering_head() const {
  return !is_decided_ && !head_.empty() &&
         std::ranges::all_of(head_, [](char byte) { return byte >= ' ' && byte <= '~'; });
}

std::string_view Unpacker::convert(std::string_view& input) {
  if (!is_decided_) {
    const bool is_patient = !input.empty();
    head_ += std::exchange(input, {});
    if (is_patient && may_become_packed(head_)) return {};
    is_decided_ = true;
    unread_head_ = head_;
    if (const Packing* const packing = packing_of(head_)) {
      format_ = packing->name;
      codec_ = packing->make_codec();
    }
  }
  std::string_view& bytes = unread_head_.empty() ? input : unread_head_;
  return codec_ ? unpack(bytes) : std::exchange(bytes, {});
}

std::string_view Unpacker::unpack(std::string_view& input) {
  if (!codec_->damage.empty()) {
    throw input_error(name_ + ": the " + std::string(format_) + " data is damaged (" +
                      codec_->damage + ")");
  }
  text_.resize(kUnpackedPiece);
  const std::size_t size = codec_->unpack(input, text_);
  has_more_ = size == text_.size() || !codec_->damage.empty();
  return {text_.data(), size};
}

std::string_view Unpacker::finish() {
  if (!std::exchange(is_decided_, true)) return head_;
  if (codec_ && !codec_->is_whole()) {
    throw input_error(name_ + ": the " + std::string(format_) + " data is cut short");
  }
  if (codec_) warning_ = codec_->warning();
  return {};
}

}  // namespace sufx
