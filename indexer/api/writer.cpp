// The public writer's calls, and the functions that write an index afresh.
#include "sufx/writer.h"

#include <filesystem>

#include "indexer/api/add_paths.h"
#include "indexer/api/shared_index.h"
#include "indexer/api/writer_work.h"
#include "indexer/io/scratch_file_system.h"
#include "indexer/write/rewrite.h"

namespace sufx {
namespace {

constexpr std::size_t kLongText = 1 << 20;  // Indexing so much takes a noticeable time.

}  // namespace

void WriteOptions::check() const { settings_of(*this).check(); }

void check_document_name(std::string_view name) { Document::check_name(name); }

Writer::Writer(const std::string& path, const WriteOptions& options)
    : Writer(std::make_unique<Work>(path, options, nullptr)) {}
Writer::Writer(std::unique_ptr<Work> work) : work_(std::move(work)) {}
Writer::Writer(Writer&& other) noexcept = default;
Writer& Writer::operator=(Writer&& other) noexcept = default;
Writer::~Writer() = default;

Writer Writer::in_memory(const std::string& name, const WriteOptions& options) {
  return Writer(std::make_unique<Work>(name, options, std::make_shared<ScratchFileSystem>()));
}

Writer Writer::in_memory_from(const std::string& path, const WriteOptions& options) {
  std::unique_ptr<File> file = FileSystem::system().open(path, FileSystem::Access::kRead);
  if (!file) throw IndexFile::missing(path);
  const auto memory = std::make_shared<ScratchFileSystem>();
  memory->overlay(path, std::move(file), Header::kSize);
  return Writer(std::make_unique<Work>(path, options, memory));
}

Writer::Work& Writer::work() const {
  if (!work_) throw Error("the writer has been moved from");
  return *work_;
}

void Writer::append(std::string_view name, std::string_view text) {
  Document::check_name(name);
  work().change(
      [&](WriterCore& core) {
        const std::optional<Document> document = core.find(name);
        document ? core.select(document->id) : core.create(name);
        core.append(text);
      },
      text.size() >= kLongText);
}

void Writer::replace(std::string_view name, std::string_view text) {
  Document::check_name(name);
  work().change(
      [&](WriterCore& core) {
        core.create(name);
        core.append(text);
      },
      text.size() >= kLongText);
}

bool Writer::remove(std::string_view name) {
  std::optional<Document> document;
  work().change([&](WriterCore& core) {
    document = core.find(name);
    if (document) core.remove(*document);
  });
  return document.has_value();
}

IngestReport Writer::add(const Inputs& inputs) {
  inputs.check();
  if (std::error_code unknown;
      inputs.reads_stream() &&
      std::filesystem::equivalent(stream_path(inputs.stream), work().path(), unknown)) {
    throw Error(work().path() + ": standard input is the index itself");
  }
  IngestRecorder recorder(inputs.notify ? inputs.notify : work().notify());
  work().change([&](WriterCore& core) { add_paths(core, inputs, recorder); }, true);
  return recorder.report();
}

std::uint64_t Writer::add_files(const std::string& path, const InputOptions& input,
                                const std::vector<std::string>& globs) {
  const IngestReport report = add({{as_file(path)}, globs, input});
  if (report.failures.empty()) return report.added_bytes;
  const Error& first = report.failures.front();
  const std::size_t all = report.failures.size();
  throw Error(first.kind(),
              first.what() + (all > 1 ? " (" + std::to_string(all) + " failures in all)" : ""),
              first.code());
}

Index Writer::view() const { return SharedIndex::make(*work().snapshot()); }

IndexStats Writer::stats() const { return work().stats(); }

bool Writer::is_open() const { return work_ && work_->is_open(); }

void Writer::set_control(const Control& control) {
  work().change([&](WriterCore& core) { core.set_control(control); });
}

void Writer::commit() {
  work().change([](WriterCore& core) {
    core.commit();
    core.repack_if_wasteful();
  });
}

void Writer::seal() {
  work().change([](WriterCore& core) { core.finish(); }, true);
}

void Writer::close() { work().close(); }

void compact(const std::string& path, const WriteOptions& options) {
  compact(path, settings_of(options), options.segment_size.has_value());
}

void snapshot(const std::string& path, const std::string& out, const WriteOptions& options) {
  snapshot(path, out, settings_of(options));
}

void save(const Index& index, const std::string& out, const WriteOptions& options,
          const std::function<void(const Index&)>& check) {
  snapshot(SharedIndex::lend(index)->index, out, settings_of(options), [&] {
    if (check) check(Index::last_commit(out));
  });
}

void merge(const std::string& out, std::span<const std::string> paths,
           const WriteOptions& options) {
  merge(out, paths, settings_of(options));
}

}  // namespace sufx
