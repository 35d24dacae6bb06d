// The vocabulary of the general POLP.
#pragma once

#include <cstdint>
#include <optional>

namespace sufx {

/// The stable identifier of a list node. The head is 0, and later nodes count up from there.
using Handle = std::uint32_t;
/// The identifier of a subset, which may be any number.
using Subset = std::uint32_t;

/// Where a node is for now: its group in the list, and its index there.
struct Slot {
  std::uint32_t group;
  std::uint32_t index;

  friend bool operator==(const Slot&, const Slot&) = default;
};

/// The nearest members strictly before and after an element.
template <class Element>
struct Neighbours {
  std::optional<Element> predecessor;
  std::optional<Element> successor;

  friend bool operator==(const Neighbours&, const Neighbours&) = default;
};

/// Smaller values than the defaults serve only to test splitting.
struct GeneralOptions {
  static constexpr std::uint32_t kLargestGroup = 64;

  /// The maximum number of nodes in a group, elements in a page or children of a node. At least 4.
  std::uint32_t group_size = kLargestGroup;
  /// The size at which a chunk or bucket is due to split, which stands for the paper's log² n. It
  /// must be at least twice `group_size`.
  std::uint32_t chunk_size = 2048;
};

}  // namespace sufx
