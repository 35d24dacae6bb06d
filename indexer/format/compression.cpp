#include "indexer/format/compression.h"

#define ZSTD_STATIC_LINKING_ONLY  // For the name of one parameter, which may be refused.
#include <zstd.h>
#include <zstd_errors.h>

#include <memory>
#include <new>

#include "indexer/base/error.h"

namespace sufx {
namespace {

/// A context is costly to make, so each thread keeps one.
template <class Context, Context* (*create)(), std::size_t (*destroy)(Context*)>
Context* context_of_thread() {
  thread_local std::unique_ptr<Context, decltype(destroy)> context(nullptr, destroy);
  if (!context) context.reset(create());
  if (!context) throw std::bad_alloc();
  return context.get();
}

// Our CRC has covered the frame, and zstd's checksum would add a twelfth to the time.
ZSTD_DCtx* create_trusting_context() {
  ZSTD_DCtx* const context = ZSTD_createDCtx();
  if (context != nullptr)
    ZSTD_DCtx_setParameter(context, ZSTD_d_forceIgnoreChecksum, ZSTD_d_ignoreChecksum);
  return context;
}

bool failed(std::size_t result) {
  if (ZSTD_getErrorCode(result) == ZSTD_error_memory_allocation) throw std::bad_alloc();
  return ZSTD_isError(result) != 0;
}

}  // namespace

std::string compress(std::string_view bytes, Content content) {
  ZSTD_CCtx* const context = context_of_thread<ZSTD_CCtx, ZSTD_createCCtx, ZSTD_freeCCtx>();
  ZSTD_CCtx_reset(context, ZSTD_reset_session_and_parameters);
  // Unpacking takes its time by the number of matches, so text is given fewer and longer ones.
  ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, content == Content::kText ? 6 : 3);
  if (content == Content::kText) ZSTD_CCtx_setParameter(context, ZSTD_c_minMatch, 6);
  // sufx verifies its own checksums. zstd's checksum lets `zstd -d` detect damaged text too.
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, content == Content::kText ? 1 : 0);
  std::string frame(ZSTD_compressBound(bytes.size()), '\0');
  const std::size_t size =
      ZSTD_compress2(context, frame.data(), frame.size(), bytes.data(), bytes.size());
  if (failed(size))
    throw Error(Error::Kind::kSystem, std::string("cannot compress: ") + ZSTD_getErrorName(size));
  frame.resize(size);
  return frame;
}

std::string decompress(std::string_view frame, std::size_t limit, std::string_view path) {
  const unsigned long long size = ZSTD_getFrameContentSize(frame.data(), frame.size());
  if (size > limit) throw damage_error(path, "a compressed block has an impossible size");
  std::string bytes(size, '\0');
  const std::size_t written =
      ZSTD_decompressDCtx(context_of_thread<ZSTD_DCtx, create_trusting_context, ZSTD_freeDCtx>(),
                          bytes.data(), bytes.size(), frame.data(), frame.size());
  if (failed(written) || written != size) {
    throw damage_error(path, "a compressed block does not unpack");
  }
  return bytes;
}

}  // namespace sufx
