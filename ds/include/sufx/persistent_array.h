// Fully persistent arrays (Dietz, "Fully Persistent Arrays"), on the general POLP as section 1.3 of
// Kopelowitz, "On-line Indexing for General Alphabets via Predecessor Queries on Subsets of an
// Ordered List", proposes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

namespace sufx {

/// The versions of an array, apart from their values. Version 0 is the root, and each other one
/// differs from its parent at one index. A version that does not exist throws `std::out_of_range`.
class VersionTree {
 public:
  using Version = std::uint32_t;

  VersionTree();
  VersionTree(VersionTree&& other) noexcept;
  VersionTree& operator=(VersionTree&& other) noexcept;
  ~VersionTree();

  /// Adds a child that writes at `index`, and returns it. Versions count up. Throws
  /// `std::length_error` at 2^31 of them.
  Version branch(Version parent, std::uint32_t index);
  /// Returns the nearest version at or above `version` that writes at `index`, or 0.
  [[nodiscard]] Version writer(Version version, std::uint32_t index) const;

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t memory() const;
  /// Counts the comparisons, probes and moves of all branches so far.
  [[nodiscard]] std::uint64_t steps() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// An array of which every version can be read and changed. A change makes a new version in O(1)
/// memory, and no version is ever freed. A read or a change takes O(1) operations of the POLP,
/// however deep the version is and however often the index has been written. Const members may be
/// called from many threads. After `std::bad_alloc` the array may only be destroyed.
template <class Value>
class PersistentArray {
 public:
  using Version = VersionTree::Version;

  /// Version 0 has the `initial` values, of which there are fewer than 2^32.
  explicit PersistentArray(std::vector<Value> initial) : initial_(std::move(initial)) {
    if (initial_.size() > UINT32_MAX)
      throw std::length_error("an array has fewer than 2^32 values");
  }

  [[nodiscard]] std::size_t size() const { return initial_.size(); }
  [[nodiscard]] const VersionTree& versions() const { return versions_; }

  /// The reference lives as long as the array.
  [[nodiscard]] typename std::vector<Value>::const_reference get(Version version,
                                                                 std::size_t index) const {
    const Version writer = versions_.writer(version, checked(index));
    return writer == 0 ? initial_[index] : written_[writer - 1];
  }

  /// Returns a new version, which is `version` with `value` at `index`.
  [[nodiscard]] Version set(Version version, std::size_t index, Value value) {
    const Version made = versions_.branch(version, checked(index));
    written_.push_back(std::move(value));
    return made;
  }

 private:
  [[nodiscard]] std::uint32_t checked(std::size_t index) const {
    if (index >= size()) throw std::out_of_range("the array has no such index");
    return static_cast<std::uint32_t>(index);
  }

  std::vector<Value> initial_;
  std::deque<Value> written_;
  VersionTree versions_;
};

}  // namespace sufx
