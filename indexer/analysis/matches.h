// What some texts have in common with an index.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "indexer/store/index_reader.h"
#include "sufx/query.h"

namespace sufx {

/// Takes queries of any length as they stream, and works through them in batches. It has one
/// segment's tree in memory at a time, or all if they are small. Not thread-safe, but it uses all
/// cores; `index` must outlive it.
class MatchSearch {
 public:
  using Visit = std::function<void(const Match&)>;

  struct Options {
    /// At least 1.
    std::uint64_t min_length = 20;
    // Other values of these serve only tests.
    /// How much of the queries a thread takes at once.
    std::size_t stretch = 128 << 10;
    /// The queries go through every tree, so smaller segments are built into one.
    std::uint64_t smallest_tree = 4 << 20;
  };

  /// `visit` gets every maximal match, by query, then by offset in it, and then by place in the
  /// index. Without it only the coverage is found, in time that does not depend on how many matches
  /// there are. Throws `Error` if the machine lacks the memory.
  MatchSearch(const IndexReader& index, const Options& options, Visit visit);
  ~MatchSearch();

  /// Begins a query. No match spans two.
  void start(std::string name);
  void append(std::string_view text);
  /// Passes on the last matches.
  Coverage finish();

 private:
  class Work;
  std::unique_ptr<Work> work_;
};

}  // namespace sufx
