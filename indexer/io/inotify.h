// The kernel's reports of changes to files.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "indexer/io/descriptor.h"

namespace sufx {

class Inotify {
 public:
  /// `name` is that of a folder's entry, or empty for the watched file itself.
  using Visit = std::function<void(int watch, std::uint32_t mask, std::string_view name)>;

  /// If the process can have no instance, every `add` fails.
  Inotify();

  /// It is readable while there are events.
  [[nodiscard]] int descriptor() const { return descriptor_.get(); }
  /// Returns the watch's number, which is the same for all paths to a file, or -1 with `errno` set.
  [[nodiscard]] int add(const std::string& path, std::uint32_t mask) const;
  void remove(int watch) const;
  /// Visits all events that are waiting now. Returns false if the kernel has dropped some.
  [[nodiscard]] bool read(const Visit& visit) const;

 private:
  Descriptor descriptor_;
  int failure_;
};

}  // namespace sufx
