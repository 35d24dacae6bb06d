// Writing indexes in tests, and the naive twin that they are compared with.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "indexer/input/ingest.h"
#include "indexer/store/index_reader.h"
#include "tests/support/memory_file_system.h"

namespace sufx::test {

/// Gives its text in pieces of one size.
class StringSource final : public Source {
 public:
  explicit StringSource(std::string text, std::size_t piece = 1 << 16, std::string stamp = {})
      : text_(std::move(text)), piece_(piece), stamp_(std::move(stamp)) {}

  /// Makes the end of the text a failure.
  void fail_at_end() { fails_ = true; }
  [[nodiscard]] std::size_t given() const { return given_; }

  [[nodiscard]] std::string_view next() override;
  [[nodiscard]] bool wait(Timeout /*timeout*/, const StopRequest* /*stop*/) override {
    return true;
  }
  [[nodiscard]] bool is_repeatable() const override { return true; }
  [[nodiscard]] std::optional<Error> failure() const override { return failure_; }
  [[nodiscard]] std::string stamp() const override { return stamp_; }

 private:
  std::string text_;
  std::size_t piece_;
  std::string stamp_;
  std::size_t given_ = 0;
  bool fails_ = false;
  std::optional<Error> failure_;
};

/// Names and texts, in order.
using Documents = std::vector<std::pair<std::string, std::string>>;

WriteSettings options_for(FileSystem& system, std::uint64_t segment_size = 1 << 20,
                          unsigned threads = 1);

// Each is one whole run of a writer.
void add_files(const std::string& path, const Documents& files, const WriteSettings& options);
void add_stream(const std::string& path, const std::string& name, const std::string& text,
                const WriteSettings& options);
void remove_document(const std::string& path, const std::string& name,
                     const WriteSettings& options);

std::string text_of(const IndexReader& index, const Document& document);
Documents live_documents(const IndexReader& index);

/// The message of the `Error` that `work` throws, or "no error".
std::string error_of(const std::function<void()>& work);

}  // namespace sufx::test
