// A source that lets its writer work while the source waits.
#pragma once

#include <chrono>
#include <functional>
#include <utility>

#include "indexer/input/ingest.h"

namespace sufx {

/// Does some other work with the writer. It waits for that no longer than the timeout, and only
/// until the stream has input.
using Meanwhile = std::function<void(Timeout)>;

/// Keeps the writer ticking while a decoder, such as an archive's, blocks on a pipe. After a stop
/// it drains the pipe, and then fails.
class AttendedSource final : public Source {
 public:
  AttendedSource(Source& inner, WriterCore& writer, Meanwhile meanwhile)
      : inner_(inner), writer_(writer), meanwhile_(std::move(meanwhile)) {}

  std::string_view next() override {
    while (!is_cut_ && !inner_.wait(std::chrono::milliseconds(0), nullptr)) {
      is_cut_ = writer_.is_stopped();
      if (!is_cut_) static_cast<void>(wait(writer_.tick(), writer_.stop()));
    }
    const std::string_view bytes = is_cut_ ? std::string_view() : inner_.next();
    if (writer_.is_stopped() && (after_stop_ += bytes.size()) > 2 * kLargestPipe) is_cut_ = true;
    return bytes;
  }

  bool wait(Timeout timeout, const StopRequest* stop) override {
    using std::chrono::milliseconds;
    if (is_cut_ || !meanwhile_ || writer_.is_stopped())
      return is_cut_ || inner_.wait(timeout, stop);
    const auto began = std::chrono::steady_clock::now();
    for (Timeout left = timeout;;) {
      meanwhile_(left);
      if (inner_.wait(milliseconds(0), nullptr)) return true;
      if (timeout)
        left =
            *timeout - std::chrono::floor<milliseconds>(std::chrono::steady_clock::now() - began);
      if (writer_.is_stopped() || (left && left->count() <= 0)) return false;
    }
  }
  [[nodiscard]] bool is_repeatable() const override { return inner_.is_repeatable(); }
  [[nodiscard]] std::optional<Error> failure() const override {
    return is_cut_ ? stop_error() : inner_.failure();
  }
  [[nodiscard]] std::string stamp() const override { return inner_.stamp(); }
  [[nodiscard]] const Descriptor* file() const override { return inner_.file(); }

  [[nodiscard]] bool is_cut() const { return is_cut_; }

 private:
  Source& inner_;
  WriterCore& writer_;
  Meanwhile meanwhile_;
  std::size_t after_stop_ = 0;
  bool is_cut_ = false;
};

}  // namespace sufx
