// Where a search's hits go, and what is still wanted.
#pragma once

#include <memory>

#include "indexer/query/query.h"
#include "indexer/store/index_reader.h"

namespace sufx {

/// Looks documents up as a search comes to them.
class DocumentCursor {
 public:
  /// Both arguments outlive it. Hidden documents are left out, unless it `takes_hidden`.
  DocumentCursor(const IndexReader& index, const Query& query, bool takes_hidden = false)
      : index_(index), query_(query), takes_hidden_(takes_hidden) {}

  /// Null if it is not to be searched. Quick for the same one again.
  [[nodiscard]] const std::shared_ptr<const Document>& at(DocumentId id) {
    if (std::exchange(id_, id) != id) {
      document_ = std::make_shared<const Document>(index_.catalogue().document(id));
      if (!(document_->is_live() || takes_hidden_) ||
          (query_.takes && !query_.takes(document_->name))) {
        document_.reset();
      }
    }
    return document_;
  }

 private:
  const IndexReader& index_;
  const Query& query_;
  bool takes_hidden_;
  DocumentId id_;
  std::shared_ptr<const Document> document_;
};

/// Passes on the hits that a visitor still wants.
class HitSink {
 public:
  explicit HitSink(const HitVisitor& visit) : visit_(visit) {}

  void offer(const Document& document, const Hit& hit) {
    if (hit.begin < wanted_from(document.id)) return;
    document_ = document.id;
    wanted_from_ = visit_(document, hit);
  }

  [[nodiscard]] bool is_done() const { return !wanted_from_; }
  [[nodiscard]] std::uint64_t wanted_from(DocumentId document) const {
    return !wanted_from_ ? kNextDocument : document == document_ ? *wanted_from_ : 0;
  }

 private:
  const HitVisitor& visit_;
  DocumentId document_;
  std::optional<std::uint64_t> wanted_from_ = 0;
};

}  // namespace sufx
