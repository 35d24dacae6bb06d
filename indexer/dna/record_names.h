// Names documents as the formats of genomics do, by their bare ids.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/store/index_reader.h"

namespace sufx {

/// `index` must outlive this object, which one thread uses.
class RecordNames {
 public:
  /// `notify` hears, once, that an id is not unique.
  RecordNames(const IndexReader& index, Notify notify)
      : index_(index), notify_(std::move(notify)) {}

  /// Returns the id in `name`, or all of `name` if another live document has that id too. Unless
  /// all records are of one file, the first call reads all names, and takes 8 bytes for each.
  [[nodiscard]] std::string_view of(std::string_view name);

 private:
  [[nodiscard]] std::string_view id_in(std::string_view name) const;
  [[nodiscard]] std::vector<std::size_t> find_shared() const;

  const IndexReader& index_;
  Notify notify_;
  std::optional<std::vector<std::size_t>> shared_;  // The hashes of the shared ids, sorted.
};

/// Warns if a live document that `takes` accepts has several lines, as FASTA read as text has.
void warn_of_line_breaks(const IndexReader& index,
                         const std::function<bool(std::string_view)>& takes, const Notify& notify);

}  // namespace sufx
