#include "shell/line_editor.h"

#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <new>

namespace sufx::cli {
namespace {

constexpr int kRemembered = 1000;

const char* prompt(EditLine* /*editor*/) { return "sufx> "; }

std::string history_path() {
  const char* const state = std::getenv("XDG_STATE_HOME");
  const char* const home = std::getenv("HOME");
  std::filesystem::path directory = state != nullptr ? state : "";
  if (directory.empty() && home != nullptr)
    directory = std::filesystem::path(home) / ".local/state";
  std::error_code failure;
  std::filesystem::create_directories(directory, failure);
  return failure ? "" : directory / "sufx_history";
}

}  // namespace

LineEditor::LineEditor()
    : history_(history_init(), history_end),
      editor_(nullptr, el_end),
      history_path_(history_path()) {
  // In the C locale libedit drops every byte beyond ASCII.
  if (std::setlocale(LC_CTYPE, "") == nullptr || MB_CUR_MAX == 1)
    std::setlocale(LC_CTYPE, "C.UTF-8");
  editor_.reset(el_init("sufx", stdin, stderr, stderr));
  if (!history_ || !editor_) throw std::bad_alloc();
  HistEvent event{};
  history(history_.get(), &event, H_SETSIZE, kRemembered);
  history(history_.get(), &event, H_SETUNIQUE, 1);
  history(history_.get(), &event, H_LOAD, history_path_.c_str());
  el_set(editor_.get(), EL_EDITOR, "emacs");
  el_set(editor_.get(), EL_SIGNAL, 1);
  el_set(editor_.get(), EL_PROMPT, prompt);
  el_set(editor_.get(), EL_HIST, history, history_.get());
  el_set(editor_.get(), EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_.get(), EL_BIND, "^W", "ed-delete-prev-word", nullptr);
}

std::optional<std::string> LineEditor::read() {
  int count = 0;
  errno = 0;
  const char* const line = el_gets(editor_.get(), &count);
  if (line == nullptr) {
    const bool was_signalled = errno == EINTR;
    std::fputc('\n', stderr);
    return was_signalled ? std::optional<std::string>("") : std::nullopt;
  }
  if (count > 1) {
    HistEvent event{};
    history(history_.get(), &event, H_ENTER, line);
    history(history_.get(), &event, H_SAVE, history_path_.c_str());
  }
  return line;
}

}  // namespace sufx::cli
