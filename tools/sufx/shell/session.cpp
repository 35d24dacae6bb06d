#include "shell/session.h"

#include <filesystem>

#include "print/messages.h"

namespace sufx::cli {
namespace {

// With one thread the tree has all the text by the time that a command ends.
WriteOptions session_options() { return {.threads = 1, .notify = report}; }

}  // namespace

Session::Session()
    : writer_(Writer::in_memory("(memory)", session_options())), view_(writer_.view()) {}

void Session::start(Writer writer, const std::string& path) {
  view_ = writer.view();
  writer_ = std::move(writer);
  path_ = path;
  unsaved_ = false;
  scratch.clear();
}

void Session::create(const std::string& path) {
  start(Writer::in_memory(path, session_options()), path);
}

void Session::load(const std::string& path) {
  start(Writer::in_memory_from(path, session_options()), path);
  commit_ = view_.id();
}

void Session::save(const std::optional<std::string>& path, const std::stop_token& stop) {
  if (!path && !path_) throw Error("no index has been loaded or saved yet; use 'save INDEX'");
  const std::string out = path ? *path : *path_;
  if (writer_.is_open()) change(&Writer::seal, stop);  // Sealing spares building the tree again.
  sufx::save(
      view_.with({stop}), out, {.notify = report, .control = {stop}}, [&](const Index& replaced) {
        std::error_code unknown;
        if (path_ && std::filesystem::equivalent(out, *path_, unknown) &&
            replaced.id() != commit_) {
          throw Error(out + ": something else has written it since; save under another name");
        }
      });
  path_ = out;
  commit_ = Index::last_commit(out).id();
  unsaved_ = false;
}

void Session::change(const std::function<void(Writer&)>& change, const std::stop_token& stop) {
  if (!writer_.is_open())
    throw Error("after that failure nothing more can be added; 'save', and then 'load'");
  writer_.set_control({stop});
  change(writer_);
  view_ = writer_.view();
  unsaved_ = true;
}

}  // namespace sufx::cli
