// The shell's state: an index that lives in memory until it is saved.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "parse/verb.h"
#include "shell/scratch.h"
#include "sufx/writer.h"

namespace sufx::cli {

/// The index belongs to an in-memory writer, so new text grows a live tree, and every query runs as
/// it does anywhere else. A loaded index is not copied, but read in place.
class Session {
 public:
  /// Starts empty.
  Session();

  /// Replaces the session's contents by the last commit of `path`. A failure changes nothing.
  void load(const std::string& path);
  /// Starts empty, with `path` as the place to save to.
  void create(const std::string& path);
  /// With no path, saves to where the index was loaded from or last saved.
  void save(const std::optional<std::string>& path, const std::stop_token& stop);

  /// Runs `change` on the writer. If that fails, the session can still be queried and saved.
  void change(const std::function<void(Writer&)>& change, const std::stop_token& stop = {});
  /// The index as of the last change that succeeded.
  [[nodiscard]] const Index& view() const { return view_; }
  [[nodiscard]] bool has_unsaved_changes() const { return unsaved_; }

  /// Runs a verb of the shell or a query.
  Status run(const Request& request, Output& out);
  /// Whether `quit` has been run.
  bool is_over = false;
  /// Returns the scratch sequence `name`, or else that document.
  [[nodiscard]] Sequence sequence(const std::string& name, Output& out) {
    return scratch.get(view().with({out.stop()}), name, out);
  }

  Scratch scratch;

 private:
  void start(Writer writer, const std::string& path);

  Writer writer_;
  Index view_;
  std::optional<std::string> path_;
  std::optional<std::uint64_t> commit_;  // The commit of `path_` at the last load or save.
  bool unsaved_ = false;
};

}  // namespace sufx::cli
