#include "indexer/decode/archive_sniffer.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace sufx {
namespace {

// The signatures of a first member, of an empty archive, and of two kinds of spanned archive.
constexpr std::array<std::string_view, 4> kZipMagics = {"PK\3\4", "PK\5\6", "PK\7\x08PK\3\4",
                                                        "PK00PK\3\4"};

/// The magic identifies even a truncated or damaged header. Pre-POSIX tar has only a checksum.
bool is_tar_header(std::string_view block) {
  constexpr std::size_t kSumAt = 148;
  constexpr std::size_t kSumSize = 8;
  constexpr std::size_t kMagicAt = 257;
  if (block.size() < kMagicAt || block.substr(0, kMagicAt).find('\0') == std::string_view::npos)
    return false;
  if (block.substr(kMagicAt).starts_with("ustar")) return true;
  if (block.size() < ArchiveSniffer::kHead) return false;
  std::string_view digits = block.substr(kSumAt, kSumSize);
  digits.remove_prefix(std::min(digits.find_first_not_of(' '), digits.size()));
  int stated = 0;
  if (std::from_chars(digits.begin(), digits.end(), stated, 8).ec != std::errc()) return false;
  int sum = 0;
  int signed_sum = 0;  // Some old programs sum signed bytes.
  for (std::size_t at = 0; at < block.size(); ++at) {
    const int byte = at - kSumAt < kSumSize ? ' ' : static_cast<unsigned char>(block[at]);
    sum += byte;
    signed_sum += byte < 0x80 ? byte : byte - 0x100;
  }
  return stated == sum || stated == signed_sum;
}

}  // namespace

std::optional<ArchiveKind> ArchiveSniffer::kind_of(std::string_view head) {
  if (is_tar_header(head.substr(0, kHead))) return ArchiveKind::kTar;
  const bool is_zip =
      std::ranges::any_of(kZipMagics, [head](auto magic) { return head.starts_with(magic); });
  return is_zip ? std::optional(ArchiveKind::kZip) : std::nullopt;
}

// Input from a pipe that looks like text is not delayed. A tar header pads its fields with NULs.
bool ArchiveSniffer::may_become_archive() const {
  if (head_.size() >= kHead || kind()) return false;
  return is_repeatable() || head_.find(std::string_view("\0\0\0\0", 4)) != std::string::npos ||
         std::ranges::any_of(kZipMagics, [this](auto magic) { return magic.starts_with(head_); });
}

std::string_view ArchiveSniffer::convert(std::string_view& input) {
  if (is_decided_) return std::exchange(input, {});
  const bool is_patient = !input.empty();
  head_ += std::exchange(input, {});
  return is_patient && may_become_archive() ? std::string_view() : finish();
}

std::string_view ArchiveSniffer::finish() {
  return std::exchange(is_decided_, true) ? std::string_view() : head_;
}

}  // namespace sufx
