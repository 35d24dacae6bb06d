#include "indexer/live/follow_lines.h"

#include <map>
#include <memory>
#include <set>
#include <utility>

#include "indexer/lines/ordered_lines.h"
#include "indexer/live/line_memory.h"
#include "indexer/live/new_lines.h"
#include "indexer/live/subscription.h"

namespace sufx {
namespace {

/// Each call returns whether to go on.
class LineFollower {
 public:
  LineFollower(const Query& query, const LineOptions& options, const VisitLine& visit,
               const Control& control, Subscription::Update first)
      : query_(query),
        options_(options),
        visit_(visit),
        control_(control),
        seen_(reader_of(std::move(first.snapshot))),
        durable_(reader_of(std::move(first.durable).value())),
        test_(*seen_, query, wanted_for(options)) {}

  bool pass_on_existing() {
    const bool is_ordered = options_.by_time || options_.last;
    if (has_time_range(query_)) {
      check_for_times(all_places(*seen_, query_));
    } else if (is_ordered) {
      warn_of_documents_without_times(*seen_, query_, "count as the oldest",
                                      options_.last.has_value());
    }
    if (!is_ordered) {
      LineClock clock(*seen_, query_.time_format);
      LineScope scope = LineScope::of(*seen_, query_, clock);
      scope.needs_newline = true;
      LineSearch search(*seen_, test_, options_, std::move(scope));
      return drain(search, [&](const LineResult& found) { return remember(search, found); });
    }
    // The lines that are left out now must not come when the follower goes back to the commit.
    LineSearch uncommitted(
        *seen_, test_, options_,
        {new_lines(*durable_, *seen_, query_, durable_->file().is_in_place()).places});
    while (const LineResult* const found = uncommitted.next()) remember(uncommitted, *found);
    Query quiet = query_;
    quiet.notify = {};
    OrderedLines search(*seen_, quiet, options_, true);
    return drain(search, [&](const LineResult& found) {
      remember(search, found);
      return true;
    });
  }

  bool pass_on_new(Subscription::Update update) {
    is_first_ = false;
    std::unique_ptr<IndexReader> now = reader_of(std::move(update.snapshot));
    // A file only grows while it stays in place, whoever writes it.
    NewLines found = update.continues
                         ? new_lines(*seen_, *now, query_, true)
                         : new_lines(*durable_, *now, query_, durable_->file().is_in_place());
    for (const auto& [document, offsets] : found.places) {
      if (offsets.begin > 0) continue;
      const std::optional<Document> earlier = seen_->live_document(document->name);
      memory_.restart(document->name, update.continues && earlier && earlier->id != document->id);
    }
    seen_ = std::move(now);
    if (found.has_lost_some && query_.notify)
      query_.notify("warning: " + seen_->file().path() +
                    ": some new text was dropped before it could be searched");
    if (has_time_range(query_)) check_for_times(found.places);
    if (!found.places.empty() && !search_in(std::move(found.places))) return false;
    if (update.durable) memory_.settle(*(durable_ = reader_of(std::move(*update.durable))), *seen_);
    return true;
  }

 private:
  [[nodiscard]] std::unique_ptr<IndexReader> reader_of(Snapshot snapshot) const {
    return std::make_unique<IndexReader>(std::move(snapshot), control_);
  }

  template <class Lines>
  bool remember(Lines& search, const LineResult& found) {
    return memory_.add(*search.document(), found, search.text(),
                       is_first_ ? durable_.get() : nullptr);
  }

  /// Visits the whole lines of `search` that `is_new` accepts.
  template <class Lines, class IsNew>
  bool drain(Lines& search, IsNew is_new) {
    while (const LineResult* const found = search.next()) {
      const Document& document = *search.document();
      if (found->lines.end < document.size && is_new(*found) &&
          !visit_(search.text(), document, *found))
        return false;
    }
    return true;
  }

  // The last few lines before the new ones are searched again, for the context that they are owed.
  bool search_in(Places places) {
    std::map<DocumentId, std::uint64_t> begins;
    TextReader text(*seen_, 1);
    for (auto& [document, offsets] : places) {
      begins[document->id] = offsets.begin;
      for (std::uint64_t line = 0; line < options_.after && offsets.begin > document->dropped.bytes;
           ++line)
        offsets.begin = text.start_of_line(*document, offsets.begin - 1);
    }
    LineSearch search(*seen_, test_, options_, {std::move(places)});
    return drain(search, [&](const LineResult& found) {
      return (found.is_context || found.lines.begin >= begins[search.document()->id]) &&
             remember(search, found);
    });
  }

  void check_for_times(const Places& places) {
    std::set<std::string, std::less<>> names;
    for (const Stripe& stripe : places) {
      if (checked_.insert(stripe.document->name).second) names.insert(stripe.document->name);
    }
    if (names.empty()) return;
    warn_of_documents_without_times(
        *seen_,
        {.takes = [&](std::string_view name) { return names.contains(name); },
         .notify = query_.notify,
         .time_format = query_.time_format},
        "are left out");
  }

  const Query& query_;
  const LineOptions& options_;
  const VisitLine& visit_;
  const Control& control_;
  std::unique_ptr<IndexReader> seen_;     // All its whole lines have been dealt with.
  std::unique_ptr<IndexReader> durable_;  // The same holds for this commit.
  LineTest test_;
  LineMemory memory_;
  bool is_first_ = true;  // Only the first snapshot has lines to pass on that `durable_` has.
  std::set<std::string> checked_;  // The documents that have been looked at for times.
};

}  // namespace

void follow_index(const std::string& path, const Query& query, const LineOptions& options,
                  const VisitLine& visit, const std::function<void()>& before_waiting,
                  const Control& control) {
  if (options.most_lines != UINT64_MAX)
    throw Error("a limit on each document's lines cannot go with following them");
  Subscription subscription(path, query.notify, control.stop);
  LineFollower follower(query, options, visit, control, subscription.next());
  for (bool goes_on = follower.pass_on_existing(); goes_on;) {
    if (before_waiting) before_waiting();
    goes_on = follower.pass_on_new(subscription.next());
  }
}

}  // namespace sufx
