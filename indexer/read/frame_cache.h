// The unpacked frames that a reader keeps.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <unordered_set>

#include "indexer/store/frame_text.h"

namespace sufx {

/// A plain scan needs only the last few frames, and keeping more would cost it page faults. But
/// logs that grew side by side share their frames, so reading them one after another revisits each
/// frame many times. Hence a frame is kept long-term only once it is unpacked a second time.
class FrameCache {
 public:
  /// The frame that holds a byte of the stream, or null.
  [[nodiscard]] std::shared_ptr<const FrameText> find(std::uint64_t position) const;
  void add(std::shared_ptr<const FrameText> text);

 private:
  static constexpr std::size_t kMostBytes = std::size_t{256} << 20;

  std::array<std::shared_ptr<const FrameText>, 4> recent_;
  std::unordered_set<std::uint64_t> seen_;                          // Frame starts.
  std::map<std::uint64_t, std::shared_ptr<const FrameText>> kept_;  // Keyed by frame end.
  std::size_t kept_bytes_ = 0;
};

}  // namespace sufx
