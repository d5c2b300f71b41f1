#include "decode/decode.h"
#include "scan/queries.h"
#include "scan/scan.h"

// These probes are keyed by volume, not path, so that a hung file system strands one thread however many paths are
// tried. None follows a link, which could lead to a server.
namespace win_disks {
namespace {

OpenDevice openFile(Probe& probe, const std::wstring& path) {
  return openDevice(probe, "openFile", path, 0, FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT);
}

void askFinalName(Probe& probe, const OpenDevice& file) {
  if (!file) return;
  const auto name = probe.perform("finalName", "GetFinalPathNameByHandleW", [&] { return file->finalName(); });
  if (name) probe.note("finalName", *name);
}

}  // namespace

void startLinkRead(Request& request, const std::wstring& volumeRoot, const std::wstring& path) {
  request.start("link", volumeRoot, {}, [path](Probe& probe) {
    const auto isLink = probe.perform("fileAttributes", "GetFileAttributesW", [&] { return isReparsePoint(path); });
    if (!isLink) return;
    if (!*isLink) return probe.note("link", Json());
    const OpenDevice file = openFile(probe, path);
    if (!file) return;
    const auto link = probe.perform("link", "FSCTL_GET_REPARSE_POINT", [&] {
      return decode::link(file->query(FSCTL_GET_REPARSE_POINT, MAXIMUM_REPARSE_DATA_BUFFER_SIZE));
    });
    if (link) probe.note("link", *link);
  });
}

void startFinalNameRead(Request& request, const std::wstring& volumeRoot, const std::wstring& path) {
  request.start("finalName", volumeRoot, {}, [path](Probe& probe) { askFinalName(probe, openFile(probe, path)); });
}

void startLinklessRead(Request& request, const std::wstring& volumeRoot, const std::wstring& ntPath) {
  request.start("finalName", volumeRoot, {}, [ntPath](Probe& probe) {
    askFinalName(probe,
                 openBy(probe, "openFile", "NtOpenFile", [&] { return new Device(Device::openWithoutLinks(ntPath)); }));
  });
}

}  // namespace win_disks
