// Random histories of a folder of logs, in which every line written must be found exactly once.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "indexer/api/add_paths.h"
#include "indexer/format/compression.h"
#include "indexer/logs/logs.h"
#include "indexer/read/verify.h"
#include "indexer/write/rewrite.h"
#include "tests/support/indexes.h"
#include "tests/support/scratch_directory.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

namespace fs = std::filesystem;

/// Some programs write logs in `log/`, and others rotate them. A follower of that folder looks at
/// it now and then, and stops, crashes and starts again. File times come from a clock of our own,
/// so that nothing depends on how fast the steps run.
class FolderHistory {
 public:
  explicit FolderHistory(std::uint64_t seed) : random_(seed) {
    for (const char* folder : {"log/old", "elsewhere"})
      fs::create_directories(scratch_.path(folder));
    for (int count = 1 + random_.below(3); count > 0; --count) {
      Program& program = programs_.emplace_back(
          Program{"log/" + std::string(1, static_cast<char>('a' + count)) + ".log"});
      program.appends = !random_.one_in(3);
      program.creates = !random_.one_in(3);
      program.padding = random_.pick(std::array{0U, 0U, 40U, 1100U});
      reopen(program);
    }
    read_everything();
  }

  void run() {
    for (int step = 0; step < 50; ++step) take_step(programs_[random_.below(programs_.size())]);
    read_everything();
    const IndexReader index = IndexReader::open("x", system_);
    verify(index);
    std::map<std::string, int> surplus;
    for (const auto& [name, text] : live_documents(index)) {
      std::istringstream lines(text);
      for (std::string line; std::getline(lines, line);) ++surplus[line.substr(0, line.find('~'))];
    }
    for (const std::string& line : written_) --surplus[line];
    std::erase_if(surplus, [](const auto& entry) { return entry.second == 0; });
    EXPECT_THAT(surplus, testing::IsEmpty()) << story_.str();
    EXPECT_EQ(recorder_.report().failures.size(), 0U) << story_.str();
  }

 private:
  struct Program {
    std::string name;
    bool appends = true;
    /// Whether a rotation makes a new file at once. Otherwise the log may look deleted, and then
    /// neither one line nor a plain copy is enough to tell its files under any name.
    bool creates = true;
    unsigned padding = 0;
    std::optional<Descriptor> file{};
    /// Where that is, while the program has not reopened its log since a rotation.
    std::optional<std::string> renamed_to{};
    int rotations = 0;
    bool was_edited = false;
  };

  void take_step(Program& program) {
    switch (random_.below(20)) {
      case 0:
      case 1:
        return rename_log(program);
      case 2:
      case 3:
        return copy_and_truncate(program);
      case 4:
      case 5:
        return compress_one();
      case 6:
        return rename_one();
      case 7:
        return link(program);
      case 8:
        return destroy(program);
      case 9:
        return edit(program);
      case 10:
        return logs_ ? stop(random_.one_in(2)) : start();
      case 11:
        return logs_ ? writer_->commit() : compact("x", options_);
      case 12:
      case 13:
      case 14:
        return look();
      default:
        return write(program);
    }
  }

  // What the programs do.

  std::string path(const std::string& name) const { return scratch_.path(name); }
  void touch(const std::string& name) {
    fs::last_write_time(path(name), clock_ += std::chrono::seconds(3));
  }

  std::string contents(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(path(name)).rdbuf();
    return bytes.str();
  }

  void reopen(Program& program) {
    program.file.emplace(open(path(program.name).c_str(),
                              O_WRONLY | O_CREAT | (program.appends ? O_APPEND : 0), 0644));
    program.renamed_to.reset();
    touch(program.name);
  }

  std::string new_line(const Program& program) {
    return written_.emplace_back("line " + std::to_string(100000 + written_.size())) +
           std::string(program.padding, '~') + '\n';
  }

  void write(Program& program) {
    if (program.renamed_to && random_.one_in(2)) reopen(program);
    std::string lines;
    for (int count = (program.creates ? 1 : 2) + random_.below(random_.one_in(10) ? 150 : 3);
         count > 0; --count)
      lines += new_line(program);
    ASSERT_EQ(::write(program.file->get(), lines.data(), lines.size()), std::ssize(lines));
    touch(program.renamed_to.value_or(program.name));
    story_ << "write up to " << written_.back() << " to "
           << program.renamed_to.value_or(program.name) << '\n';
  }

  /// A name in one of the usual styles, or if `may_be_any` perhaps in none.
  std::string rotated_name(Program& program, bool may_be_any) {
    const std::string folder = random_.one_in(3) ? "log/old/" : "log/";
    const std::string stem = folder + program.name.substr(4, 1);
    const std::string date = std::to_string(20260100 + ++program.rotations);
    if (may_be_any && random_.one_in(4)) return folder + "tmp" + std::to_string(++names_);
    if (random_.one_in(2))
      return random_.one_in(2) ? stem + ".log-" + date : stem + '-' + date + ".log";
    for (int count = program.rotations; count > 0; --count) {
      for (const char* ending : {"", ".zst"}) {
        const std::string from = stem + ".log." + std::to_string(count) + ending;
        if (fs::exists(path(from))) move(from, stem + ".log." + std::to_string(count + 1) + ending);
      }
    }
    return stem + ".log.1";
  }

  void move(const std::string& from, const std::string& to) {
    story_ << "rename " << from << " to " << to << '\n';
    fs::rename(path(from), path(to));
    if (rotated_.erase(from) > 0) rotated_.insert(to);
    if (short_copies_.erase(from) > 0) short_copies_.insert(to);
    for (Program& program : programs_) {
      if (program.renamed_to == from) program.renamed_to = to;
    }
  }

  void rename_log(Program& program) {
    if (program.renamed_to) reopen(program);
    const std::string name = rotated_name(program, true);
    move(program.name, name);
    rotated_.insert(*(program.renamed_to = name));
    if (program.creates) {
      std::ofstream(path(program.name)).flush();
      touch(program.name);
    }
    if (random_.one_in(4)) look();
    if (random_.one_in(2)) reopen(program);
  }

  static bool is_told_by_content(const Program& program) {
    return program.creates && program.padding > Fingerprint::kSampled;
  }

  void copy_and_truncate(Program& program) {
    if (program.renamed_to) reopen(program);
    // Only a name or some length tells a copy from another log that begins alike.
    const std::string name = rotated_name(program, is_told_by_content(program));
    const std::string bytes = contents(program.name);
    story_ << "copy " << program.name << " to " << name << '\n';
    if (random_.one_in(4)) {
      std::ofstream(path(name)) << bytes.substr(0, random_.below(bytes.size() + 1) / 4096 * 4096);
      look();
    }
    std::ofstream(path(name)) << bytes;
    if (random_.one_in(3)) look();
    const fs::file_time_type copied = clock_ += std::chrono::seconds(3);
    if (logs_ && !program.was_edited && !name.ends_with("tmp" + std::to_string(names_)) &&
        random_.one_in(4)) {
      write(program);  // The copy lacks this, so it survives only by being read now.
      read_everything();
    }
    fs::last_write_time(path(name), copied);
    rotated_.insert(name);
    if (!is_told_by_content(program)) short_copies_.insert(name);
    truncate(program);
  }

  void truncate(Program& program) {
    story_ << "truncate " << program.name << '\n';
    fs::resize_file(path(program.name), 0);
    touch(program.name);
  }

  /// A rotated file that nobody writes to.
  std::optional<std::string> closed_file() {
    std::vector<std::string> names(rotated_.begin(), rotated_.end());
    for (const Program& program : programs_) std::erase(names, program.renamed_to);
    return names.empty() ? std::nullopt : std::optional(random_.pick(names));
  }

  void compress_one() {
    const std::optional<std::string> name = closed_file();
    // Compressors refuse a file that has other links.
    if (!name || name->ends_with(".zst") || fs::hard_link_count(path(*name)) > 1) return;
    const std::string archive =
        random_.one_in(4) ? "log/tmp" + std::to_string(++names_) + ".zst" : *name + ".zst";
    if (fs::exists(path(archive))) return;
    story_ << "compress " << *name << " to " << archive << '\n';
    const std::string bytes = compress(contents(*name), Content::kText);
    if (random_.one_in(4)) {
      std::ofstream(path(archive)) << bytes.substr(0, bytes.size() / 2 + 4);
      look();
    }
    std::ofstream(path(archive)) << bytes;
    fs::last_write_time(path(archive), fs::last_write_time(path(*name)));
    if (random_.one_in(4)) touch(archive);
    if (random_.one_in(4)) look();
    fs::remove(path(*name));
    rotated_.erase(*name);
    rotated_.insert(archive);
  }

  void rename_one() {
    const std::optional<std::string> name = closed_file();
    if (!name) return;
    // A short copy that has gone on unseen has only its name to tell it from another log.
    if (short_copies_.contains(*name)) read_everything();
    move(*name,
         "log/old/moved" + std::to_string(++names_) + (name->ends_with(".zst") ? ".zst" : ""));
  }

  void link(const Program& program) {
    if (!links_.empty() && random_.one_in(2)) {
      story_ << "unlink " << links_.back() << '\n';
      fs::remove(path(links_.back()));
      return links_.pop_back();
    }
    if (program.renamed_to) return;
    links_.push_back((random_.one_in(3) ? "elsewhere/link" : "log/link") +
                     std::to_string(++names_));
    story_ << "link " << program.name << " as " << links_.back() << '\n';
    fs::create_hard_link(path(program.name), path(links_.back()));
  }

  /// Text can go for good only once it has been read.
  void destroy(Program& program) {
    read_everything();
    if (const std::optional<std::string> name = closed_file(); name && random_.one_in(2)) {
      story_ << "delete " << *name << '\n';
      fs::remove(path(*name));
      rotated_.erase(*name);
    } else if (!program.renamed_to && random_.one_in(2)) {
      truncate(program);
    } else if (!program.renamed_to) {
      story_ << "delete " << program.name << '\n';
      fs::remove(path(program.name));
      reopen(program);
    }
  }

  /// Overwrites a line, which may be the first, with one of the same length.
  void edit(Program& program) {
    if (program.renamed_to) return;
    const std::string bytes = contents(program.name);
    const std::size_t start = std::min(bytes.find_first_not_of('\0'), bytes.size());
    const std::size_t length = bytes.find('\n') + 1 - start;
    if (start == bytes.size() || bytes.size() - start < 3 * length) return;
    read_everything();
    const std::size_t line =
        random_.one_in(2) ? 0 : random_.below((bytes.size() - start) / length - 1);
    std::fstream(path(program.name)).seekp(static_cast<std::streamoff>(start + line * length))
        << new_line(program);
    touch(program.name);
    program.was_edited = true;
    story_ << "edit line " << line << " of " << program.name << " to " << written_.back() << '\n';
    read_everything();
  }

  // What the follower does.

  void start() {
    story_ << "start\n";
    logs_.emplace(ingestion_.emplace(writer_.emplace("x", options_), input_, recorder_), true);
  }

  /// An unclean stop is a crash, which loses what has not been committed.
  void stop(bool cleanly) {
    story_ << (cleanly ? "stop\n" : "crash\n");
    if (cleanly) writer_->finish();
    logs_.reset();
    writer_.reset();
  }

  void look() {
    if (!logs_) return;
    story_ << "look\n";
    const std::string root = path("log");
    Walk walk(Inputs(), "x", recorder_);
    do {
      for (const FoundFile& file : logs_->begin_round(walk.files_at(root, root))) {
        while (logs_->visit(file.path) == Visit::kUnfinished) continue;
      }
    } while (logs_->needs_all_visited());
    logs_->visit_nameless();
    logs_->rewrites().audit(UINT64_MAX, false);
  }

  void read_everything() {
    const bool was_running = logs_.has_value();
    if (!was_running) start();
    look();
    writer_->commit();
    if (!was_running) stop(true);
  }

  Random random_;
  ScratchDirectory scratch_;
  std::ostringstream story_;
  fs::file_time_type clock_ = fs::file_time_type::clock::now() - std::chrono::hours(24);
  std::deque<Program> programs_;
  std::set<std::string> rotated_;
  std::set<std::string> short_copies_;
  std::vector<std::string> links_;
  std::vector<std::string> written_;
  int names_ = 0;

  MemoryFileSystem system_;
  WriteSettings options_ = options_for(system_, 16 << 10);
  InputOptions input_;
  IngestRecorder recorder_{[this](const std::string& notice) { story_ << "  " << notice << '\n'; }};
  std::optional<WriterCore> writer_;
  std::optional<Ingestion> ingestion_;
  std::optional<Logs> logs_;
};

TEST(LogHistoriesTest, EveryLineIsFoundExactlyOnce) {
  for_each_seed(40, [](std::uint64_t seed) {
    FolderHistory(seed).run();
    return !HasFailure();
  });
}

}  // namespace
}  // namespace sufx::test
