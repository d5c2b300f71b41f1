#include "win32/grow.h"

#include <algorithm>
#include <utility>

#include "support/limits.h"

namespace win_disks {
namespace {

bool meansShortBuffer(DWORD error) {
  return error == ERROR_INSUFFICIENT_BUFFER || error == ERROR_MORE_DATA || error == ERROR_BAD_LENGTH ||
         error == ERROR_FILENAME_EXCED_RANGE;
}

}  // namespace

Bytes growAndRetry(size_t firstBytes, const std::function<Attempt(Bytes& buffer)>& fill) {
  bool sawMediaChange = false;
  for (uint64_t size = firstBytes;;) {
    Bytes buffer(static_cast<size_t>(size));
    const Attempt attempt = fill(buffer);
    if (attempt.error == ERROR_SUCCESS) {
      if (attempt.bytes > size) rejectReply("it claims more bytes than its buffer holds");
      buffer.resize(static_cast<size_t>(attempt.bytes));
      return buffer;
    }
    // A drive reports a swapped medium once, to whichever call comes first.
    if (attempt.error == ERROR_MEDIA_CHANGED && !std::exchange(sawMediaChange, true)) continue;
    if (!meansShortBuffer(attempt.error)) throw Failure{.win32 = attempt.error};
    if (size >= limits::kReplyBytes || attempt.bytes > limits::kReplyBytes) rejectReply("it grows past 16 MiB");
    size = std::min<uint64_t>(std::max(size * 2, attempt.bytes), limits::kReplyBytes);
  }
}

}  // namespace win_disks
