#include "indexer/time/time_format.h"

#include <array>
#include <ctime>

#include "indexer/time/time_scanner.h"
#include "sufx/error.h"

namespace sufx {
namespace {

constexpr int kUnreadField = -100'000;

}  // namespace

TimeFormat::TimeFormat(std::string_view format) : parts_(1) {
  bool has_directive = false;
  for (std::size_t at = 0; at < format.size(); ++at) {
    const std::string_view token = format.substr(at, format[at] == '%' ? 2 : 1);
    at += token.size() - 1;
    has_directive = has_directive || (token.size() == 2 && is_ascii_letter(token[1]));
    if (token == "%f") {
      parts_.emplace_back();
    } else {
      parts_.back() += token;
    }
  }
  // Only a valid format can read what it has written.
  const std::time_t some_time = 1'700'000'000;
  std::tm fields{};
  gmtime_r(&some_time, &fields);
  std::string sample;
  for (const std::string& part : parts_) {
    std::array<char, 1024> written{};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    std::strftime(written.data(), written.size(), part.c_str(), &fields);
#pragma GCC diagnostic pop
    sample.append(&part == parts_.data() ? "" : "123").append(written.data());
  }
  if (!has_directive || !read(sample, 0)) {
    throw Error("`Query::time_format`: '" + std::string(format) +
                "' is not a format of strptime, such as '%d.%m.%Y %H:%M:%S'");
  }
}

std::optional<Timestamp> TimeFormat::read(const std::string& text, std::size_t begin) const {
  std::tm fields{.tm_mon = kUnreadField, .tm_year = kUnreadField, .tm_gmtoff = kUnreadField};
  TimeScanner in{std::string_view(text).substr(begin)};
  for (const std::string& part : parts_) {
    if (&part != parts_.data()) {
      if (in.digits() == 0) return std::nullopt;
      const std::string digits = std::string(".").append(in.rest.substr(0, in.digits()));
      TimeScanner fraction{digits};
      fraction.fraction();
      in = {in.rest.substr(in.digits()), fraction.stamp};
    }
    const char* const end = strptime(in.rest.data(), part.c_str(), &fields);
    if (end == nullptr) return std::nullopt;
    in.rest.remove_prefix(static_cast<std::size_t>(end - in.rest.data()));
  }
  if (parts_.back().ends_with('S') || parts_.back().ends_with('T')) in.fraction();
  Timestamp& stamp = in.stamp;
  stamp.year = fields.tm_year == kUnreadField ? 0 : fields.tm_year + 1900;
  if (stamp.year != 0 || fields.tm_mon != kUnreadField) {
    stamp.month = std::max(fields.tm_mon, 0) + 1;
    stamp.day = std::max(fields.tm_mday, 1);
    if (stamp.year > 9999 || !in.has_valid_date()) return std::nullopt;
  }
  stamp.clock = fields.tm_hour * kHour + fields.tm_min * kMinute + fields.tm_sec;
  if (fields.tm_gmtoff != kUnreadField) stamp.offset = fields.tm_gmtoff;
  stamp.place = {begin, text.size() - in.rest.size()};
  return is_ascii_digit(in.peek()) && is_ascii_digit(text[stamp.place.end - 1])
             ? std::nullopt
             : std::optional(stamp);
}

std::optional<Timestamp> TimeFormat::find(std::string_view text, std::size_t limit) const {
  const std::string terminated(text.substr(0, 2 * limit));
  for (std::size_t at = 0; at < std::min(limit, text.size()); ++at) {
    const auto continues = [&](auto is_of_kind) {
      return at > 0 && is_of_kind(text[at]) && is_of_kind(text[at - 1]);
    };
    if (continues(is_ascii_digit) || continues(is_ascii_letter)) continue;
    if (const std::optional<Timestamp> stamp = read(terminated, at)) return stamp;
  }
  return std::nullopt;
}

}  // namespace sufx
