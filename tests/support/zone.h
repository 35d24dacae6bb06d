// A local zone that lasts as long as a test.
#pragma once

#include <cstdlib>
#include <ctime>

namespace sufx::test {

class ScopedZone {
 public:
  /// Central Europe, whose clocks change on 29 March and 25 October in 2026.
  static constexpr const char* kEurope = "CET-1CEST,M3.5.0,M10.5.0/3";

  explicit ScopedZone(const char* rule) {
    setenv("TZ", rule, 1);
    tzset();
  }
  ScopedZone(const ScopedZone&) = delete;
  ScopedZone& operator=(const ScopedZone&) = delete;
  ~ScopedZone() {
    unsetenv("TZ");
    tzset();
  }
};

}  // namespace sufx::test
