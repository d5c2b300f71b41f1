#include "decode/decode.h"
#include "scan/queries.h"
#include "scan/scan.h"

// The questions and their answers are PathQuestion and PathAnswer in types/locate-binding.d.ts.
namespace win_disks {
namespace {

OpenDevice openFile(Probe& probe, const std::wstring& path) {
  return openDevice(probe, "openFile", path, 0, FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT);
}

OpenDevice openWithoutLinks(Probe& probe, const std::wstring& ntPath) {
  return openBy(probe, "openFile", "NtOpenFile", [&] { return new Device(Device::openWithoutLinks(ntPath)); });
}

// Each of these gives null after one failed call.
Json finalNameOf(Probe& probe, const OpenDevice& file) {
  if (!file) return Json();
  const auto name = probe.perform("finalName", "GetFinalPathNameByHandleW", [&] { return file->finalName(); });
  return name ? Json::object({{"finalName", *name}}) : Json();
}

Json linkAt(Probe& probe, const std::wstring& path) {
  const auto isLink = probe.perform("fileAttributes", "GetFileAttributesW", [&] { return isReparsePoint(path); });
  if (!isLink) return Json();
  if (!*isLink) return Json::object({{"link", Json()}});
  const OpenDevice file = openFile(probe, path);
  if (!file) return Json();
  const auto link = probe.perform("link", "FSCTL_GET_REPARSE_POINT", [&] {
    return decode::link(file->query(FSCTL_GET_REPARSE_POINT, MAXIMUM_REPARSE_DATA_BUFFER_SIZE));
  });
  return link ? Json::object({{"link", *link}}) : Json();
}

Json answer(Probe& probe, std::wstring_view question, const std::wstring& path) {
  if (question == L"link") return linkAt(probe, path);
  return finalNameOf(probe, question == L"linkless" ? openWithoutLinks(probe, path) : openFile(probe, path));
}

}  // namespace

// One probe, keyed by the volume, so that a hung file system strands one thread however many paths are tried.
void startPathReads(Request& request, const std::wstring& volumeRoot, std::vector<std::wstring> questions,
                    std::vector<std::wstring> paths) {
  request.start("paths", volumeRoot, {}, [questions = std::move(questions), paths = std::move(paths)](Probe& probe) {
    for (size_t index = 0; index < paths.size(); ++index) {
      probe.note(std::to_string(index).c_str(), answer(probe, questions.at(index), paths[index]));
    }
  });
}

}  // namespace win_disks
