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

/// As a `Source`, the reader yields the bytes of the current member. libarchive pulls its input, so
/// `wait` always returns true, and the other calls block in the inner source.
class ArchiveReader final : public Source {
 public:
  struct Member {
    enum class Kind : std::uint8_t { kFile, kMostlyHoles, kSpecial };

    /// The archive's name, a `#`, and the member's path.
    std::string name;
    Kind kind;
  };

  /// `inner` must outlive the reader. `file`, if not null, has the same bytes. A zip archive is
  /// then read through its central directory, which is the only way to tell links from files.
  ArchiveReader(Source& inner, ArchiveKind kind, std::string name, const Descriptor* file);

  /// Advances to the next member that is not a folder. Returns nothing at the end, or after a
  /// failure of the whole archive.
  [[nodiscard]] std::optional<Member> next_member();

  /// When the current member was last modified, in seconds since 1970, if the archive says so.
  [[nodiscard]] std::optional<Seconds> modified() const { return modified_; }

  [[nodiscard]] std::string_view next() override;
  [[nodiscard]] bool wait(Timeout /*timeout*/, const StopRequest* /*stop*/) override {
    return true;
  }
  [[nodiscard]] bool is_repeatable() const override { return inner_.is_repeatable(); }
  /// Returns the current member's failure or, after the last member, the archive's.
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
  std::int64_t position_ = 0;  // The offset of the next byte to supply to libarchive.
  std::string packed_;      // Zip bytes supplied to libarchive, which it may not have consumed yet.
  std::string unsupplied_;  // The start of the next of several concatenated zip archives.
  std::uint64_t entries_ = 0;
  std::string_view block_;  // Bytes of the member that come after a hole.
  std::uint64_t hole_ = 0;
  std::int64_t offset_ = 0;  // The offset in the member after `hole_` and `block_`.
  std::string member_;
  std::optional<Seconds> modified_;
  bool is_empty_ = false;
  bool is_drained_ = false;
  bool has_ended_ = false;
  std::optional<Error> failure_;
  std::exception_ptr thrown_;  // What the inner source threw inside a libarchive callback.
  std::unique_ptr<archive, int (*)(archive*)> archive_;
};

}  // namespace sufx
