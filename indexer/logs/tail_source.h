// Reads a file as it grows.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <system_error>
#include <utility>

#include "indexer/format/checksum.h"
#include "indexer/logs/open_log.h"

namespace sufx {

/// The bytes of a growing file. The source never ends: `wait` returns false at once when it has
/// passed on all that there is, or as much as one turn allows.
class TailSource final : public Source {
 public:
  explicit TailSource(OpenLog file) : file_(std::move(file)) {}

  [[nodiscard]] std::string_view next() override {
    if (!std::exchange(is_ready_, false)) return {};
    offset_ += piece_.size();
    sum_ = checksum(piece_, sum_);
    last_ += std::string_view(piece_).substr(piece_.size() - std::min(piece_.size(), kCompared));
    last_.erase(0, last_.size() - std::min(last_.size(), kCompared));
    return piece_;
  }

  [[nodiscard]] bool wait(Timeout /*timeout*/, const StopRequest* /*stop*/) override {
    if (!is_ready_ && !failure_ && !has_used_turn()) {
      piece_ = read(offset_, kPiece);
      is_ready_ = !piece_.empty();
    }
    return is_ready_ || failure_;
  }

  [[nodiscard]] bool is_repeatable() const override { return true; }
  [[nodiscard]] std::optional<Error> failure() const override { return failure_; }
  [[nodiscard]] std::string stamp() const override { return ""; }

  [[nodiscard]] const OpenLog& log() const { return file_; }
  [[nodiscard]] std::uint64_t offset() const { return offset_; }
  void begin_turn() { turn_end_ = offset_ + kTurn; }
  [[nodiscard]] bool has_used_turn() const { return offset_ >= turn_end_; }

  /// Whether the file still has the last bytes that were read.
  [[nodiscard]] bool ends_alike() { return read(offset_ - last_.size(), last_.size()) == last_; }
  /// Whether it still has all of them, by their checksum.
  [[nodiscard]] bool is_alike() {
    std::uint32_t sum = 0;
    for (std::uint64_t at = 0; at < offset_; at += kTurn)
      sum = checksum(read(at, std::min(kTurn, offset_ - at)), sum);
    return sum == sum_;
  }

 private:
  static constexpr std::uint64_t kPiece = 64 << 10;
  static constexpr std::uint64_t kTurn = 4 << 20;
  static constexpr std::uint64_t kCompared = 1 << 10;

  std::string read(std::uint64_t offset, std::uint64_t size) {
    try {
      return file_.read(offset, size);
    } catch (const std::system_error& error) {
      failure_ = system_failure(file_.path() + ": " + error.what(), error.code());
      return "";
    }
  }

  OpenLog file_;
  std::string piece_;
  bool is_ready_ = false;
  std::uint64_t offset_ = 0;
  std::uint64_t turn_end_ = 0;
  std::uint32_t sum_ = 0;
  std::string last_;
  std::optional<Error> failure_;
};

}  // namespace sufx
