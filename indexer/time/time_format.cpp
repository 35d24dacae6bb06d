#include "indexer/time/time_format.h"

#include <algorithm>
#include <array>
#include <ctime>

#include "indexer/time/time_scanner.h"
#include "sufx/error.h"

namespace sufx {
namespace {

constexpr int kUnreadField = -100'000;
// It stands where a fraction's digits were, so that the fields on its two sides stay apart.
constexpr char kFractionMark = '\x01';

std::string some_time_in(const std::string& format) {
  const std::time_t time = 1'700'000'000;
  std::tm fields{};
  gmtime_r(&time, &fields);
  std::array<char, 1024> written{};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
  std::string text(written.data(),
                   std::strftime(written.data(), written.size(), format.c_str(), &fields));
#pragma GCC diagnostic pop
  std::ranges::replace(text, kFractionMark, '1');
  return text;
}

/// strptime passes over `%Z`, so this looks for the name of a zone in what it has read.
std::optional<Seconds> named_offset_in(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    TimeScanner in{text.substr(at)};
    if (is_ascii_letter(text[at]) && (at == 0 || !is_ascii_letter(text[at - 1])) && in.zone())
      return in.stamp.offset;
  }
  return std::nullopt;
}

}  // namespace

TimeFormat::TimeFormat(std::string_view format) {
  bool has_directive = false;
  for (std::size_t at = 0; at < format.size(); ++at) {
    const std::string_view token = format.substr(at, format[at] == '%' ? 2 : 1);
    at += token.size() - 1;
    has_directive = has_directive || (token.size() == 2 && is_ascii_letter(token[1]));
    if (token == "%f" && !before_fraction_) {
      before_fraction_ = format_;
      format_ += kFractionMark;
    } else {
      format_ += token;
    }
  }
  // Only a valid format can read what it has written.
  if (!has_directive || !read(some_time_in(format_))) {
    throw Error("`Query::time_format`: '" + std::string(format) +
                "' is not a format of strptime that gives a time, such as '%d.%m.%Y %H:%M:%S'");
  }
}

std::optional<Timestamp> TimeFormat::read(std::string text) const {
  const std::size_t size = text.size();
  TimeScanner in;
  if (std::tm unused{}; before_fraction_) {
    const char* const digits = strptime(text.c_str(), before_fraction_->c_str(), &unused);
    if (digits == nullptr || !is_ascii_digit(*digits)) return std::nullopt;
    const std::string fraction = std::string(".").append(digits);
    (in = {fraction}).fraction();
    text.replace(static_cast<std::size_t>(digits - text.c_str()),
                 fraction.size() - in.rest.size() - 1, 1, kFractionMark);
  }
  std::tm fields{.tm_mon = kUnreadField, .tm_year = kUnreadField, .tm_gmtoff = kUnreadField};
  const char* const end = strptime(text.c_str(), format_.c_str(), &fields);
  if (end == nullptr || end == text.c_str() || (is_ascii_digit(end[0]) && is_ascii_digit(end[-1])))
    return std::nullopt;
  in.rest = std::string_view(text).substr(static_cast<std::size_t>(end - text.c_str()));
  if (format_.ends_with('S') || format_.ends_with('T')) in.fraction();

  Timestamp& stamp = in.stamp;
  stamp.year = fields.tm_year == kUnreadField ? 0 : fields.tm_year + 1900;
  if (fields.tm_mon == kUnreadField && (fields.tm_mday != 0 || fields.tm_yday != 0))
    return std::nullopt;
  if (stamp.year != 0 || fields.tm_mon != kUnreadField) {
    stamp.month = std::max(fields.tm_mon, 0) + 1;
    stamp.day = std::max(fields.tm_mday, 1);
    if (stamp.year > 9999 || !in.has_valid_date()) return std::nullopt;
  }
  stamp.clock = fields.tm_hour * kHour + fields.tm_min * kMinute + fields.tm_sec;
  if (fields.tm_gmtoff != kUnreadField) {
    stamp.offset = fields.tm_gmtoff;
  } else if (format_.find("%Z") != std::string::npos) {
    stamp.offset = named_offset_in({text.c_str(), end});
  }
  stamp.place = {0, size - in.rest.size()};
  return stamp;
}

std::optional<Timestamp> TimeFormat::find(std::string_view text, std::size_t limit) const {
  for (std::size_t at = 0; at < std::min(limit, text.size()); ++at) {
    const auto continues = [&](auto is_of_kind) {
      return at > 0 && is_of_kind(text[at]) && is_of_kind(text[at - 1]);
    };
    if (continues(is_ascii_digit) || continues(is_ascii_letter)) continue;
    if (std::optional<Timestamp> stamp = read(std::string(text.substr(at, limit)))) {
      stamp->place = {at, at + stamp->place.end};
      return stamp;
    }
  }
  return std::nullopt;
}

}  // namespace sufx
