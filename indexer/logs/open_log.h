// A file of a log, recognised by what it is and what it holds rather than by its name.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "indexer/decode/piece.h"
#include "indexer/format/records.h"
#include "indexer/io/descriptor.h"

namespace sufx {

/// Copies share one descriptor. Reads throw `std::system_error`, which tells a bad log from a bad
/// index.
class OpenLog {
 public:
  /// None if there is no such file. Throws if it cannot be opened or is not a regular file
  /// (`ESPIPE`).
  [[nodiscard]] static std::optional<OpenLog> at(const std::string& path);

  /// A record of this file with nothing read.
  [[nodiscard]] LogFile unread() const { return {.inode = inode_, .born = born_}; }
  /// A record of this file with `offset` bytes read.
  [[nodiscard]] LogFile read_to(std::uint64_t offset) const;
  [[nodiscard]] bool is(const LogFile& record) const {
    return record.inode == inode_ && record.born == born_;
  }
  /// Whether it begins as the recorded file did, and whether it also has the last bytes read.
  [[nodiscard]] bool starts_like(const LogFile& record) const;
  [[nodiscard]] bool continues(const LogFile& record) const;

  /// Whether it has nothing but the first bytes of `other`, which may be null.
  [[nodiscard]] bool is_start_of(const OpenLog* other) const;

  /// Returns the next text, decoded, and moves `record` past its bytes. It ends with a line, unless
  /// the file does not or the line is very long. None if the bytes before it have changed.
  [[nodiscard]] std::optional<DecodedPiece> read_on(LogFile& record,
                                                    const InputOptions& options) const;
  /// Whether it begins as an archive does.
  [[nodiscard]] bool is_packed() const;

  [[nodiscard]] std::uint64_t size() const;
  [[nodiscard]] std::uint64_t modified() const;
  /// Another descriptor of it, at its start.
  [[nodiscard]] Descriptor duplicate() const { return Descriptor(dup(descriptor_->get())); }

 private:
  OpenLog(Descriptor descriptor, std::uint64_t inode, std::uint64_t born)
      : descriptor_(std::make_shared<Descriptor>(std::move(descriptor))),
        inode_(inode),
        born_(born) {}

  [[nodiscard]] std::string read(std::uint64_t offset, std::uint64_t size) const;

  std::shared_ptr<const Descriptor> descriptor_;
  std::uint64_t inode_;
  std::uint64_t born_;
};

}  // namespace sufx
