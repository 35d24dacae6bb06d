// Invented logs, and the naive twin of a search for their lines.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sufx/writer.h"
#include "tests/support/texts.h"

namespace sufx::test {

/// Some logs whose lines have times in several forms, mostly ascending, and some of them none.
class LogModel {
 public:
  static constexpr Time kStart{std::chrono::seconds(1'774'656'000)};  // 28 March 2026.

  explicit LogModel(Random& random) : random_(random) {}

  /// Appends about `bytes` to the logs, side by side and in pieces that end anywhere.
  void grow(Writer& writer, std::size_t bytes);
  [[nodiscard]] const std::string& text_of(const std::string& name) const {
    return logs_.at(name).text;
  }

  /// Makes a query for literals, with any conditions on lines.
  [[nodiscard]] Query random_query();
  /// Returns `NAME:NUMBER:TEXT` for each result, given what `index` says has been dropped.
  [[nodiscard]] std::vector<std::string> lines(const Index& index, const Query& query,
                                               const LineOptions& options) const;

 private:
  struct Log {
    std::string text;
    std::string coming;
    std::map<std::size_t, Time> stamps;  // Keyed by the line's offset.
  };

  void invent_line(Log& log, char form);

  Random& random_;
  std::map<std::string, Log> logs_;
  Time now_ = kStart;
};

/// Returns what `LogModel::lines` should.
std::vector<std::string> lines_of(const Index& index, const Query& query,
                                  const LineOptions& options);

}  // namespace sufx::test
