// Where a document's bytes come from.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "indexer/error.h"
#include "indexer/io/descriptor.h"

namespace sufx {

/// Bad input must not stop the other inputs, so a source does not throw for it: it ends early.
class Source {
 public:
  virtual ~Source() = default;

  /// The next bytes, as soon as there are any. They live until the next call. Empty at the end.
  [[nodiscard]] virtual std::string_view next() = 0;
  /// Why it ended early, if it did.
  [[nodiscard]] virtual std::optional<Error> failure() const = 0;
  /// Something that will differ if the bytes ever do, as of before reading. Empty if unknown.
  [[nodiscard]] virtual std::string stamp() const = 0;
};

/// A file, pipe or device.
class FileSource final : public Source {
 public:
  explicit FileSource(const std::string& path);
  [[nodiscard]] static FileSource standard_input();

  [[nodiscard]] std::string_view next() override;
  [[nodiscard]] std::optional<Error> failure() const override { return failure_; }
  [[nodiscard]] std::string stamp() const override { return stamp_; }

 private:
  FileSource(Descriptor descriptor, std::string name);

  Descriptor descriptor_;
  std::string name_;
  std::optional<Error> failure_;
  std::string stamp_;
  std::uint64_t unread_ = 0;  // By the size that it had when opened.
  std::unique_ptr<char[]> buffer_;
};

}  // namespace sufx
