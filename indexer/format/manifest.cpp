#include "indexer/format/manifest.h"

#include <utility>

namespace sufx {
namespace {

constexpr unsigned kSplitsLine = 1;
constexpr unsigned kFull = 2;
constexpr unsigned kWaveletPages = 4;
constexpr unsigned kBounded = 8;
constexpr std::uint32_t kDifferences = 64;  // It is added to a layer's height.
constexpr std::uint64_t kMostLayers = 64;
constexpr std::uint64_t kDroppedBeginning = 1;  // The number of an extension.

void read_extensions(ByteReader& in, Totals& totals, std::string_view path) {
  while (in.remaining() > 0) {
    if (const std::uint64_t extension = in.number(); extension != kDroppedBeginning) {
      throw input_error(std::string(path) + ": the index uses extension " +
                        std::to_string(extension) +
                        " of its format, which this sufx lacks; use a newer sufx");
    }
    totals.dropped_bytes = in.number(totals.stream_bytes);
    totals.dropped_newlines = in.number(totals.stream_newlines);
  }
}

}  // namespace

std::string Manifest::encode() const {
  ByteWriter out;
  out.number(totals.stream_bytes).number(totals.stream_newlines).number(totals.frame_bytes);
  out.number(totals.numbers).number(totals.documents).number(totals.text_bytes);
  out.number(layers.size());
  for (const TableRef& layer : layers) {
    out.ref(layer.root).number(layer.height + (layer.has_differences ? kDifferences : 0));
    out.number(layer.entries).number(layer.bytes);
  }
  out.number(segments.size());
  for (const Segment& segment : segments) {
    out.number(segment.size);
    out.number((segment.splits_line ? kSplitsLine : 0) | (segment.full ? kFull : 0) |
               (segment.has_zstd_pages ? 0 : kWaveletPages) | (segment.bounds ? kBounded : 0));
    out.ref(segment.body).number(segment.summary_size).fixed(segment.summary_checksum);
    if (!segment.bounds) continue;
    for (const auto& [document, offset] : {segment.bounds->first, segment.bounds->last})
      out.number(document.number).number(document.version).number(offset);
  }
  if (totals.dropped_bytes > 0)
    out.number(kDroppedBeginning).number(totals.dropped_bytes).number(totals.dropped_newlines);
  return out.take();
}

Manifest Manifest::decode(std::string_view bytes, std::string_view path) {
  ByteReader in(bytes, path);
  Manifest manifest;
  manifest.totals = {in.number(), in.number(), in.number(), in.number(), in.number(), in.number()};
  for (std::uint64_t left = in.number(kMostLayers); left > 0; --left) {
    const BlockRef root = in.ref();
    const std::uint32_t shape = in.number32(kDifferences + TableRef::kMaxHeight);
    manifest.layers.push_back(
        {root, shape % kDifferences, in.number(), in.number(), shape >= kDifferences});
  }
  for (std::uint64_t left = in.number(); left > 0; --left) {
    Segment& segment = manifest.segments.emplace_back();
    segment.size = in.number32(Segment::kLargest);
    const std::uint64_t flags = in.number(kSplitsLine | kFull | kWaveletPages | kBounded);
    segment.splits_line = (flags & kSplitsLine) != 0;
    segment.full = (flags & kFull) != 0;
    segment.has_zstd_pages = (flags & kWaveletPages) == 0;
    segment.body = in.ref();
    segment.summary_size = in.number32(segment.body.size);
    segment.summary_checksum = in.fixed<std::uint32_t>();
    if ((flags & kBounded) != 0) {
      segment.bounds = {{{in.number(), in.number()}, in.number()},
                        {{in.number(), in.number()}, in.number()}};
    }
  }
  read_extensions(in, manifest.totals, path);
  std::uint64_t covered = manifest.totals.dropped_bytes;
  for (Segment& segment : manifest.segments) {
    segment.start = std::exchange(covered, covered + segment.size);
    in.require(segment.size > 0 && covered <= manifest.totals.stream_bytes);
  }
  return manifest;
}

}  // namespace sufx
