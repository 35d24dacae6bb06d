// The POSIX file system.
#include "indexer/io/file_system.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdio>
#include <filesystem>
#include <optional>

#include "indexer/base/error.h"
#include "indexer/io/descriptor.h"

namespace sufx {
namespace {

class PosixFile final : public File {
 public:
  PosixFile(Descriptor descriptor, std::string name)
      : descriptor_(std::move(descriptor)), name_(std::move(name)) {
    if (const mode_t mode = status().st_mode; !S_ISREG(mode)) {
      throw input_error(name_ + (S_ISDIR(mode) ? ": a directory" : ": a pipe or device") +
                        ", not a sufx index");
    }
  }

  PosixFile(const PosixFile&) = delete;
  PosixFile& operator=(const PosixFile&) = delete;
  // Closing alone would leave the lock to any forked child, which shares the file description.
  ~PosixFile() override {
    if (locker_ == getpid()) set_lock(F_UNLCK);
  }

  [[nodiscard]] std::uint64_t size() const override {
    return static_cast<std::uint64_t>(status().st_size);
  }

  [[nodiscard]] Permissions permissions() const override {
    return Permissions::of(descriptor_.get());
  }
  void restrict_to(const Permissions& limit) override { restrict_file(descriptor_.get(), limit); }

  [[nodiscard]] std::size_t read(std::uint64_t offset, std::span<char> bytes) const override {
    std::size_t done = 0;
    while (done < bytes.size()) {
      const std::size_t got = checked("read", [&] {
        return pread(descriptor_.get(), bytes.data() + done, bytes.size() - done,
                     static_cast<off_t>(offset + done));
      });
      if (got == 0) break;
      done += got;
    }
    return done;
  }

  void write(std::uint64_t offset, std::string_view bytes) override {
    for (std::size_t done = 0; done < bytes.size();) {
      done += checked("write", [&] {
        return pwrite(descriptor_.get(), bytes.data() + done, bytes.size() - done,
                      static_cast<off_t>(offset + done));
      });
    }
  }

  void truncate(std::uint64_t size) override {
    checked("truncate", [&] { return ftruncate(descriptor_.get(), static_cast<off_t>(size)); });
  }

  void sync() override {
    checked("write", [&] { return fdatasync(descriptor_.get()); });
  }

  // Unlike flock, a lock on the open file description can be tested without being taken.
  [[nodiscard]] bool try_lock() override {
    if (set_lock(F_WRLCK)) return true;
    if (errno == EAGAIN || errno == EACCES) return false;
    throw errno_error(name_, "lock", errno);
  }

  [[nodiscard]] bool is_locked() const override {
    struct flock lock {
      .l_type = F_RDLCK, .l_whence = SEEK_SET
    };
    return fcntl(descriptor_.get(), F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
  }

  [[nodiscard]] bool is_at(const std::string& path) const override {
    const struct stat mine = status();
    struct stat there {};
    return stat(path.c_str(), &there) == 0 && is_same_file(mine, there);
  }

 private:
  bool set_lock(short type) {
    struct flock lock {
      .l_type = type, .l_whence = SEEK_SET
    };
    if (fcntl(descriptor_.get(), F_OFD_SETLK, &lock) != 0) return false;
    locker_ = getpid();
    return true;
  }

  template <class Call>
  std::size_t checked(std::string_view action, Call call) const {
    const auto result = uninterrupted(call);
    if (result < 0) throw errno_error(name_, action, errno);
    return static_cast<std::size_t>(result);
  }

  [[nodiscard]] struct stat status() const {
    struct stat result {};
    checked("examine", [&] { return fstat(descriptor_.get(), &result); });
    return result;
  }

  Descriptor descriptor_;
  std::string name_;
  std::optional<pid_t> locker_;
};

class PosixFileSystem final : public FileSystem {
 public:
  [[nodiscard]] std::unique_ptr<File> open(const std::string& path, Access access) override {
    // Without O_NONBLOCK a named pipe would hang here instead of being refused.
    const int flags = (access == Access::kRead ? O_RDONLY : O_RDWR) | O_CLOEXEC | O_NONBLOCK;
    Descriptor descriptor(::open(path.c_str(), flags));
    if (descriptor.is_open()) return std::make_unique<PosixFile>(std::move(descriptor), path);
    if (errno == ENOENT) return nullptr;
    if (errno == EISDIR) throw input_error(path + ": a directory, not a sufx index");
    throw errno_error(path, access == Access::kRead ? "open" : "open as an index to write", errno);
  }

  [[nodiscard]] std::unique_ptr<File> open_draft(const std::string& path, const std::string& target,
                                                 const Permissions& permissions) override {
    const bool replaces = access(target.c_str(), F_OK) == 0;
    const unsigned mode = replaces ? 0600 : mode_for_new_file(path, permissions);
    Descriptor descriptor(::open(path.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, mode));
    if (!descriptor.is_open()) throw errno_error(target, "create", errno);
    replaces ? copy_permissions(target, descriptor.get())
             : restrict_file(descriptor.get(), permissions);
    return std::make_unique<PosixFile>(std::move(descriptor), target);
  }

  void rename(const std::string& from, const std::string& to) override {
    if (std::rename(from.c_str(), to.c_str()) != 0) throw errno_error(to, "replace", errno);
    const std::filesystem::path directory = std::filesystem::path(to).replace_filename(".");
    const Descriptor descriptor(::open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    // A directory may be writable and yet unreadable, or of a kind that cannot be synced.
    if (descriptor.is_open() && fsync(descriptor.get()) != 0 && errno != EINVAL) {
      throw errno_error(to, "sync its directory", errno);
    }
  }

  void remove(const std::string& path) override {
    if (unlink(path.c_str()) != 0) throw errno_error(path, "remove", errno);
  }

  [[nodiscard]] std::string resolve(const std::string& path) override {
    std::filesystem::path at = path;
    for (int links = 0; links < 40; ++links) {  // The kernel's own limit; past it, opening fails.
      std::error_code not_a_link;
      const std::filesystem::path next = std::filesystem::read_symlink(at, not_a_link);
      if (not_a_link) break;
      at = at.parent_path() / next;
    }
    return at;
  }
};

}  // namespace

FileSystem& FileSystem::system() {
  static PosixFileSystem instance;
  return instance;
}

}  // namespace sufx
