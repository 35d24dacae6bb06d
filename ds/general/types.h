// The vocabulary of the general POLP.
#pragma once

#include <cstdint>
#include <optional>

namespace sufx {

/// The name of a list's node. It never changes. The head is 0, and the rest count up from there.
using Handle = std::uint32_t;
/// The name of a subset: any number.
using Subset = std::uint32_t;

/// The nearest members before and after something, not counting itself.
template <class Element>
struct Neighbours {
  std::optional<Element> predecessor;
  std::optional<Element> successor;

  friend bool operator==(const Neighbours&, const Neighbours&) = default;
};

/// Smaller values than the defaults serve only to test splitting.
struct GeneralOptions {
  static constexpr std::uint32_t kLargestGroup = 64;

  /// The most nodes in a group, elements in a page or children in a node. At least 4.
  std::uint32_t group_size = kLargestGroup;
  /// A chunk or a bucket is due to split from this size, which stands for the paper's log² n. At
  /// least twice `group_size`.
  std::uint32_t chunk_size = 2048;
};

}  // namespace sufx
