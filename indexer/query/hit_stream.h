// A lazy stream of hits.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>

#include "indexer/query/plan.h"
#include "indexer/query/prefetcher.h"
#include "indexer/query/query.h"
#include "indexer/read/parts.h"
#include "indexer/read/text_reader.h"

namespace sufx {

/// Skipping to this offset skips the whole document.
inline constexpr std::uint64_t kWholeDocument = UINT64_MAX;

/// What a stream searches. The references must outlive the stream.
struct SearchScope {
  const IndexReader& index;
  const Query& query;
  /// Receives the frames around each hit, so that the caller need not unpack them again.
  TextReader& text;
  /// Hits that begin before this place are not wanted.
  DocumentOffset from{};
  /// Whether old versions and removed documents are searched too.
  bool takes_hidden = false;
  /// As in `PlanOptions`.
  const std::vector<Range>* within = nullptr;
};

/// Hits are ordered by document, then by start, and then by pattern.
class HitStream {
 public:
  explicit HitStream(const SearchScope& scope) : scope_(scope) {}
  HitStream(const HitStream&) = delete;
  HitStream& operator=(const HitStream&) = delete;
  virtual ~HitStream() = default;

  /// Returns the next hit, or none at the end.
  [[nodiscard]] std::optional<Hit> next() {
    std::optional<Hit> hit = produce();
    while (hit && hit->begin < wanted_from(document_->id)) hit = produce();
    return hit;
  }
  /// The document of the last hit.
  [[nodiscard]] const std::shared_ptr<const Document>& document() const { return document_; }
  /// Passes over the hits that begin before `place`.
  void skip_to(DocumentOffset place) { scope_.from = std::max(scope_.from, place); }
  /// Estimates the number of hits, before any has been taken.
  [[nodiscard]] virtual std::uint64_t expected_hits() const = 0;
  /// Says that the caller will read the text round each hit, so that it is worth unpacking ahead.
  void expect_reading() { is_read_ = true; }

 protected:
  [[nodiscard]] std::uint64_t wanted_from(DocumentId document) const {
    const DocumentOffset& from = scope_.from;
    return document < from.document ? kWholeDocument : document == from.document ? from.offset : 0;
  }

  /// Returns a document, or null if it is not to be searched. The last answer is cached.
  [[nodiscard]] const std::shared_ptr<const Document>& look_up(DocumentId id) {
    const bool is_skipped = id < scope_.from.document;
    if (id == looked_up_id_ && !is_skipped) return looked_up_;
    looked_up_.reset();
    if (!is_skipped) {
      Document found = scope_.index.catalogue().document(id);
      if ((found.is_live() || scope_.takes_hidden) &&
          (!scope_.query.takes || scope_.query.takes(found.name)))
        looked_up_ = std::make_shared<const Document>(std::move(found));
    }
    looked_up_id_ = id;
    return looked_up_;
  }

  SearchScope scope_;
  std::shared_ptr<const Document> document_;
  bool is_read_ = false;
  Prefetcher prefetcher_{scope_.index, [this](DocumentId id) { return look_up(id) != nullptr; }};

 private:
  /// Returns the next hit, even one that is not wanted, and sets `document_` to its document.
  [[nodiscard]] virtual std::optional<Hit> produce() = 0;

  DocumentId looked_up_id_;
  std::shared_ptr<const Document> looked_up_;
};

}  // namespace sufx
