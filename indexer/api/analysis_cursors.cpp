// The public forms of repeats, duplicates and matches.
#include <deque>

#include "indexer/analysis/duplicates.h"
#include "indexer/analysis/matches.h"
#include "indexer/analysis/repeats.h"
#include "indexer/api/bookmark.h"
#include "indexer/api/counting_cursor.h"
#include "indexer/api/shared_index.h"

namespace sufx {
namespace {

using RepeatMark = Bookmark<'r', 2>;
using MatchMark = Bookmark<'m', 2>;

class RepeatCursor final : public Cursor<Repeat> {
 public:
  RepeatCursor(const Index& index, const RepeatOptions& options, RepeatMark mark)
      : mark_(mark),
        readers_(SharedIndex::lend(index)),
        stream_(find_repeats(readers_->index, options, mark.numbers[0])) {}

  [[nodiscard]] std::string bookmark() const override { return mark_.text(); }

 private:
  const Repeat* advance() override {
    throw_if_stopped(readers_->index.monitor().stop());
    repeat_ = stream_();
    if (!repeat_) return nullptr;
    ++mark_.numbers[0];
    return &*repeat_;
  }

  RepeatMark mark_;
  std::shared_ptr<Readers> readers_;
  RepeatStream stream_;
  std::optional<Repeat> repeat_;
};

/// Feeds a search until it has passed on a batch of matches, and then hands those out.
class MatchCursor final : public Cursor<Match> {
 public:
  MatchCursor(const Index& index, std::span<const NamedText> queries, std::uint64_t min_length,
              MatchMark mark)
      : mark_(mark),
        to_skip_(mark.numbers[0]),
        queries_(queries),
        readers_(SharedIndex::lend(index)),
        search_(readers_->index, {{min_length}}, [this](const Match& match) { keep(match); }) {}

  [[nodiscard]] std::string bookmark() const override { return mark_.text(); }

 private:
  static constexpr std::size_t kPiece = 1 << 20;

  // The search keeps the names of documents, but not those of queries.
  void keep(Match match) {
    if (to_skip_ > 0) return static_cast<void>(--to_skip_);
    if (names_.empty() || names_.back() != match.query) names_.emplace_back(match.query);
    match.query = names_.back();
    make_room(batch_, "listing so many matches", "raise `MatchFinder::min_length`");
    batch_.push_back(match);
  }

  void feed() {
    if (!unfed_.empty()) {
      search_.append(unfed_.substr(0, kPiece));
      unfed_.remove_prefix(std::min(kPiece, unfed_.size()));
    } else if (!queries_.empty()) {
      const NamedText& query = std::exchange(queries_, queries_.subspan(1)).front();
      search_.start(std::string(query.name));
      unfed_ = query.text;
    } else {
      search_.finish();
      is_finished_ = true;
    }
  }

  const Match* advance() override {
    throw_if_stopped(readers_->index.monitor().stop());
    if (taken_ == batch_.size()) {
      batch_.clear();
      names_.clear();
      taken_ = 0;
      while (batch_.empty() && !is_finished_) feed();
      if (batch_.empty()) return nullptr;
    }
    ++mark_.numbers[0];
    return &batch_[taken_++];
  }

  MatchMark mark_;
  std::uint64_t to_skip_;
  std::span<const NamedText> queries_;
  std::string_view unfed_;
  bool is_finished_ = false;
  std::deque<std::string> names_;
  std::vector<Match> batch_;
  std::size_t taken_ = 0;
  std::shared_ptr<Readers> readers_;
  MatchSearch search_;
};

}  // namespace

std::unique_ptr<Cursor<Repeat>> Index::repeats(const RepeatOptions& options,
                                               std::string_view bookmark) const {
  return std::make_unique<RepeatCursor>(*this, options, mark_for<RepeatMark>(*this, bookmark));
}

std::unique_ptr<Cursor<Duplicate>> Index::duplicates(const DuplicateOptions& options,
                                                     std::string_view bookmark) const {
  return std::make_unique<CountingCursor<Duplicate, DuplicateSearch, 'c'>>(*this, options,
                                                                           bookmark);
}

std::unique_ptr<Cursor<Match>> Index::matches(std::span<const NamedText> queries,
                                              std::uint64_t min_length,
                                              std::string_view bookmark) const {
  return std::make_unique<MatchCursor>(*this, queries, min_length,
                                       mark_for<MatchMark>(*this, bookmark));
}

struct MatchFinder::Work {
  Work(const Index& index, const MatchOptions& options, MatchSearch::Visit visit,
       MatchSearch::VisitQuery visit_query)
      : readers(SharedIndex::lend(index)),
        search(readers->index, {options}, std::move(visit), std::move(visit_query)) {}

  std::shared_ptr<Readers> readers;
  MatchSearch search;
  bool has_query = false;
};

MatchFinder::MatchFinder(const Index& index, std::uint64_t min_length,
                         std::function<void(const Match&)> visit,
                         std::function<void(const QueryCoverage&)> visit_query)
    : MatchFinder(index, MatchOptions{min_length}, std::move(visit), std::move(visit_query)) {}
MatchFinder::MatchFinder(const Index& index, const MatchOptions& options,
                         std::function<void(const Match&)> visit,
                         std::function<void(const QueryCoverage&)> visit_query)
    : min_length_(options.min_length),
      work_(std::make_unique<Work>(index, options, std::move(visit), std::move(visit_query))) {}
MatchFinder::MatchFinder(MatchFinder&& other) noexcept = default;
MatchFinder& MatchFinder::operator=(MatchFinder&& other) noexcept = default;
MatchFinder::~MatchFinder() = default;

// The finder has no work during a call, and so none after one that throws.
template <class Call>
void MatchFinder::run(Call call) {
  std::unique_ptr<Work> work = std::move(work_);
  if (!work) throw Error("the match finder has finished, or has failed");
  call(*work);
  work_ = std::move(work);
}

void MatchFinder::start(std::string name) {
  run([&](Work& work) {
    work.has_query = true;
    work.search.start(std::move(name));
  });
}

void MatchFinder::append(std::string_view text) {
  if (work_ && !work_->has_query) start({});
  run([&](Work& work) { work.search.append(text); });
}

Coverage MatchFinder::finish() {
  Coverage coverage;
  run([&](Work& work) { coverage = work.search.finish(); });
  work_.reset();
  return coverage;
}

}  // namespace sufx
