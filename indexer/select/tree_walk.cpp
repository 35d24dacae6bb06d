// The folders of each depth are listed side by side, and the files are put in order at the end.
#include "indexer/select/tree_walk.h"

#include <dirent.h>
#include <fcntl.h>

#include <memory>
#include <mutex>

#include "indexer/base/error.h"
#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"

namespace sufx {
namespace {

constexpr std::size_t kFoldersWorthCores = 16;

struct WalkedFolder {
  std::string path;
  PathFilter::Rules rules;
  Guide guide{};
  const WalkedFolder* parent = nullptr;
  /// How many of the parent's files come before this folder.
  std::size_t files_before = 0;
  /// The identity is known only if links are followed, or the walk stays on one file system.
  std::pair<dev_t, ino_t> identity{};
  std::vector<std::string> files{};
  std::vector<std::unique_ptr<WalkedFolder>> children{};
};

class TreeWalk {
 public:
  TreeWalk(const PathFilter& filter, const std::string& folder, const WalkOptions& options)
      : filter_(filter),
        choice_(filter.choice()),
        options_(options),
        top_{folder, nullptr, options.guide.value_or(Guide())} {
    if (choice_.output < 0 || fstat(choice_.output, &output_) != 0 || !S_ISREG(output_.st_mode))
      output_ = {};
  }

  Walked run() && {
    top_.rules = filter_.rules_above(top_.path, [this](const std::string& message) {
      walked_.failures.push_back({"..", input_error(message)});
    });
    if (options_.guide && options_.guide->empty()) return std::move(walked_);
    std::vector<WalkedFolder*> level = {&top_};
    for (std::uint64_t depth = 0; !level.empty() && depth < choice_.most_depth; ++depth) {
      in_parallel(level.size(), level.size() < kFoldersWorthCores ? 1 : cores_,
                  [&](std::size_t at) { list(*level[at]); });
      for (const WalkedFolder* const folder : std::exchange(level, {})) {
        if (options_.wants_one && !folder->files.empty()) return {{folder->files.front()}};
        for (const auto& child : folder->children) level.push_back(child.get());
      }
    }
    gather_files();
    std::ranges::stable_sort(walked_.failures, is_walked_before, &Walked::Failure::path);
    return std::move(walked_);
  }

 private:
  template <class Hook, class... Arguments>
  void call(const Hook& hook, const Arguments&... arguments) {
    if (!hook) return;
    const std::scoped_lock lock(mutex_);
    hook(arguments...);
  }

  void fail(std::string path, const Error& error) {
    if (path.ends_with('/')) path.pop_back();
    const std::scoped_lock lock(mutex_);
    walked_.failures.push_back({std::move(path), error});
  }

  /// Returns whether to go into the folder.
  bool identify(WalkedFolder& folder, const Descriptor& opened) {
    struct stat status {};
    if (fstat(opened.get(), &status) != 0) return true;
    folder.identity = {status.st_dev, status.st_ino};
    for (const WalkedFolder* above = folder.parent; above != nullptr; above = above->parent) {
      if (above->identity != folder.identity) continue;
      fail(folder.path,
           input_error(folder.path + ": this link leads back to " + filter_.located(above->path)));
      return false;
    }
    return !choice_.stays_on_file_system || status.st_dev == top_.identity.first;
  }

  void list(WalkedFolder& folder) {
    throw_if_stopped(options_.stop);
    const bool is_guided = !folder.guide.empty();
    if (!is_guided) call(options_.on_folder, folder.path);
    const std::string path = filter_.located(folder.path);
    const Descriptor opened(open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    std::string names;
    std::vector<FolderEntry> entries;
    if (!opened.is_open() || (!is_guided && !list_folder(opened, names, entries))) {
      if (errno != ENOENT) fail(folder.path, errno_error(path, "list", errno));
      return;
    }
    if ((choice_.follows_links || choice_.stays_on_file_system) && !identify(folder, opened))
      return;
    if (is_guided) entries = entries_of(folder.guide, folder.path.size() - top_.path.size());
    folder.rules = filter_.rules_in(
        folder.path, folder.rules,
        [&](std::string_view name) {
          return is_guided || std::ranges::find(entries, name, &FolderEntry::name) != entries.end();
        },
        [&](const std::string& file, std::string_view text) {
          call(options_.on_rules, folder.path, file, text);
        });
    if (options_.sift && !is_guided) options_.sift(folder.path, opened, entries);
    std::ranges::sort(entries, {}, &FolderEntry::name);
    folder.files.reserve(entries.size());
    for (FolderEntry& entry : entries) add(folder, opened, entry);
  }

  /// Fills in the entry's type, which for a link that is followed is its target's.
  bool examine(const Descriptor& folder, FolderEntry& entry, const std::string& path,
               struct stat& status) {
    const bool needs_status = entry.inode == output_.st_ino || choice_.most_bytes != UINT64_MAX;
    for (const int flags : {AT_SYMLINK_NOFOLLOW, 0}) {
      if (flags == 0 ? entry.type != DT_LNK || !choice_.follows_links
                     : entry.type != DT_UNKNOWN && !needs_status)
        continue;
      if (fstatat(folder.get(), &path[path.size() - entry.name.size()], &status, flags) != 0) {
        if (errno != ENOENT || flags == 0) fail(path, errno_error(path, "open", errno));
        return false;
      }
      entry.type = static_cast<unsigned char>(IFTODT(status.st_mode));
    }
    return true;
  }

  void add(WalkedFolder& folder, const Descriptor& opened, FolderEntry& entry) {
    std::string path;
    path.reserve(folder.path.size() + entry.name.size());
    path.append(folder.path).append(entry.name);
    struct stat status {};
    if (!examine(opened, entry, path, status)) return;
    const bool is_folder = entry.type == DT_DIR;
    if ((!is_folder && entry.type != DT_REG) || entry.name == options_.avoided ||
        !filter_.takes(folder.rules, path, is_folder)) {
      call(options_.on_skipped, path);
    } else if (is_folder) {
      folder.children.push_back(std::make_unique<WalkedFolder>(
          WalkedFolder{path + '/', folder.rules, entry.guide, &folder, folder.files.size()}));
    } else if (static_cast<std::uint64_t>(status.st_size) <= choice_.most_bytes &&
               (output_.st_ino == 0 || !is_same_file(status, output_))) {
      folder.files.push_back(std::move(path));
    }
  }

  void gather_files() {
    struct Place {
      std::unique_ptr<WalkedFolder> folder;
      std::size_t files = 0;
      std::size_t children = 0;
    };
    std::vector<Place> stack;
    stack.push_back({std::make_unique<WalkedFolder>(std::move(top_))});
    while (!stack.empty()) {
      auto& [folder, files, children] = stack.back();
      std::unique_ptr<WalkedFolder> child;
      if (children < folder->children.size()) child = std::move(folder->children[children++]);
      for (; files < (child ? child->files_before : folder->files.size()); ++files)
        walked_.files.push_back(std::move(folder->files[files]));
      child ? stack.push_back({std::move(child)}) : stack.pop_back();
    }
  }

  const PathFilter& filter_;
  const FileChoice& choice_;
  const WalkOptions& options_;
  unsigned cores_ = available_cores();
  struct stat output_ {};
  WalkedFolder top_;
  std::mutex mutex_;
  Walked walked_;
};

}  // namespace

Walked walk_tree(const PathFilter& filter, const std::string& folder, const WalkOptions& options) {
  return TreeWalk(filter, folder, options).run();
}

}  // namespace sufx
