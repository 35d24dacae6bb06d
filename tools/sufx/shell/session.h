// The shell's state: an index that lives in memory until it is saved.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "indexer/io/scratch_file_system.h"
#include "indexer/write/writer_core.h"
#include "tools/sufx/parse/verb.h"
#include "tools/sufx/shell/scratch.h"

namespace sufx::cli {

/// It is an ordinary writer on a file system in memory, so new text grows a live tree, and every
/// query runs as it does anywhere else. A loaded index is not copied, but read in place.
class Session {
 public:
  /// Starts empty.
  Session() { start("(memory)", nullptr); }

  /// Drops what it has for the last commit of `path`. A failure changes nothing.
  void load(const std::string& path);
  /// Starts empty, with `path` as the place to save to.
  void create(const std::string& path) { start(path_.emplace(path), nullptr); }
  /// With no path, saves to where it was loaded from or last saved.
  void save(const std::optional<std::string>& path);

  /// Runs `change` on the writer. If that fails, the session can still be queried and saved.
  void change(const std::function<void(WriterCore&)>& change);
  [[nodiscard]] IndexReader view(const Control& control = {}) const {
    return IndexReader(*writer_->snapshot(), control);
  }
  [[nodiscard]] bool has_unsaved_changes() const { return unsaved_; }

  /// Runs a verb of the shell or a query.
  Status run(const Request& request, Output& out);
  /// Whether `quit` has been run.
  bool is_over = false;
  Scratch scratch;

 private:
  void start(const std::string& name, std::unique_ptr<File> base);

  std::unique_ptr<ScratchFileSystem> system_;
  std::unique_ptr<WriterCore> writer_;
  std::optional<std::string> path_;
  std::optional<Commit> commit_;  // What `path_` had when we loaded or saved it.
  bool unsaved_ = false;
  bool is_broken_ = false;
};

}  // namespace sufx::cli
