// The shell's scratch sequences: texts that can be edited and compared, and are never saved.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "indexer/store/index_reader.h"
#include "sufx/sequence.h"
#include "tools/sufx/print/output.h"

namespace sufx::cli {

class Scratch {
 public:
  using Named = std::map<std::string, Sequence>;

  [[nodiscard]] const Named& all() const { return named_; }

  /// Throws `Error` if there is none of that name.
  [[nodiscard]] Sequence& named(const std::string& name);
  /// A scratch sequence, or else a document. No byte of a document is read twice.
  [[nodiscard]] Sequence get(const IndexReader& index, const std::string& name, Output& out);

  /// Throws `Error` if `name` is a document's.
  void put(const IndexReader& index, const std::string& name, Sequence sequence);
  void drop(const std::string& name) { named_.erase(name); }
  void clear();

 private:
  SequenceFamily family_;
  Named named_;
  std::map<DocumentId, Sequence> documents_;  // As far as they were read. They only grow.
};

}  // namespace sufx::cli
