// A file or a pipe as the unpacked files that it holds.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "indexer/decode/archive_reader.h"
#include "indexer/decode/unpacker.h"

namespace sufx {

/// What has gone wrong or was odd in an input. Each message names its file or member.
struct Findings {
  /// Keeps each message once, since a cut is the failure of every layer above it.
  void add(const std::optional<Error>& failure);

  std::vector<Error> failures;
  std::vector<std::string> warnings;
  /// Members that are links or devices, and have no text.
  std::vector<std::string> special;
};

/// A tar or zip archive holds its members, each called `NAME#MEMBER` and unpacked in turn. Anything
/// else is one member with the input's own name.
class Members {
 public:
  /// Archives may lie so deep in one another, the outermost included.
  static constexpr std::size_t kDeepest = 8;

  /// Whether a file that begins with `head` is compressed or an archive.
  [[nodiscard]] static bool is_packed(std::string_view head) {
    return Unpacker::unpacks(head) || ArchiveSniffer::kind_of(head);
  }

  /// `raw` and `findings` must outlive it.
  Members(Source& raw, std::string name, Findings& findings);

  /// Waits, as `wait_for_input` does, until it is known whether the input is an archive.
  [[nodiscard]] bool wait(Timeout timeout, const StopRequest* stop);
  /// Goes on to the next member, and returns its name. None at the end.
  [[nodiscard]] std::optional<std::string> next();
  /// The present member's bytes. Their failure goes to the findings too.
  [[nodiscard]] Source& bytes() { return layers_.back().sniffer; }

  /// Known after the first call of `next`.
  [[nodiscard]] bool is_archive() const { return is_archive_; }

 private:
  /// The input itself, or the present member of the layer before.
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
  Findings& findings_;
  std::deque<Layer> layers_;
  bool is_archive_ = false;
};

}  // namespace sufx
