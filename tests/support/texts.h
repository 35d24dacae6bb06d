// Seeded texts that are hard on suffix structures.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <ostream>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace sufx::test {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// From 0 up to, but without, `bound`.
  template <class T>
  T below(T bound) {
    return static_cast<T>(engine_() % static_cast<std::uint64_t>(bound));
  }
  bool one_in(unsigned count) { return below(count) == 0; }
  template <class Container>
  const auto& pick(const Container& values) {
    return values[below(values.size())];
  }

  std::string text(std::size_t size, std::string_view alphabet);
  /// Short lines of a few hundred words, so that it repeats as prose and logs do.
  std::string lines(std::size_t size);
  /// Text that repeats at every scale: earlier parts are copied, raised to powers and mutated.
  std::string repetitive(std::size_t size, std::string_view alphabet);
  /// A non-empty part of `text`, of at most `longest` bytes.
  std::string part_of(std::string_view text, std::size_t longest);

 private:
  std::mt19937_64 engine_;
};

/// Calls `test` with the seeds from 0 up to `count`, until it returns false. If SUFX_SOAK is a
/// number of seconds, it goes on with further seeds for that long. SUFX_SEED is the first seed.
void for_each_seed(std::uint64_t count, const std::function<bool(std::uint64_t)>& test);

std::string all_bytes();
std::string repeated(std::string_view period, std::size_t size);
std::string fibonacci(std::size_t size);

struct NamedText {
  std::string name;
  std::string text;

  friend std::ostream& operator<<(std::ostream& out, const NamedText& named) {
    return out << named.name;
  }
};

/// Random, periodic, Fibonacci and binary texts of `size` bytes each.
std::vector<NamedText> hard_texts(std::size_t size);

/// Every offset at which `pattern` starts.
std::vector<std::size_t> occurrences(std::string_view text, std::string_view pattern);

}  // namespace sufx::test
