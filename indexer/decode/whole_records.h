// Records that are read and checked in full before any of their text is passed on.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "indexer/decode/records.h"

namespace sufx {

/// The subclass's `convert` and `finish` return nothing, and call `offer` instead.
class WholeRecords : public Records {
 public:
  /// The most bytes of input that one record may hold in memory.
  static constexpr std::size_t kLargest = 1 << 30;

  [[nodiscard]] std::string_view next() final {
    return stage_ == Stage::kOpen ? std::exchange(text_, {}) : Records::next();
  }
  /// A record is always compared with its stored text. The stamp of its file would change as that
  /// grows, and have to be stored again for every record.
  [[nodiscard]] std::string stamp() const final { return part_stamp(""); }

  [[nodiscard]] bool come_whole() const final { return true; }
  [[nodiscard]] std::optional<std::string> next_record() final {
    stage_ = stage_ == Stage::kOffered ? Stage::kOpen : Stage::kSeeking;
    return stage_ == Stage::kOpen ? std::optional(std::move(id_)) : std::nullopt;
  }

 protected:
  using Records::Records;

  /// Pauses the source until the record has been taken. `text` must last until then.
  void offer(std::string id, std::string_view text) {
    id_ = std::move(id);
    text_ = text;
    stage_ = Stage::kOffered;
  }
  [[nodiscard]] bool is_paused() const final { return stage_ != Stage::kSeeking; }

 private:
  enum class Stage : std::uint8_t { kSeeking, kOffered, kOpen };

  Stage stage_ = Stage::kSeeking;
  std::string id_;
  std::string_view text_;
};

}  // namespace sufx
