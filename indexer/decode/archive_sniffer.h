// Detects tar and zip archives by their first bytes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "indexer/decode/filter.h"

namespace sufx {

enum class ArchiveKind : std::uint8_t { kTar, kZip };

/// Passes every byte on unchanged, but buffers the first bytes until the format is known.
class ArchiveSniffer final : public Filter {
 public:
  /// The number of leading bytes that determine the format.
  static constexpr std::size_t kHead = 512;

  [[nodiscard]] static std::optional<ArchiveKind> kind_of(std::string_view head);

  explicit ArchiveSniffer(Source& inner) : Filter(inner) {}

  /// The result is valid once `wait` has returned true.
  [[nodiscard]] std::optional<ArchiveKind> kind() const { return kind_of(head_); }

 private:
  [[nodiscard]] std::string_view convert(std::string_view& input) override;
  [[nodiscard]] std::string_view finish() override;
  [[nodiscard]] bool is_buffering_head() const override { return !is_decided_ && !head_.empty(); }

  [[nodiscard]] bool may_become_archive() const;

  std::string head_;
  bool is_decided_ = false;
};

}  // namespace sufx
