#include "indexer/format/manifest.h"

namespace sufx {
namespace {

constexpr unsigned kSplitsLine = 1;
constexpr unsigned kFull = 2;
constexpr unsigned kWaveletPages = 4;
constexpr unsigned kBounded = 8;
constexpr std::uint32_t kDifferences = 64;  // It is added to a layer's height.
constexpr std::uint64_t kMostLayers = 64;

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
  std::uint64_t covered = 0;
  for (std::uint64_t left = in.number(); left > 0; --left) {
    Segment& segment = manifest.segments.emplace_back();
    segment.start = covered;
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
    covered = segment.end();
    in.require(segment.size > 0 && covered <= manifest.totals.stream_bytes);
  }
  if (in.remaining() > 0) {
    throw input_error(std::string(path) + ": the index uses extension " +
                      std::to_string(in.number()) +
                      " of its format, which this sufx lacks; use a newer sufx");
  }
  return manifest;
}

}  // namespace sufx
