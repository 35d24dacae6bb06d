// Memory straight from the kernel, on huge pages where they help.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>

namespace sufx {

/// Owns a run of zeroed pages. A page takes memory only once it is touched.
class Mapping {
 public:
  static constexpr std::size_t kHugePage = std::size_t{2} << 20;

  /// Maps `bytes`, asking for huge pages from `kHugePage` up. Throws `std::bad_alloc`.
  explicit Mapping(std::size_t bytes);

  [[nodiscard]] std::byte* data() const { return pages_.get(); }

  /// Frees the memory of one huge page of a mapping. The page then reads as zeros.
  static void discard_huge_page(void* page);

 private:
  struct Unmap {
    std::size_t bytes;
    void operator()(std::byte* pages) const;
  };
  std::unique_ptr<std::byte, Unmap> pages_;
};

/// A zeroed array of fixed size for random access: huge pages spare it most TLB misses.
template <class T>
class MappedArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  explicit MappedArray(std::size_t size) : mapping_(size * sizeof(T)), size_(size) {}

  [[nodiscard]] T* data() const { return reinterpret_cast<T*>(mapping_.data()); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<T> span() const { return {data(), size_}; }
  [[nodiscard]] T& operator[](std::size_t index) const { return data()[index]; }

 private:
  Mapping mapping_;
  std::size_t size_;
};

}  // namespace sufx
