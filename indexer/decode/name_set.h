// A set of the names of an input's texts.
#pragma once

#include <bitset>
#include <string>
#include <string_view>
#include <unordered_map>

namespace sufx {

/// Names that differ only in their last two digits share an entry, so records that are numbered in
/// sequence take about a byte each.
class NameSet {
 public:
  [[nodiscard]] bool contains(std::string_view name) const {
    const std::size_t ending = cut_ending(name);
    const auto found = endings_.find(name);
    return found != endings_.end() && found->second[ending];
  }

  void insert(std::string_view name) {
    const std::size_t ending = cut_ending(name);
    auto found = endings_.find(name);
    if (found == endings_.end()) found = endings_.try_emplace(std::string(name)).first;
    found->second[ending] = true;
  }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name.
  };

  /// Removes up to two final digits, and returns a number from 0 to 110 that identifies them.
  static std::size_t cut_ending(std::string_view& name) {
    std::size_t ending = 0;
    for (; ending <= 10 && !name.empty() && name.back() >= '0' && name.back() <= '9';
         name.remove_suffix(1))
      ending = 10 * ending + static_cast<std::size_t>(name.back() - '0') + 1;
    return ending;
  }

  std::unordered_map<std::string, std::bitset<111>, Hash, std::equal_to<>> endings_;
};

}  // namespace sufx
