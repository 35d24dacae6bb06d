// Reading lines at a terminal, with editing and history.
#pragma once

#include <histedit.h>

#include <memory>
#include <optional>
#include <string>

namespace sufx::cli {

/// History is kept in `$XDG_STATE_HOME/sufx_history`, which only its owner can read.
class LineEditor {
 public:
  LineEditor();

  /// Returns a line, or none after Ctrl-D. Ctrl-C drops the typed line, and gives an empty one.
  [[nodiscard]] std::optional<std::string> read();

 private:
  std::unique_ptr<History, decltype(&history_end)> history_;
  std::unique_ptr<EditLine, decltype(&el_end)> editor_;
  std::string history_path_;  // Empty if there is no place for it.
};

}  // namespace sufx::cli
