// Indexes a stream of token ids. After each token it prints the token, the length of the longest
// suffix that has occurred before, and the token that most often came next, with its count.
//
//   $ echo 7 8 9 7 8 | next_token | tail -n 1
//   8	2	9	1
#include <cstdint>
#include <iostream>
#include <limits>

#include "sufx/suffix_tree.h"

int main() try {
  sufx::GeneralSuffixTree tree;
  std::int64_t id = 0;
  while (std::cin >> std::ws && !std::cin.eof()) {
    if (!(std::cin >> id) || id < 0 || id > std::numeric_limits<std::uint32_t>::max()) {
      std::cerr << "next_token: token " << tree.figures().leaves << " is not a number below 2^32\n";
      return 2;
    }
    const auto token = static_cast<char32_t>(id);
    tree.append({&token, 1});
    const auto [context_length, followers] = tree.predict();
    std::cout << id << '\t' << context_length;
    if (!followers.empty())
      std::cout << '\t' << std::uint32_t{followers[0].symbol} << '\t' << followers[0].count;
    std::cout << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << "next_token: " << error.what() << '\n';
  return 2;
}
