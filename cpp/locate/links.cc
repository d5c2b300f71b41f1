#include "decode/decode.h"
#include "scan/queries.h"
#include "scan/scan.h"

namespace win_disks {

void startLinkRead(Request& request, const std::wstring& volumeRoot, const std::wstring& path) {
  // Keyed by volume, not path, so that a hung file system strands one thread however many paths are tried.
  request.start("link", volumeRoot, {}, [path](Probe& probe) {
    const auto file = probe.perform("openFile", "CreateFileW", [&] {
      return Device(path, 0, FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT);
    });
    if (!file) return;
    const auto link = probe.perform("link", "FSCTL_GET_REPARSE_POINT", [&] {
      return decode::link(file->query(FSCTL_GET_REPARSE_POINT, MAXIMUM_REPARSE_DATA_BUFFER_SIZE));
    });
    if (link) probe.note("link", *link);
  });
}

}  // namespace win_disks
