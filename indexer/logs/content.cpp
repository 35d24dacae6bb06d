#include "indexer/logs/content.h"

#include <algorithm>

namespace sufx {

std::uint64_t hole_size(std::uint64_t nuls, std::string_view after) {
  constexpr std::uint64_t kSurelyAHole = 4;
  after = after.substr(0, DecodedPiece::kHead);
  if (nuls < kSurelyAHole) {
    const bool is_plain_text = !after.empty() && after.find('\0') == std::string_view::npos &&
                               !after.starts_with("\xfe\xff");
    return is_plain_text && after.size() > 1 ? nuls : 0;
  }
  const bool begins_utf16be = nuls % 2 == 1 && after.size() > 1 && after[1] == '\0';
  return nuls - (begins_utf16be ? 1 : 0);
}

void extend(Fingerprint& print, std::string_view known, std::string_view more) {
  constexpr std::size_t kSampled = Fingerprint::kSampled;
  const auto last = [](std::string_view bytes, std::size_t count) {
    return bytes.substr(bytes.size() - std::min(count, bytes.size()));
  };
  if (print.size < kSampled) {
    const std::string head = std::string(known).append(more.substr(0, kSampled - known.size()));
    print.head = checksum(head);
    print.first_line = checksum(std::string_view(head).substr(0, head.find('\n')));
  }
  const std::string_view end = last(more, kSampled);
  print.tail = checksum(end, checksum(last(known, kSampled - end.size())));
  if (print.sum) print.sum = checksum(more, *print.sum);
  print.size += more.size();
}

ContentReader::ContentReader(Source& source, const InputOptions& options)
    : source_(source), options_(options) {
  const bool keeps_hole = options.format == InputOptions::Format::kRaw;
  std::uint64_t nuls = 0;
  for (std::string_view bytes;
       first_.size() < Fingerprint::kSampled && !(bytes = source.next()).empty();) {
    const std::size_t skipped =
        keeps_hole || !first_.empty() ? 0 : std::min(bytes.find_first_not_of('\0'), bytes.size());
    nuls += skipped;
    first_ += bytes.substr(skipped);
  }
  first_.insert(0, nuls - hole_size(nuls, first_), '\0');
  unread_ = first_;
  head_ = unread_.substr(0, Fingerprint::kSampled);
}

std::optional<DecodedPiece> ContentReader::next(std::uint64_t end) {
  if (print_.size >= end || (unread_.empty() && (unread_ = source_.next()).empty()))
    return std::nullopt;
  const std::string_view bytes = unread_.substr(0, end - print_.size);
  unread_.remove_prefix(bytes.size());
  const std::uint64_t offset = print_.size - undecoded_.size();
  extend(print_, tail_, bytes);
  tail_ += bytes;
  tail_.erase(0, tail_.size() - std::min<std::size_t>(tail_.size(), Fingerprint::kSampled));
  DecodedPiece piece = DecodedPiece::of(head_.substr(0, DecodedPiece::kHead), offset,
                                        undecoded_ += bytes, false, options_);
  undecoded_.erase(0, piece.taken);
  return piece;
}

}  // namespace sufx
