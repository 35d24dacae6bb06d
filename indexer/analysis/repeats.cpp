#include "indexer/analysis/repeats.h"

#include "ds/edit/runs.h"
#include "indexer/analysis/maximal_repeats.h"
#include "indexer/analysis/word_text.h"
#include "indexer/base/error.h"
#include "indexer/read/load_tree.h"

namespace sufx {
namespace {

// These estimate the peak memory for ordinary text.
constexpr std::uint64_t kRunBytesPerByte = 2;
constexpr std::uint64_t kBytesPerWord = 96;
constexpr std::uint64_t kRunBytesPerWord = 32;

void check_options(const RepeatOptions& options) {
  if (options.min_length == 0) throw Error("`RepeatOptions::min_length` must be at least 1");
  if (options.within == 0U)
    throw Error("two copies cannot start at one place; `RepeatOptions::within` is from 1");
  if (options.most_occurrences == 0)
    throw Error("at least 1 occurrence of each repeat must be wanted");
  if (options.tandem && (options.within || options.min_documents > 1)) {
    throw Error(
        "a run is in one place, so `RepeatOptions::tandem` cannot go with `RepeatOptions::within` "
        "or `RepeatOptions::min_documents`");
  }
}

class RepeatSearch {
 public:
  RepeatSearch(const IndexReader& index, std::vector<Document> documents,
               const RepeatOptions& options)
      : index_(index),
        options_(options),
        documents_(std::move(documents)),
        parts_(parts_of(documents_)),
        text_(load_text()),
        top_(options.top) {
    if (!is_of_words()) return;
    need(WordText::count_words(text_) * (options.tandem ? kRunBytesPerWord : kBytesPerWord));
    words_.emplace(text_, index_.monitor().stop());
  }

  void run(std::uint64_t skipped) {
    if (options_.tandem) {
      for (std::uint32_t document = 0; document < text_.count(); ++document) offer_runs(document);
    } else {
      offer_maximal_repeats(tree_.emplace(flat_tree()), bounds(), options_, top_,
                            index_.monitor().stop());
    }
    found_ = top_.take();
    next_ = skipped;
  }

  std::optional<Repeat> next() {
    return next_ < found_.size() ? std::optional(describe(found_[next_++])) : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_of_words() const {
    return options_.symbols == RepeatOptions::Symbols::kWords;
  }
  [[nodiscard]] Unit unit() const {
    return options_.symbols == RepeatOptions::Symbols::kBytes ? Unit::kBytes : Unit::kCharacters;
  }
  [[nodiscard]] const Bounds& bounds() const {
    return words_ ? static_cast<const Bounds&>(*words_) : text_;
  }

  static void need(std::uint64_t bytes) {
    require_memory(bytes, "finding repeats", "index a part of the text");
  }

  [[nodiscard]] JoinedText load_text() const {
    JoinedText::check_size(parts_);
    need(size_of(parts_) *
         (options_.tandem || is_of_words() ? kRunBytesPerByte : kLoadBytesPerByte));
    return {index_, parts_, available_cores()};
  }

  [[nodiscard]] FlatTree flat_tree() const {
    const auto least = static_cast<Depth>(std::min<std::uint64_t>(options_.min_length, UINT32_MAX));
    if (words_) return FlatTree::of_symbols(words_->symbols(), *words_, least, index_.monitor());
    SuffixArray sorted = suffix_array_of(index_, parts_, text_);
    index_.monitor().report("measuring the tree");
    return naming_damage(index_.file().path(), [&] {
      return FlatTree::of_bytes(std::move(sorted), text_, unit(), least, index_.monitor().stop());
    });
  }

  void offer_runs(std::uint32_t document) {
    const Position start = bounds().start_of(document);
    const std::string_view bytes = text_.bytes_of(document);
    index_.monitor().report("finding runs", text_.start_of(document), text_.bytes().size());
    const auto offer = [&](Run run) {
      throw_if_stopped(index_.monitor().stop());
      if (run.end - run.begin < options_.min_length) return;
      if (!words_ && unit() == Unit::kCharacters) {
        while (start_of_character(bytes, run.begin) != run.begin) ++run.begin;
        run.end = std::max(run.begin, static_cast<Position>(start_of_character(bytes, run.end)));
      }
      const Depth length = run.end - run.begin;
      if (length < options_.min_length) return;
      if (length / run.period < std::max<std::uint64_t>(options_.min_count, 2)) return;
      top_.offer({length, start + run.end, {}, run.period});
    };
    if (!words_) return for_each_run<char>(bytes, offer);
    for_each_run<char32_t>(words_->symbols().substr(start, words_->end_of(document) - start),
                           offer);
  }

  [[nodiscard]] std::string_view bytes_of(Position begin, Depth length) const {
    return words_ ? words_->bytes_of(begin, begin + length) : text_.bytes().substr(begin, length);
  }

  [[nodiscard]] Repeat describe(const TopRepeats::Entry& entry) const {
    const bool is_run = entry.period > 0;
    Repeat repeat{entry.length, is_run ? entry.length / entry.period : entry.leaves.size(),
                  entry.period,
                  bytes_of(entry.end - entry.length, is_run ? entry.period : entry.length)};
    const std::span<const Position> all =
        is_run ? std::span(&entry.end, 1)
               : tree_->ends().subspan(entry.leaves.begin, entry.leaves.size());
    std::vector<Position> ends(std::min<std::uint64_t>(all.size(), options_.most_occurrences));
    std::ranges::partial_sort_copy(all, ends);
    repeat.occurrences.reserve(ends.size());
    for (const Position end : ends) {
      const std::uint32_t document = bounds().text_at(end - 1);
      const std::string_view bytes = bytes_of(end - entry.length, entry.length);
      repeat.occurrences.push_back(
          {documents_[document].name,
           parts_[document].offset +
               static_cast<std::uint64_t>(bytes.data() - text_.bytes_of(document).data()),
           bytes.size()});
    }
    return repeat;
  }

  const IndexReader& index_;
  RepeatOptions options_;
  std::vector<Document> documents_;
  std::vector<Part> parts_;
  JoinedText text_;
  TopRepeats top_;
  std::optional<WordText> words_;
  std::optional<FlatTree> tree_;
  std::vector<TopRepeats::Entry> found_;
  std::size_t next_ = 0;
};

}  // namespace

RepeatStream find_repeats(const IndexReader& index, const RepeatOptions& options,
                          std::uint64_t skipped) {
  check_options(options);
  std::vector<Document> documents = documents_with_text(index);
  if (documents.size() < std::max<std::uint64_t>(options.min_documents, 1))
    return [] { return std::nullopt; };
  const auto search = std::make_shared<RepeatSearch>(index, std::move(documents), options);
  search->run(skipped);
  return [search] { return search->next(); };
}

}  // namespace sufx
