// A cursor whose bookmark counts the results that have been taken.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "indexer/api/bookmark.h"
#include "indexer/api/shared_index.h"

namespace sufx {

/// A `Search` is made of an `IndexReader` and a query, and its `next` returns an optional result.
/// Going on from a bookmark finds the earlier results again, and passes over them.
template <class Result, class Search, char kKind>
class CountingCursor final : public Cursor<Result> {
 public:
  template <class Question>
  CountingCursor(const Index& index, const Question& query, std::string_view bookmark)
      : mark_(mark_for<Bookmark<kKind, 2>>(index, bookmark)),
        to_skip_(mark_.numbers[0]),
        readers_(SharedIndex::lend(index)),
        search_(readers_->index, query) {}

  [[nodiscard]] std::string bookmark() const override { return mark_.text(); }

 private:
  const Result* advance() override {
    throw_if_stopped(readers_->index.monitor().stop());
    while ((result_ = search_.next()) && to_skip_ > 0) --to_skip_;
    if (!result_) return nullptr;
    ++mark_.numbers[0];
    return &*result_;
  }

  Bookmark<kKind, 2> mark_;
  std::uint64_t to_skip_;
  std::shared_ptr<Readers> readers_;
  Search search_;
  std::optional<Result> result_;
};

}  // namespace sufx
