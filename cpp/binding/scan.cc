#include "scan/scan.h"

#include "binding/binding.h"

namespace win_disks {
namespace {

SharedScan scanFrom(const Napi::Value& fields) {
  const auto has = [&](const char* name) { return flagFrom(fields, name); };
  const auto scan = std::make_shared<Scan>();
  scan->wanted = {.disks = has("disks"),
                  .optical = has("optical"),
                  .hiddenDisks = has("hiddenDisks"),
                  .looseVolumes = has("looseVolumes"),
                  .network = has("network"),
                  .identity = has("identity"),
                  .health = has("health"),
                  .details = has("details"),
                  .counters = has("counters"),
                  .adapter = has("adapter"),
                  .diskExtents = has("diskExtents"),
                  .knownFolders = has("knownFolders"),
                  .elevation = has("elevation"),
                  .isPartial = has("silence"),
                  .nodes = {.hardwareIds = has("hardwareIds"), .wholeChain = has("wholeChains")},
                  .leaveAsleep = stringsFrom(fields.As<Napi::Object>().Get("leaveAsleep"))};
  return scan;
}

Napi::Value scan(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  const SharedScan scan = scanFrom(fields);
  return startRequest(info, [&](Request& request) {
    if (flagFrom(fields, "trace")) request.keepTrace();
    if (flagFrom(fields, "only")) request.limitTo(stringsFrom(fields.Get("only")));
    startDiskScan(request, scan);
    startVolumeScan(request, scan);
    if (scan->wanted.isPartial)
      request.settleAfter(std::chrono::milliseconds(fields.Get("silence").ToNumber().Int64Value()));
  });
}

void addVolume(const Napi::CallbackInfo& info) {
  startUnlistedVolume(requestFrom(info), scanFrom(info[1]), stringFrom(info[2]), stringFrom(info[3]));
}

Napi::Value readCounters(const Napi::CallbackInfo& info) { return startRequest(info, startCounterRead); }

Napi::Value readPaths(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  return startRequest(info, [&](Request& request) {
    startPathReads(request, stringFrom(fields.Get("root")), stringsFrom(fields.Get("questions")),
                   stringsFrom(fields.Get("paths")));
  });
}

}  // namespace

void exportScan(Napi::Object exports) {
  exports["scan"] = Napi::Function::New<scan>(exports.Env());
  exports["addVolume"] = Napi::Function::New<addVolume>(exports.Env());
  exports["readPaths"] = Napi::Function::New<readPaths>(exports.Env());
  exports["readCounters"] = Napi::Function::New<readCounters>(exports.Env());
}

}  // namespace win_disks
