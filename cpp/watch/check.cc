#include "scan/queries.h"
#include "watch/watch.h"
#include "win32/system.h"

namespace win_disks {
namespace {

void askLists(Probe& probe, bool hiddenDisks) {
  std::vector<std::wstring> paths;
  for (const InterfaceClass kind : {InterfaceClass::kDisk, InterfaceClass::kOptical, InterfaceClass::kHiddenDisk}) {
    if (kind == InterfaceClass::kHiddenDisk && !hiddenDisks) continue;
    const auto entries = learnInterfaces(probe, kind);
    if (!entries) return;
    for (const DeviceInterface& entry : *entries) paths.push_back(entry.path);
  }
  const auto volumes = learnVolumeGuids(probe);
  if (!volumes) return;
  for (const VolumeName& volume : *volumes) startMountPointsProbe(probe.request(), volume.path);
  probe.note("disks", paths);
  probe.note("volumes", *volumes);
  probe.ask("pageFiles", "NtQuerySystemInformation", pageFiles);
}

void askDiskNumber(Probe& probe, const Device& disk) { askNumber(probe, disk, false); }

void askMediaChanges(Probe& probe, const Device& drive) {
  probe.ask("mediaChanges", "IOCTL_STORAGE_CHECK_VERIFY2", [&] {
    const Bytes count = drive.query(IOCTL_STORAGE_CHECK_VERIFY2, sizeof(ULONG));
    return count.empty() ? Json() : Json(Reply(count).read<ULONG>());
  });
}

template <auto ask>
void openAndAsk(Probe& probe, const std::wstring& path) {
  if (const OpenDevice device = openForQueries(probe, withoutLastBackslash(path))) ask(probe, *device);
}

struct Question {
  const char* fact;
  void (*ask)(Probe&, const std::wstring& path);
};

constexpr Question kQuestions[] = {
    {"number", openAndAsk<askDiskNumber>},
    {"layout", openAndAsk<askLayout>},
    {"attributes", openAndAsk<askAttributes>},
    {"isAsleep", openAndAsk<askIfAsleep>},
    {"mediaChanges", openAndAsk<askMediaChanges>},
    {"extents", openAndAsk<askExtents>},
    {"isOffline", askIfOffline},
    {"fileSystem", [](Probe& probe, const std::wstring& root) { askFileSystem(probe, root); }},
    {"space", [](Probe& probe, const std::wstring& root) { askSpace(probe, root); }},
};

}  // namespace

void startCheck(Request& request, const CheckRequest& wanted) {
  if (wanted.letters) request.start("letters", L"", {}, askLetters);
  if (wanted.lists)
    request.start("lists", L"", {}, [hidden = wanted.hiddenDisks](Probe& probe) { askLists(probe, hidden); });
  for (const Question& question : kQuestions) {
    for (const std::wstring& path : wanted.devicesToAsk(question.fact)) {
      request.start(question.fact, path, {{"path", path}},
                    [path, &question](Probe& probe) { question.ask(probe, path); });
    }
  }
}

}  // namespace win_disks
