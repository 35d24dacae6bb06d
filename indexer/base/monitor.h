// How long work reports its progress, and learns that it is to stop.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "indexer/base/error.h"
#include "sufx/control.h"

namespace sufx {

/// Only one thread may use a monitor. Each report throws `stop_error()` once a stop is requested.
class Monitor {
 public:
  /// With a `stage`, the monitor has begun that without a total.
  explicit Monitor(Control control = {}, std::string_view stage = {})
      : control_(std::move(control)), counted_{stage, 0, 0, true} {}

  [[nodiscard]] const std::stop_token& stop() const { return control_.stop; }

  /// Begins a stage that `advance` counts in bytes. `stage` must outlive the monitor.
  void begin(std::string_view stage, std::uint64_t total) {
    counted_ = {stage, 0, total, true};
    pass_on(counted_);
  }
  void advance(std::uint64_t bytes) {
    counted_.done += bytes;
    pass_on(counted_);
  }
  /// Reports a stage of a query. After `begin`, the enclosing stage is reported instead.
  void report(std::string_view stage, std::uint64_t done = 0, std::uint64_t total = 0) const {
    pass_on(counted_.stage.empty() ? Progress{stage, done, total} : counted_);
  }

 private:
  void pass_on(const Progress& progress) const {
    throw_if_stopped(control_.stop);
    if (control_.watch) control_.watch(progress);
  }

  Control control_;
  Progress counted_;
};

}  // namespace sufx
