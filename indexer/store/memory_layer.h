// A layer of a sorted table that is still in memory.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <memory_resource>
#include <string_view>

namespace sufx {

/// Entries lie in an arena, since a run may put millions. A value that is replaced stays in the
/// arena, so `puts` measures the memory.
class MemoryLayer {
 public:
  using Entries = std::pmr::map<std::string_view, std::string_view>;

  MemoryLayer() { hints_.fill(entries_.end()); }

  [[nodiscard]] const Entries& entries() const { return entries_; }
  [[nodiscard]] std::size_t puts() const { return puts_; }

  /// O(1) while the keys with each first byte ascend, as most do, and otherwise O(log entries).
  void put(std::string_view key, std::string_view value) {
    char* const bytes = static_cast<char*>(arena_.allocate(key.size() + value.size() + 1, 1));
    std::ranges::copy(value, std::ranges::copy(key, bytes).out);
    Entries::iterator& hint = hints_[key.empty() ? 0 : static_cast<unsigned char>(key[0]) % kHints];
    hint = std::next(entries_.insert_or_assign(hint, {bytes, key.size()},
                                               std::string_view(bytes + key.size(), value.size())));
    ++puts_;
  }

 private:
  static constexpr std::size_t kHints = 32;

  std::pmr::monotonic_buffer_resource arena_;
  Entries entries_{&arena_};
  std::array<Entries::iterator, kHints> hints_;
  std::size_t puts_ = 0;
};

}  // namespace sufx
