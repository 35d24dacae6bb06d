#include "print/json_document.h"

#include <functional>
#include <string>

#include "sufx/characters.h"

namespace sufx::cli {
namespace {

constexpr std::size_t kJsonChunk = 3 << 18;  // Base64 needs a multiple of 3.

/// Passes the text on in chunks, which split no character if `is_text`.
void for_each_json_chunk(DocumentReader& document, std::span<const Range> ranges, bool is_text,
                         const std::function<void(std::string_view)>& visit) {
  std::string held;
  for (const Range range : ranges) {
    document.read(range, [&](std::string_view piece) {
      for (held += piece; held.size() > kJsonChunk;) {
        const std::size_t size = is_text ? boundary_near(held, kJsonChunk) : kJsonChunk;
        visit(std::string_view(held).substr(0, size));
        held.erase(0, size);
      }
    });
  }
  visit(held);
}

}  // namespace

void print_json_document(DocumentReader& document, std::span<const Range> ranges, Output& out) {
  const std::string& name = document.info().name;
  if (document.info().size <= kJsonChunk) {
    return for_each_json_chunk(document, ranges, true, [&](std::string_view text) {
      out.object({{"path", name}, {"text", text}});
    });
  }
  bool is_text = true;
  for_each_json_chunk(document, ranges, true,
                      [&](std::string_view chunk) { is_text = is_text && is_utf8(chunk); });
  const std::string head = JsonText::object({{"path", name}}).text;
  out.write(head.substr(0, head.size() - 1))
      .write(is_text ? R"(,"text":")" : R"(,"text_base64":")");
  for_each_json_chunk(document, ranges, is_text, [&](std::string_view chunk) {
    const std::string string =
        is_text ? JsonText::string(chunk).text : '"' + to_base64(chunk) + '"';
    out.write(std::string_view(string).substr(1, string.size() - 2));
  });
  out.write("\"}\n");
}

}  // namespace sufx::cli
