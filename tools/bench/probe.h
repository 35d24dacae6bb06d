// What the measurements of sufx_probe share. probe.cpp lists them.
#pragma once

#include <chrono>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "ds/memory/mapping.h"
#include "indexer/base/error.h"

namespace sufx::bench {

using Clock = std::chrono::steady_clock;
using Json = nlohmann::json;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// On huge pages, as sufx has its own data.
class Text {
 public:
  explicit Text(const std::string& path) : bytes_(std::filesystem::file_size(path)) {
    if (!std::ifstream(path).read(bytes_.data(), std::ssize(bytes_)) || bytes_.size() < 8) {
      throw Error(path + ": cannot read 8 bytes or more");
    }
  }

  [[nodiscard]] std::string_view view() const { return {bytes_.data(), bytes_.size()}; }

 private:
  MappedArray<char> bytes_;
};

Json align_with_wfa2(const std::string& memory, std::string_view first, std::string_view second);
Json measure_sequences(const std::string& rule, std::string_view text);
Json measure_segment(const std::string& path, std::string_view text);
Json measure_sdsl(const std::string& bits, const std::string& text, const std::string& scratch);
Json count_patterns(const std::string& path, const std::string& lines, unsigned threads);
Json draft_tokens(std::string_view bytes, std::size_t timed);
Json count_work(const std::string& structure, std::size_t size);
Json edit_brackets(std::string_view given, bool is_deep);
Json edit_squares(std::string_view given);
Json time_splits();
Json count_steps(const std::string& structure, const std::string& habit);
Json measure_tokens(const std::string& structure, const std::string& how, std::size_t size,
                    std::uint32_t alphabet, bool is_zipf);

}  // namespace sufx::bench
