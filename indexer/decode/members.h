// Splits a file or a pipe into the decompressed files that it contains.
#pragma once

#include <deque>
#include <optional>
#include <string>

#include "indexer/decode/archive_reader.h"
#include "indexer/decode/diagnostics.h"
#include "indexer/decode/unpacker.h"

namespace sufx {

/// The members of a tar or zip archive are named `NAME#MEMBER`, and are themselves unpacked. Any
/// other input is a single member with the input's own name.
class Members {
 public:
  /// The maximum nesting depth of archives, including the outermost.
  static constexpr std::size_t kDeepest = 8;

  /// Whether a file that begins with `head` is compressed or an archive.
  [[nodiscard]] static bool is_packed(std::string_view head) {
    return Unpacker::unpacks(head) || ArchiveSniffer::kind_of(head);
  }

  /// `raw` and `diagnostics` must outlive this object.
  Members(Source& raw, std::string name, Diagnostics& diagnostics);

  /// Waits, as `wait_for_input` does, until it is known whether the input is an archive.
  [[nodiscard]] bool wait(Timeout timeout, const StopRequest* stop);
  /// Advances to the next member and returns its name, or nothing at the end.
  [[nodiscard]] std::optional<std::string> next();
  /// Returns the current member's bytes. A failure of this source is also added to the diagnostics.
  [[nodiscard]] Source& bytes() { return layers_.back().sniffer; }

  /// When the current member of an archive was last modified, if that is known.
  [[nodiscard]] std::optional<Seconds> modified() const {
    return layers_.size() > 1 ? layers_.end()[-2].archive.value().modified() : std::nullopt;
  }

  /// The result is valid after the first call of `next`.
  [[nodiscard]] bool is_archive() const { return is_archive_; }

 private:
  /// The input itself, or the current member of the previous layer's archive.
  struct Layer {
    Layer(Source& source, std::string its_name)
        : name(std::move(its_name)), unpacker(source, name) {}

    std::string name;
    Unpacker unpacker;
    ArchiveSniffer sniffer{unpacker};
    std::optional<ArchiveReader> archive;
    bool is_examined = false;
  };

  [[nodiscard]] bool open_archive(Layer& layer);
  void enter(ArchiveReader& archive, const ArchiveReader::Member& member);
  void leave();

  Source& raw_;
  Diagnostics& diagnostics_;
  std::deque<Layer> layers_;
  bool is_archive_ = false;
};

}  // namespace sufx
