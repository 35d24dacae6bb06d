// The public form of the search for sites in DNA.
#include "indexer/api/bookmark.h"
#include "indexer/api/shared_index.h"
#include "indexer/dna/record_names.h"
#include "indexer/dna/site_search.h"

namespace sufx {
namespace {

using SiteMark = Bookmark<'s', 2>;

class SiteCursor final : public Cursor<Site> {
 public:
  SiteCursor(const Index& index, const SiteQuery& query, SiteMark mark)
      : mark_(mark),
        to_skip_(mark.numbers[0]),
        readers_(SharedIndex::lend(index)),
        search_(readers_->index, query),
        names_(readers_->index, query.notify) {
    warn_of_line_breaks(readers_->index, query.takes, query.notify);
  }

  [[nodiscard]] std::string bookmark() const override { return mark_.text(); }

 private:
  const Site* advance() override {
    throw_if_stopped(readers_->index.monitor().stop());
    while ((site_ = search_.next()) && to_skip_ > 0) --to_skip_;
    if (!site_) return nullptr;
    if (site_->document != document_) record_ = names_.of(document_ = site_->document);
    site_->record = record_;
    ++mark_.numbers[0];
    return &*site_;
  }

  SiteMark mark_;
  std::uint64_t to_skip_;
  std::shared_ptr<Readers> readers_;
  SiteSearch search_;
  RecordNames names_;
  std::optional<Site> site_;
  std::string document_;
  std::string_view record_;
};

}  // namespace

std::unique_ptr<Cursor<Site>> Index::sites(const SiteQuery& query,
                                           std::string_view bookmark) const {
  return std::make_unique<SiteCursor>(*this, query, mark_for<SiteMark>(*this, bookmark));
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
