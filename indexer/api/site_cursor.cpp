// The public form of the search for sites in DNA.
#include "indexer/api/counting_cursor.h"
#include "indexer/api/shared_index.h"
#include "indexer/dna/record_names.h"
#include "indexer/dna/site_search.h"

namespace sufx {
namespace {

/// Gives each site of a search the name of its record.
class NamedSites {
 public:
  NamedSites(const IndexReader& index, const SiteQuery& query)
      : search_(index, query), names_(index, query.notify) {
    warn_of_line_breaks(index, query.takes, query.notify);
  }

  std::optional<Site> next() {
    std::optional<Site> site = search_.next();
    if (!site) return std::nullopt;
    if (site->document != document_) record_ = names_.of(document_ = site->document);
    site->record = record_;
    return site;
  }

 private:
  SiteSearch search_;
  RecordNames names_;
  std::string document_;
  std::string_view record_;
};

}  // namespace

std::unique_ptr<Cursor<Site>> Index::sites(const SiteQuery& query,
                                           std::string_view bookmark) const {
  return std::make_unique<CountingCursor<Site, NamedSites, 's'>>(*this, query, bookmark);
}

std::vector<std::uint64_t> Index::count_sites(const SiteQuery& query) const {
  const std::shared_ptr<Readers> readers = SharedIndex::lend(*this);
  SiteSearch search(readers->index, query);
  warn_of_line_breaks(readers->index, query.takes, query.notify);
  std::vector<std::uint64_t> counts(query.patterns.size());
  while (const std::optional<Site> site = search.next()) ++counts[site->pattern];
  return counts;
}

std::vector<std::string> Index::record_names(std::vector<std::string> documents) const {
  const std::shared_ptr<Readers> readers = SharedIndex::lend(*this);
  RecordNames names(readers->index, {});
  for (std::string& name : documents) name = std::string(names.of(name));
  return documents;
}

}  // namespace sufx
