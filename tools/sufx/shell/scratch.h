// The shell's scratch sequences: texts that can be edited and compared, and are never saved.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "print/output.h"
#include "sufx/index.h"
#include "sufx/sequence.h"

namespace sufx::cli {

class Scratch {
 public:
  using Named = std::map<std::string, Sequence>;

  [[nodiscard]] const Named& all() const { return named_; }

  /// Throws `Error` if there is none of that name.
  [[nodiscard]] Sequence& named(const std::string& name);
  /// Returns the scratch sequence `name`, or else that document. No byte is read twice.
  [[nodiscard]] Sequence get(const Index& index, const std::string& name, Output& out);

  /// Throws `Error` if a document has this name.
  void put(const Index& index, const std::string& name, Sequence sequence);
  void drop(const std::string& name) { named_.erase(name); }
  void clear();

 private:
  SequenceFamily family_;
  Named named_;
  // The text read so far of each document, by name and version. A version only ever grows.
  std::map<std::pair<std::string, std::uint64_t>, Sequence> documents_;
};

}  // namespace sufx::cli
