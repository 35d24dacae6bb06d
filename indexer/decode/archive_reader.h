// Reading the members of a tar or zip archive as it streams. This is the only user of libarchive.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>

#include "indexer/decode/archive_sniffer.h"

struct archive;

namespace sufx {

/// As a source it gives the bytes of the present member. libarchive pulls its input, so `wait` is
/// always true, and the other calls block in the inner source.
class ArchiveReader final : public Source {
 public:
  struct Member {
    enum class Kind : std::uint8_t { kFile, kMostlyHoles, kSpecial };

    /// The archive's name, a `#`, and the member's path.
    std::string name;
    Kind kind;
  };

  /// `inner` must outlive it. If `file` is not null it has the same bytes, and a zip archive is
  /// read by its central directory, which alone tells links from files.
  ArchiveReader(Source& inner, ArchiveKind kind, std::string name, const Descriptor* file);

  /// Goes on to the next member that is not a folder. None at the end, or after a failure of the
  /// whole archive.
  [[nodiscard]] std::optional<Member> next_member();

  [[nodiscard]] std::string_view next() override;
  [[nodiscard]] bool wait(Timeout /*timeout*/, const StopRequest* /*stop*/) override {
    return true;
  }
  [[nodiscard]] bool is_repeatable() const override { return inner_.is_repeatable(); }
  /// That of the present member, or after the last member that of the archive.
  [[nodiscard]] std::optional<Error> failure() const override { return failure_; }
  [[nodiscard]] std::string stamp() const override { return inner_.stamp(); }

 private:
  [[nodiscard]] bool open();
  [[nodiscard]] std::int64_t supply(const void** bytes) noexcept;
  [[nodiscard]] std::int64_t seek(std::int64_t offset, int whence) noexcept;
  void end_tar();
  void end_zip();
  void fail(int status, const std::string& where);

  Source& inner_;
  ArchiveKind kind_;
  std::string name_;
  const Descriptor* file_;
  std::int64_t position_ = 0;  // Of the next byte to supply.
  std::string packed_;  // What libarchive has been given of a zip archive, and may not have taken.
  std::string unsupplied_;  // The start of the next of several zip archives.
  std::uint64_t entries_ = 0;
  std::string_view block_;  // Bytes of the member that come after a hole.
  std::uint64_t hole_ = 0;
  std::int64_t offset_ = 0;  // In the member, after those.
  std::string member_;
  bool is_empty_ = false;
  bool is_drained_ = false;
  bool has_ended_ = false;
  std::optional<Error> failure_;
  std::exception_ptr thrown_;  // By the inner source, while libarchive was on the stack.
  std::unique_ptr<archive, int (*)(archive*)> archive_;
};

}  // namespace sufx
