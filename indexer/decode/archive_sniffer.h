// Telling tar and zip archives by their first bytes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "indexer/decode/filter.h"

namespace sufx {

enum class ArchiveKind : std::uint8_t { kTar, kZip };

/// Passes on every byte unchanged, and holds the first back until it knows what they are.
class ArchiveSniffer final : public Filter {
 public:
  /// The first so many bytes decide.
  static constexpr std::size_t kHead = 512;

  [[nodiscard]] static std::optional<ArchiveKind> kind_of(std::string_view head);

  explicit ArchiveSniffer(Source& inner) : Filter(inner) {}

  /// Known once `wait` has returned true.
  [[nodiscard]] std::optional<ArchiveKind> kind() const { return kind_of(head_); }

 private:
  [[nodiscard]] std::string_view convert(std::string_view& input) override;
  [[nodiscard]] std::string_view finish() override;
  [[nodiscard]] bool is_impatient() const override { return !is_decided_ && !head_.empty(); }

  [[nodiscard]] bool may_become_archive() const;

  std::string head_;
  bool is_decided_ = false;
};

}  // namespace sufx
