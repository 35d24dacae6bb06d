// The public writer: each call is whole, and a failure ends it.
#include "sufx/writer.h"

#include <filesystem>
#include <mutex>
#include <optional>
#include <utility>

#include "indexer/api/add_paths.h"
#include "indexer/live/server.h"
#include "indexer/write/rewrite.h"
#include "indexer/write/writer_core.h"

namespace sufx {
namespace {

WriteSettings settings_of(const WriteOptions& options) {
  WriteSettings settings{.shares_backlog = !options.segment_size};
  if (options.segment_size) settings.segment_size = *options.segment_size;
  if (options.threads > 0) settings.threads = options.threads;
  if (options.notify) settings.notify = options.notify;
  return settings;
}

/// The program may change its directory while the writer lives.
std::string absolute_path(const std::string& path) {
  std::error_code unknown;
  const std::string absolute = std::filesystem::absolute(path, unknown);
  return unknown ? path : absolute;
}

}  // namespace

class Writer::Work {
 public:
  Work(const std::string& path, const WriteOptions& options)
      : path_(absolute_path(path)),
        settings_(settings_of(options)),
        core_(std::in_place, path_, settings_) {
    const auto snapshots = [this] { return core_->snapshot(); };
    server_ = Server::start_or_warn(path_, snapshots, settings_.notify);
  }

  ~Work() {
    try {
      if (core_) close();
    } catch (const std::exception& error) {
      notify(error.what());
    }
  }

  void notify(const std::string& message) const { settings_.notify(message); }

  /// Runs a change, and makes it visible.
  template <class Change>
  void change(Change change) {
    require_open();
    try {
      change(*core_);
      core_->update_tree();
    } catch (...) {
      end();
      throw;
    }
  }

  [[nodiscard]] IndexReader view() const {
    const std::scoped_lock lock(ending_);
    require_open();
    return core_->view();
  }

  void close() {
    change([this](WriterCore& core) {
      core.finish();
      tidy_or_warn([&] { core.tidy(); }, settings_.notify);
    });
    end();
  }

 private:
  void require_open() const {
    if (!core_) throw Error(path_ + ": the writer is closed, or has failed");
  }

  void end() {
    server_.reset();
    const std::scoped_lock lock(ending_);
    core_.reset();
  }

  std::string path_;
  WriteSettings settings_;
  mutable std::mutex ending_;
  std::optional<WriterCore> core_;
  std::unique_ptr<Server> server_;
};

Writer::Writer(const std::string& path, const WriteOptions& options)
    : work_(std::make_unique<Work>(path, options)) {}
Writer::Writer(Writer&& other) noexcept = default;
Writer& Writer::operator=(Writer&& other) noexcept = default;
Writer::~Writer() = default;

Writer::Work& Writer::work() const {
  if (!work_) throw Error("the writer has been moved from");
  return *work_;
}

void Writer::append(std::string_view name, std::string_view text) {
  Document::check_name(name);
  work().change([&](WriterCore& core) {
    const std::optional<Document> document = core.find(name);
    document ? core.select(document->id) : core.create(name);
    core.append(text);
  });
}

void Writer::replace(std::string_view name, std::string_view text) {
  Document::check_name(name);
  work().change([&](WriterCore& core) {
    core.create(name);
    core.append(text);
  });
}

bool Writer::remove(std::string_view name) {
  std::optional<Document> document;
  work().change([&](WriterCore& core) {
    document = core.find(name);
    if (document) core.remove(*document);
  });
  return document.has_value();
}

std::uint64_t Writer::add_files(const std::string& path, const InputOptions& input,
                                const std::vector<std::string>& globs) {
  GlobFilter filter(globs);
  Tally tally([this](const std::string& message) { work_->notify(message); });
  work().change([&](WriterCore& core) {
    const std::string root = as_file(path);
    Walk walk(std::move(filter), core.path(), tally);
    add_paths(core, Sources({&root, 1}, walk), {}, input, tally);
  });
  if (tally.failures > 1) {
    throw Error(tally.first_failure + " (" + std::to_string(tally.failures) + " failures in all)");
  }
  if (tally.failures > 0) throw Error(tally.first_failure);
  return tally.added;
}

Index Writer::view() const { return Index(work().view()); }

void Writer::commit() {
  work().change([](WriterCore& core) {
    core.commit();
    core.repack_if_wasteful();
  });
}

void Writer::close() { work().close(); }

void compact(const std::string& path, const WriteOptions& options) {
  compact(path, settings_of(options), options.segment_size.has_value());
}

void snapshot(const std::string& path, const std::string& out, const WriteOptions& options) {
  snapshot(path, out, settings_of(options));
}

void merge(const std::string& out, std::span<const std::string> paths,
           const WriteOptions& options) {
  merge(out, paths, settings_of(options));
}

}  // namespace sufx
