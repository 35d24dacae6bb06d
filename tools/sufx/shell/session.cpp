#include "tools/sufx/shell/session.h"

#include "indexer/write/rewrite.h"
#include "tools/sufx/print/messages.h"

namespace sufx::cli {
namespace {

std::unique_ptr<WriterCore> writer_on(FileSystem& system, const std::string& name) {
  // With one thread the tree has all the text by the time that a command ends.
  return std::make_unique<WriterCore>(
      name, WriteSettings{.threads = 1, .system = &system, .may_restrict = true, .notify = report});
}

}  // namespace

void Session::start(const std::string& name, std::unique_ptr<File> base) {
  auto system = std::make_unique<ScratchFileSystem>();
  if (base) system->overlay(name, std::move(base), Header::kSize);
  writer_ = writer_on(*system, name);
  system_ = std::move(system);
  unsaved_ = is_broken_ = false;
  scratch.clear();
}

void Session::load(const std::string& path) {
  std::unique_ptr<File> file = FileSystem::system().open(path, FileSystem::Access::kRead);
  if (!file) throw IndexFile::missing(path);
  start(path, std::move(file));
  path_ = path;
  commit_ = writer_->index().file().commit();
}

void Session::save(const std::optional<std::string>& path) {
  if (!path && !path_) throw Error("no index has been loaded or saved yet; use 'save INDEX'");
  const std::string out = path ? *path : *path_;
  // Sealing spares building the tree again.
  if (!is_broken_) change([](WriterCore& writer) { writer.finish(); });
  snapshot(view(), out, {.notify = report}, [&](const IndexReader& replaced) {
    if (path_ && replaced.file().is_at(*path_) && replaced.file().commit() != commit_) {
      throw Error(out + ": something else has written it since; save under another name");
    }
  });
  path_ = out;
  commit_ = IndexReader::open(out).file().commit();
  unsaved_ = false;
}

void Session::change(const std::function<void(WriterCore&)>& change) {
  if (is_broken_)
    throw Error("after that failure nothing more can be added; 'save', and then 'load'");
  try {
    change(*writer_);
    writer_->update_tree();
  } catch (const std::exception&) {
    // A writer that has failed takes no more, but what it published last is whole.
    is_broken_ = true;
    throw;
  }
  unsaved_ = true;
}

}  // namespace sufx::cli
