#include "indexer/io/scratch_file_system.h"

#include <algorithm>
#include <cassert>

namespace sufx {

/// A file is `head`, then the bytes of `base` up to `tail_start`, then `tail`.
struct ScratchFileSystem::Contents {
  Permissions permissions;
  std::string head;
  std::unique_ptr<File> base;
  std::uint64_t tail_start = 0;
  std::string tail;
};

class ScratchFileSystem::Handle final : public File {
 public:
  Handle(std::shared_ptr<ScratchFileSystem> system, std::shared_ptr<Contents> contents)
      : system_(std::move(system)), contents_(std::move(contents)) {}

  [[nodiscard]] std::uint64_t size() const override {
    const std::scoped_lock lock(system_->mutex_);
    return contents_->tail_start + contents_->tail.size();
  }

  [[nodiscard]] std::size_t read(std::uint64_t offset, std::span<char> bytes) const override {
    const std::scoped_lock lock(system_->mutex_);
    const Contents& file = *contents_;
    std::size_t done =
        offset < file.head.size() ? file.head.copy(bytes.data(), bytes.size(), offset) : 0;
    if (offset + done < file.tail_start) {
      done += file.base->read(
          offset + done,
          bytes.subspan(done, std::min(bytes.size() - done, file.tail_start - offset - done)));
    }
    if (const std::uint64_t at = offset + done - file.tail_start; at < file.tail.size()) {
      done += file.tail.copy(bytes.data() + done, bytes.size() - done, at);
    }
    return done;
  }

  void write(std::uint64_t offset, std::string_view bytes) override {
    const std::scoped_lock lock(system_->mutex_);
    Contents& file = *contents_;
    const bool in_tail = offset >= file.tail_start;
    assert(in_tail || offset + bytes.size() <= file.head.size());
    (in_tail ? file.tail : file.head)
        .replace(in_tail ? offset - file.tail_start : offset, bytes.size(), bytes);
  }

  void truncate(std::uint64_t size) override {
    const std::scoped_lock lock(system_->mutex_);
    Contents& file = *contents_;
    file.tail_start = std::min(file.tail_start, size);
    file.head.resize(std::min(file.head.size(), size));
    file.tail.resize(size - file.tail_start);
  }

  [[nodiscard]] bool is_at(const std::string& path) const override {
    const std::scoped_lock lock(system_->mutex_);
    return system_->files_.contains(path) && system_->files_.at(path) == contents_;
  }

  [[nodiscard]] Permissions permissions() const override {
    const std::scoped_lock lock(system_->mutex_);
    return contents_->permissions;
  }

  void restrict_to(const Permissions& limit) override {
    const std::scoped_lock lock(system_->mutex_);
    contents_->permissions &= limit;
  }

  void sync() override {}
  [[nodiscard]] bool try_lock() override { return true; }
  [[nodiscard]] bool is_locked() const override { return false; }

 private:
  std::shared_ptr<ScratchFileSystem> system_;
  std::shared_ptr<Contents> contents_;
};

void ScratchFileSystem::overlay(const std::string& path, std::unique_ptr<File> base,
                                std::size_t changing) {
  auto contents = std::make_shared<Contents>();
  contents->permissions = base->permissions();
  contents->head.resize(changing);
  contents->head.resize(base->read(0, contents->head));
  contents->tail_start = base->size();  // Read after the head, so it covers the head's commit.
  contents->base = std::move(base);
  const std::scoped_lock lock(mutex_);
  files_[path] = std::move(contents);
}

std::unique_ptr<File> ScratchFileSystem::open(const std::string& path, Access /*access*/) {
  const std::scoped_lock lock(mutex_);
  return files_.contains(path) ? std::make_unique<Handle>(shared_from_this(), files_.at(path))
                               : nullptr;
}

std::unique_ptr<File> ScratchFileSystem::open_draft(const std::string& path,
                                                    const std::string& target,
                                                    const Permissions& permissions) {
  const std::scoped_lock lock(mutex_);
  auto contents = std::make_shared<Contents>();
  contents->permissions = files_.contains(target) ? files_.at(target)->permissions : permissions;
  return std::make_unique<Handle>(shared_from_this(), files_[path] = std::move(contents));
}

void ScratchFileSystem::rename(const std::string& from, const std::string& to) {
  const std::scoped_lock lock(mutex_);
  files_[to] = files_.at(from);
  files_.erase(from);
}

void ScratchFileSystem::remove(const std::string& path) {
  const std::scoped_lock lock(mutex_);
  files_.erase(path);
}

}  // namespace sufx
