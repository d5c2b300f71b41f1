#include "scan/queries.h"
#include "watch/watch.h"

namespace win_disks {
namespace {

void checkLists(Probe& probe, bool hiddenDisks) {
  std::vector<std::wstring> paths;
  for (const InterfaceClass kind : {InterfaceClass::kDisk, InterfaceClass::kOptical, InterfaceClass::kHiddenDisk}) {
    if (kind == InterfaceClass::kHiddenDisk && !hiddenDisks) continue;
    const auto entries = learnInterfaces(probe, kind);
    if (!entries) return;
    for (const DeviceInterface& entry : *entries) paths.push_back(entry.path);
  }
  const auto volumes = learnVolumeGuids(probe);
  if (!volumes) return;
  for (const VolumeName& volume : *volumes) {
    paths.push_back(volume.path);
    startMountPointsProbe(probe.request(), volume.path);
  }
  probe.note("devices", paths);
}

void checkMedium(Probe& probe, const std::wstring& path) {
  const auto device = openForQueries(probe, path);
  if (!device) return;
  probe.ask("mediaChanges", "IOCTL_STORAGE_CHECK_VERIFY2", [&] {
    const Bytes count = device->query(IOCTL_STORAGE_CHECK_VERIFY2, sizeof(ULONG));
    return count.empty() ? Json() : Json(Reply(count).read<ULONG>());
  });
}

void checkAttributes(Probe& probe, const std::wstring& path) {
  if (const OpenDevice disk = openForQueries(probe, path)) askAttributes(probe, *disk);
}

}  // namespace

void startCheck(Request& request, const CheckRequest& wanted) {
  request.start("letters", L"", {{"lateAnswers", PendingCalls::instance().lateAnswers()}}, askLetters);
  if (wanted.lists)
    request.start("lists", L"", {}, [hidden = wanted.hiddenDisks](Probe& probe) { checkLists(probe, hidden); });
  using Check = void (*)(Probe&, const std::wstring&);
  const auto startEach = [&](const char* type, const std::vector<std::wstring>& paths, Check check) {
    for (const std::wstring& path : paths) {
      request.start(type, path, {{"path", path}}, [path, check](Probe& probe) { check(probe, path); });
    }
  };
  startEach("medium", wanted.media, checkMedium);
  startEach("attributes", wanted.attributes, checkAttributes);
  startEach("offline", wanted.offline, askIfOffline);
  startEach("fileSystem", wanted.fileSystems,
            [](Probe& probe, const std::wstring& root) { askFileSystem(probe, root); });
  startEach("space", wanted.space, askSpace);
}

}  // namespace win_disks
