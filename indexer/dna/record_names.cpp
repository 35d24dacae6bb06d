#include "indexer/dna/record_names.h"

#include <algorithm>

#include "indexer/decode/fasta.h"
#include "indexer/decode/fastq.h"
#include "indexer/decode/packed_names.h"

namespace sufx {
namespace {

bool has_sequence_name(std::string_view file) {
  return FastaRecords::has_fasta_name(file) || FastqRecords::has_fastq_name(file);
}

}  // namespace

// Both a path and an id may have a `#`, so extensions and origins decide where the id begins.
std::string_view RecordNames::id_in(std::string_view name) const {
  std::vector<std::string_view> files = Document::files_of(name);
  std::rotate(files.begin(), files.begin() + 1, files.end());  // Now the shortest is first.
  auto file = files.begin();
  if (files.size() > 1 && !has_sequence_name(*file)) {
    file = std::ranges::find_if(files, [this](std::string_view each) {
      return index_.catalogue().origin_named(each).has_value();
    });
    const bool has_origin = file != files.end();
    if (!has_origin) file = files.begin();
    const bool is_archive =
        has_extension(*file, {".tar"}) || file->ends_with(".tgz") || file->ends_with(".zip");
    const auto member = std::find_if(file, files.end(), has_sequence_name);
    if (member != files.end() && (is_archive || !has_origin)) {
      file = member;
    } else if (is_archive && files.end() - file > 2) {
      ++file;
    }
  }
  return file->size() + 1 < name.size() ? name.substr(file->size() + 1) : name;
}

std::vector<std::size_t> RecordNames::find_shared() const {
  const Catalogue& catalogue = index_.catalogue();
  std::size_t files = 0;
  bool is_one_file = catalogue.lists_containers();
  catalogue.for_each_container([&](std::string_view container) {
    if (!container.empty())
      is_one_file = is_one_file && ++files == 1 &&
                    has_sequence_name(container.substr(0, container.size() - 1));
    return is_one_file;
  });
  if (is_one_file) return {};

  std::vector<std::size_t> all;
  index_.for_each_document([&](const Document& document) {
    if (document.size > 0) all.push_back(std::hash<std::string_view>()(id_in(document.name)));
  });
  std::ranges::sort(all);
  std::vector<std::size_t> shared;
  for (auto at = all.begin(); (at = std::adjacent_find(at, all.end())) != all.end(); ++at)
    shared.push_back(*at);
  return shared;
}

std::string_view RecordNames::of(std::string_view name) {
  const std::string_view id = id_in(name);
  if (id == name) return name;
  if (!shared_) shared_ = find_shared();
  if (!std::ranges::binary_search(*shared_, std::hash<std::string_view>()(id)) &&
      !index_.live_document(id))
    return id;
  if (notify_) {
    std::exchange(notify_, {})("warning: some ids, such as '" + std::string(id) +
                               "', are in several files, so those records go by their whole names");
  }
  return name;
}

void warn_of_line_breaks(const IndexReader& index,
                         const std::function<bool(std::string_view)>& takes, const Notify& notify) {
  if (!notify || index.totals().stream_newlines == 0) return;
  index.catalogue().scan_documents({}, [&](const Document& document) {
    if (!document.is_live() || document.lines() <= 1 || (takes && !takes(document.name)))
      return true;
    notify("warning: " + document.name +
           ": this is text with line breaks, and no bases are found across those; index FASTA "
           "with `Format::kFasta`, and FASTQ with `Format::kFastq`");
    return false;
  });
}

}  // namespace sufx
