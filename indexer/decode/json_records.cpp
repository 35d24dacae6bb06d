#include "indexer/decode/json_records.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <utility>

namespace sufx {
namespace {

constexpr std::size_t kMostFieldsListed = 40;
constexpr std::uint64_t kRecordsSampled = 1000;
// A file that is truncated while its writer keeps its offset begins with NULs.
constexpr std::string_view kJsonBlanks(" \t\r\0", 4);
constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

std::string field_fault(const std::string& field, const JsonParser::Value& value,
                        std::string_view wanted) {
  using enum JsonParser::Value::Kind;
  if (value.kind == kMissing) return "it has no field '" + field + "'";
  return "its field '" + field + "' is " +
         std::string(value.kind == kInteger ? "a number" : value.text) + ", not " +
         std::string(wanted);
}

}  // namespace

std::string_view JsonRecords::convert(std::string_view& input) {
  if (input.empty() && std::exchange(may_be_whole_, false) && parser_.parse(line_).empty()) {
    take_object();
    line_.clear();
  }
  while (!input.empty() && !is_paused()) {
    const std::size_t end = input.find('\n');
    extend_line(input.substr(0, end));
    input.remove_prefix(end == std::string_view::npos ? input.size() : end + 1);
    if (end != std::string_view::npos) end_line();
  }
  return {};
}

std::string_view JsonRecords::finish() {
  if (!is_cut()) end_line();
  return {};
}

void JsonRecords::extend_line(std::string_view more) {
  if (earlier_ == Earlier::kRejected) return;
  if (line_.size() + more.size() > kLargest) {
    reject("it has over 1 GiB");
    line_ = std::string();
    return;
  }
  line_ += more;
  // Concatenated files leave byte-order marks at the starts of lines.
  std::size_t start = line_.find_first_not_of(kJsonBlanks);
  while (start != std::string::npos && line_.compare(start, kUtf8Mark.size(), kUtf8Mark) == 0)
    start = line_.find_first_not_of(kJsonBlanks, start + kUtf8Mark.size());
  line_.erase(0, start);
  if (line_.starts_with('[') && is_at_first_record()) refuse_other_json();
  if (!kUtf8Mark.starts_with(line_) && (earlier_ == Earlier::kRecord || line_[0] != '{')) {
    reject(earlier_ == Earlier::kRecord ? "the rest of its line follows a whole object"
           : line_[0] == '['            ? "it is an array, not an object"
                                        : "it is not a JSON object");
    line_.clear();
  }
  may_be_whole_ = line_.ends_with('}');
}

// Some lines of an array or an indented object may be whole objects, but they are not its records.
void JsonRecords::refuse_other_json() const {
  throw input_error(
      name_ + ": `InputOptions::field` needs one JSON object a line; jq can convert the file");
}

void JsonRecords::end_line() {
  if ((line_ == "{" || line_ == "{\r") && is_at_first_record()) refuse_other_json();
  if (!line_.empty()) {
    const std::string_view fault = parser_.parse(line_);
    fault.empty() ? take_object() : reject(fault);
  }
  line_.clear();
  earlier_ = Earlier::kNothing;
  may_be_whole_ = false;
  ++line_number_;
}

void JsonRecords::take_object() {
  if (const std::string fault = take_fields(); !fault.empty()) {
    for (std::string& path : parser_.paths(bad_ < kRecordsSampled ? kMostFieldsListed : 0)) {
      if (fields_.size() < kMostFieldsListed && std::ranges::count(fields_, path) == 0)
        fields_.push_back(std::move(path));
    }
    return reject(fault);
  }
  earlier_ = Earlier::kRecord;
  has_record_ = true;
  note_pause();
}

// Offers the parsed object's record, or returns what is wrong with its fields.
std::string JsonRecords::take_fields() {
  using enum JsonParser::Value::Kind;
  const JsonParser::Value text = parser_.at(options_.field);
  if (text.kind != kString) return field_fault(options_.field, text, "a string");
  std::string name = std::to_string(line_number_);
  if (!options_.id_field.empty()) {
    const JsonParser::Value id = parser_.at(options_.id_field);
    if (id.kind != kString && id.kind != kInteger)
      return field_fault(options_.id_field, id, "a string or an integer");
    if (id.text.empty()) return "its id is empty";
    if (id.text.size() > kLongestId) return "its id has over 1,024 bytes";
    name = id.text;
  }
  if (first_lone_surrogate_ == 0 && parser_.has_lone_surrogate() &&
      text.text.find("\uFFFD") != std::string_view::npos)
    first_lone_surrogate_ = line_number_;
  offer(std::move(name), text.text);
  return "";
}

void JsonRecords::reject(std::string_view why) {
  earlier_ = Earlier::kRejected;
  may_be_whole_ = false;
  if (++bad_ == 1) {
    first_bad_line_ = line_number_;
    first_fault_ = why;
  }
  if (bad_ > kMostNamed) return;
  untold_.push_back(name_ + ':' + std::to_string(line_number_) +
                    ": the record is left out, since " + std::string(why) +
                    (bad_ == kMostNamed ? "; further bad records are only counted" : ""));
  if (has_record_) note_pause();
}

void JsonRecords::note_pause() {
  for (const std::string& message : untold_) {
    if (notify_) notify_(message);
  }
  untold_.clear();
}

void JsonRecords::conclude(Diagnostics& diagnostics) {
  if (first_lone_surrogate_ > 0) {
    diagnostics.warnings.push_back(name_ + ": lone surrogates are read as U+FFFD, first on line " +
                                   std::to_string(first_lone_surrogate_));
  }
  if (!has_ended() && !line_.empty()) {
    diagnostics.warnings.push_back(name_ + ':' + std::to_string(line_number_) +
                                   ": this line is unfinished, and is not read yet");
  }
  if (bad_ == 0) return;
  if (!has_record_) return diagnostics.omissions.push_back(no_record_error());
  diagnostics.omissions.push_back(
      input_error(name_ + ": bad records are left out, " + std::to_string(bad_) +
                  " in all; the first is on line " + std::to_string(first_bad_line_)));
}

Error JsonRecords::no_record_error() const {
  const std::string advice = fields_.empty()
                                 ? "`InputOptions::field` needs one JSON object a line"
                                 : "the fields there are: " + boost::join(fields_, ", ") +
                                       (fields_.size() == kMostFieldsListed ? ", ..." : "");
  return input_error(name_ + ':' + std::to_string(first_bad_line_) +
                     ": the record is left out, since " + first_fault_ +
                     ", and no other can be taken either; " + advice);
}

}  // namespace sufx
