#include "tests/support/memory_file_system.h"

#include <algorithm>
#include <utility>

#include "indexer/base/error.h"

namespace sufx::test {

/// A write, or without bytes a truncation.
struct Change {
  std::uint64_t offset;
  std::optional<std::string> bytes;

  void apply(std::string& contents) const {
    if (!bytes) return contents.resize(offset);
    contents.resize(std::max(contents.size(), offset + bytes->size()));
    contents.replace(offset, bytes->size(), *bytes);
  }
};

struct MemoryFileSystem::Node {
  std::string contents;
  std::string synced;
  std::vector<Change> unsynced;
  bool locked = false;

  void change(Change change) { unsynced.emplace_back(std::move(change)).apply(contents); }
};

class MemoryFileSystem::OpenFile final : public File {
 public:
  OpenFile(MemoryFileSystem& system, std::shared_ptr<Node> node)
      : system_(system), node_(std::move(node)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() override {
    const std::scoped_lock lock(system_.mutex_);
    if (holds_lock_) node_->locked = false;
  }

  [[nodiscard]] std::uint64_t size() const override {
    const auto lock = system_.call();
    return node_->contents.size();
  }

  [[nodiscard]] Permissions permissions() const override { return {0600}; }
  void restrict_to(const Permissions& /*limit*/) override {}

  [[nodiscard]] std::size_t read(std::uint64_t offset, std::span<char> bytes) const override {
    const auto lock = system_.call();
    system_.bytes_read_ += bytes.size();
    if (offset >= node_->contents.size()) return 0;
    return node_->contents.copy(bytes.data(), bytes.size(), offset);
  }

  void write(std::uint64_t offset, std::string_view bytes) override {
    const auto lock = system_.call([&] {
      node_->change({offset, std::string(bytes.substr(0, bytes.size() / 2))});
    });
    system_.bytes_written_ += bytes.size();
    node_->change({offset, std::string(bytes)});
  }

  void truncate(std::uint64_t size) override {
    const auto lock = system_.call();
    node_->change({size, std::nullopt});
  }

  void sync() override {
    const auto lock = system_.call();
    for (const Change& change : std::exchange(node_->unsynced, {})) change.apply(node_->synced);
  }

  [[nodiscard]] bool try_lock() override {
    const auto lock = system_.call();
    return holds_lock_ = !std::exchange(node_->locked, true);
  }

  [[nodiscard]] bool is_locked() const override {
    const auto lock = system_.call();
    return node_->locked && !holds_lock_;
  }

  [[nodiscard]] bool is_at(const std::string& path) const override {
    const auto lock = system_.call();
    return system_.directory_.contains(path) && system_.directory_.at(path) == node_;
  }

 private:
  MemoryFileSystem& system_;
  std::shared_ptr<Node> node_;
  bool holds_lock_ = false;
};

void MemoryFileSystem::fail_after(std::size_t calls, Fault fault) {
  countdown_ = calls;
  fault_ = fault;
  has_failed_ = false;
}

std::unique_lock<std::recursive_mutex> MemoryFileSystem::call(const std::function<void()>& partly) {
  std::unique_lock lock(mutex_);
  if (std::function<void()> watch = std::exchange(watch_, nullptr)) {
    watch();
    watch_ = std::move(watch);
  }
  if (!countdown_) return lock;
  if (*countdown_ > 0) {
    --*countdown_;
    return lock;
  }
  if (!std::exchange(has_failed_, true) && partly) partly();
  if (fault_ == Fault::kOnce) countdown_.reset();
  throw Error("injected fault");
}

std::unique_ptr<MemoryFileSystem> MemoryFileSystem::after_power_cut(Random& random) const {
  auto survivor = std::make_unique<MemoryFileSystem>();
  for (const auto& [path, node] : random.one_in(2) ? directory_ : synced_directory_) {
    std::string contents = node->synced;
    for (Change change : node->unsynced) {
      if (random.one_in(3)) continue;
      if (change.bytes && !change.bytes->empty() && random.one_in(2)) {
        const std::size_t tear = random.below(change.bytes->size());
        change.bytes->resize(tear);
        if (random.one_in(2)) *change.bytes += random.text(1, all_bytes());
      }
      change.apply(contents);
    }
    survivor->set_contents(path, contents);
  }
  return survivor;
}

std::string MemoryFileSystem::contents(const std::string& path) const {
  return directory_.at(path)->contents;
}

void MemoryFileSystem::set_contents(const std::string& path, std::string bytes) {
  const auto node = std::make_shared<Node>();
  node->contents = node->synced = std::move(bytes);
  directory_[path] = synced_directory_[path] = node;
}

std::vector<std::string> MemoryFileSystem::names() const {
  std::vector<std::string> names;
  for (const auto& [path, node] : directory_) names.push_back(path);
  return names;
}

std::unique_ptr<File> MemoryFileSystem::open(const std::string& path, Access /*access*/) {
  const auto lock = call();
  if (!directory_.contains(path)) return nullptr;
  return std::make_unique<OpenFile>(*this, directory_.at(path));
}

std::unique_ptr<File> MemoryFileSystem::open_draft(const std::string& path,
                                                   const std::string& /*target*/,
                                                   const Permissions& /*permissions*/) {
  const auto lock = call();
  std::shared_ptr<Node>& node = directory_[path];
  if (!node) node = std::make_shared<Node>();
  return std::make_unique<OpenFile>(*this, node);
}

void MemoryFileSystem::rename(const std::string& from, const std::string& to) {
  static_cast<void>(call());
  const auto move = [&] {
    directory_[to] = directory_.at(from);
    directory_.erase(from);
  };
  const auto lock = call(move);  // Syncing the directory can fail too.
  move();
  synced_directory_ = directory_;
}

void MemoryFileSystem::remove(const std::string& path) {
  const auto lock = call();
  directory_.erase(path);
}

}  // namespace sufx::test
