// The lazy iterator that every search returns.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "sufx/cursor.h"
#include "task.h"
#include "threads.h"

namespace sufx::python {

class Results : public Bound {
 public:
  /// Where the results come from. It holds no Python value, since it is destroyed without the GIL.
  class Source {
   public:
    virtual ~Source() = default;

    /// Returns a null object at the end. `event` is as for `Task::next`.
    [[nodiscard]] virtual py::object next(const Warnings& warnings, py::handle event) = 0;
    [[nodiscard]] virtual std::optional<std::string> bookmark() const { return std::nullopt; }
    /// Ends a `next` that another thread may be waiting in.
    virtual void stop() {}
  };

  Results(std::unique_ptr<Source> source, Warnings warnings, py::object event = py::none())
      : source_(std::move(source)), warnings_(std::move(warnings)), event_(std::move(event)) {}

  /// Takes the results of the cursor that `open` returns. `open` and `read`, which gets the cursor
  /// and its result, run without the GIL. `read` returns a function that makes the Python value.
  template <class Open, class Read>
  [[nodiscard]] static std::unique_ptr<Results> of_cursor(Open open, Read read,
                                                          const Warnings& warnings = {});
  /// Takes the results that `work` sends. It runs up to some two thousand results ahead.
  [[nodiscard]] static std::unique_ptr<Results> of_task(std::function<void(Channel&)> work,
                                                        const Warnings& warnings = {},
                                                        py::object event = py::none());

  [[nodiscard]] py::object next();
  [[nodiscard]] std::optional<std::string> bookmark();
  void close();

 private:
  void end();

  ProcessLocal<Source> source_;
  Warnings warnings_;
  py::object event_;
  Turns turns_;
  std::optional<std::string> last_bookmark_;
  bool has_failed_ = false;
};

template <class Open, class Read>
std::unique_ptr<Results> Results::of_cursor(Open open, Read read, const Warnings& warnings) {
  class OfCursor final : public Source {
   public:
    OfCursor(decltype(open()) cursor, Read reader)
        : cursor_(std::move(cursor)), read_(std::move(reader)) {}

    py::object next(const Warnings& /*warnings*/, py::handle /*event*/) override {
      const auto found = interruptibly([this] {
        const auto* const result = cursor_->next();
        const StopPoll none;  // The bookmark has passed this result, so it must not be lost.
        return result == nullptr ? std::nullopt : std::optional(read_(*cursor_, *result));
      });
      return found ? (*found)() : py::object();
    }
    [[nodiscard]] std::optional<std::string> bookmark() const override {
      return cursor_->bookmark();
    }

   private:
    decltype(open()) cursor_;
    Read read_;
  };
  auto results =
      std::make_unique<Results>(std::make_unique<OfCursor>(interruptibly(open), read), warnings);
  warnings.issue();
  return results;
}

}  // namespace sufx::python
