// Making an index have just the text files of a checkout.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "indexer/checkout/freshness.h"
#include "indexer/grep/file_text.h"
#include "indexer/input/recorder.h"
#include "indexer/select/tree_walk.h"
#include "indexer/write/writer_core.h"

namespace sufx {

/// What a round has found besides documents, by paths from the checkout's root.
struct Exceptions {
  /// The entries that the default search passes over: those ignored, hidden or binary, and links.
  std::vector<std::string> skipped;
  /// The entries for which the index cannot answer, even if no change is reported.
  std::vector<std::string> doubtful;
};

/// One round of mirroring. Calls throw as `WriterCore` does.
class Mirror {
 public:
  /// A larger file is not indexed, and every search reads it.
  static constexpr std::uint64_t kLargestFile = 256 << 20;

  /// `root` is a folder's path. `writer` and `recorder` must outlive the mirror.
  Mirror(WriterCore& writer, std::string root, IngestRecorder& recorder)
      : writer_(writer), root_(std::move(root)), recorder_(recorder) {}

  /// Brings the index up to date at and below the paths of `walk.guide`, or everywhere. It does not
  /// commit. Returns false if the writer's stop has cut it short.
  bool update(const WalkOptions& walk);

  [[nodiscard]] const Exceptions& exceptions() const { return exceptions_; }
  [[nodiscard]] std::uint64_t removed() const { return removed_; }
  /// After `update`: whether what has vanished takes so much of the index that it is to be
  /// compacted.
  [[nodiscard]] bool is_bloated() const;

 private:
  [[nodiscard]] std::optional<std::vector<std::string>> list_files(WalkOptions walk);
  void choose_builder(std::span<const FileState> states);
  [[nodiscard]] FileState::Kind take(const std::string& name);
  [[nodiscard]] FileState::Kind take_open(const std::string& name, const Descriptor& file);
  void remove_all_but(std::span<const std::string> kept, std::optional<Guide> guide);

  WriterCore& writer_;
  std::string root_;
  IngestRecorder& recorder_;
  FileText text_;
  std::shared_ptr<const FrameText> last_frame_;
  Exceptions exceptions_;
  std::uint64_t removed_ = 0;
  std::uint64_t stale_notes_ = 0;  // Only a round over everything can tell.
  bool has_waited_ = false;
};

}  // namespace sufx
