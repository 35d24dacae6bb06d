#include "serve/exchange.h"

#include <fmt/format.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/parser.hpp>
#include <charconv>

#include "sufx/json.h"

namespace sufx::cli {
namespace {

namespace http = boost::beast::http;

constexpr std::uint32_t kLongestRequest = 32 << 10;

// The page may load only its own files, and may hand no string to the HTML parser.
constexpr std::string_view kFixedHeaders =
    "Connection: close\r\n"
    "Cache-Control: no-store\r\n"
    "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'; require-trusted-types-for 'script'\r\n"
    "Cross-Origin-Resource-Policy: same-origin\r\n"
    "Referrer-Policy: no-referrer\r\n"
    "X-Content-Type-Options: nosniff\r\n";

std::string head_of(unsigned status, std::string_view type) {
  return fmt::format("HTTP/1.1 {} {}\r\n{}Content-Type: {}; charset=utf-8\r\n", status,
                     std::string(http::obsolete_reason(http::int_to_status(status))), kFixedHeaders,
                     type);
}

std::string form_decoded(std::string_view text) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '%') {
      bytes += text[at] == '+' ? ' ' : text[at];
      continue;
    }
    const std::string_view digits = text.substr(at + 1, 2);
    std::uint8_t byte = 0;
    if (std::from_chars(digits.begin(), digits.end(), byte, 16).ptr - digits.begin() != 2)
      throw Refusal{400, "a % in the URL has no two hexadecimal digits"};
    bytes += static_cast<char>(byte);
    at += 2;
  }
  return bytes;
}

HttpRequest request_of(const http::request<http::empty_body>& message) {
  if (message.method() != http::verb::get) throw Refusal{405, "this server only reads, by GET"};
  const std::string target(message.target());
  const std::size_t mark = std::min(target.find('?'), target.size());
  HttpRequest request{
      message.count(http::field::host) == 1 ? std::string(message[http::field::host]) : "",
      target.substr(0, mark)};
  for (std::size_t begin = mark + 1, end = 0; begin < target.size(); begin = end + 1) {
    end = std::min(target.find('&', begin), target.size());
    const std::string_view pair = std::string_view(target).substr(begin, end - begin);
    const std::size_t equals = std::min(pair.find('='), pair.size());
    const std::string value = form_decoded(pair.substr(std::min(equals + 1, pair.size())));
    if (!pair.empty() &&
        !request.parameters.emplace(form_decoded(pair.substr(0, equals)), value).second)
      throw Refusal{400, "a parameter is given twice"};
  }
  return request;
}

}  // namespace

std::optional<std::string> HttpRequest::find(const std::string& key) const {
  if (const auto plain = parameters.find(key); plain != parameters.end()) return plain->second;
  const auto encoded = parameters.find(key + "_base64");
  if (encoded == parameters.end()) return std::nullopt;
  std::optional<std::string> bytes = from_base64(encoded->second);
  if (!bytes) throw Refusal{400, key + "_base64 is not base64"};
  return bytes;
}

Exchange::Exchange(int socket) : socket_(socket) {
  const timeval patience{.tv_sec = 10};
  setsockopt(socket_, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
}

Exchange::~Exchange() { close(socket_); }

std::optional<HttpRequest> Exchange::read() {
  http::request_parser<http::empty_body> parser;
  parser.header_limit(kLongestRequest);
  std::string pending;
  for (std::array<char, 4096> piece{}; !parser.is_header_done();) {
    const ssize_t got = recv(socket_, piece.data(), piece.size(), 0);
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) return std::nullopt;
    pending.append(piece.data(), static_cast<std::size_t>(got));
    boost::beast::error_code fault;
    pending.erase(0, parser.put(boost::asio::const_buffer(pending.data(), pending.size()), fault));
    if (fault == http::error::header_limit) throw Refusal{431, "a request has at most 32 KiB"};
    if (fault && fault != http::error::need_more)
      throw Refusal{400, "not HTTP: " + fault.message()};
  }
  stage_ = Stage::kAnswering;
  HttpRequest request = request_of(parser.get());
  if (!parser.is_done()) throw Refusal{413, "a request has no body"};
  return request;
}

bool Exchange::send(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t sent = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(sent, 0)));
  }
  return true;
}

void Exchange::respond(unsigned status, std::string_view type, std::string_view body) {
  std::ignore =
      send(fmt::format("{}Content-Length: {}\r\n\r\n{}", head_of(status, type), body.size(), body));
}

bool Exchange::stream(std::string_view lines) {
  const bool is_first = stage_.exchange(Stage::kStreaming) != Stage::kStreaming;
  return (!is_first || send(head_of(200, "application/x-ndjson") + "\r\n")) && send(lines);
}

// Closing with unread bytes would reset the connection, and could take the response with it.
void Exchange::finish() {
  shutdown(socket_, SHUT_WR);
  stage_ = Stage::kReading;
  for (std::array<char, 4096> rest{}; recv(socket_, rest.data(), rest.size(), 0) > 0;) {
  }
  stage_ = Stage::kDone;
}

void Exchange::cut_off() {
  request_stop();
  shutdown(socket_, SHUT_RDWR);
}

}  // namespace sufx::cli
