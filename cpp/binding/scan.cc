#include "scan/scan.h"

#include "binding/binding.h"

namespace win_disks {
namespace {

SharedWanted wantedFrom(const Napi::Value& fields) {
  const auto has = [&](const char* name) { return flagFrom(fields, name); };
  return std::make_shared<WantedFacts>(WantedFacts{.disks = has("disks"),
                                                   .optical = has("optical"),
                                                   .looseVolumes = has("looseVolumes"),
                                                   .network = has("network"),
                                                   .identity = has("identity"),
                                                   .health = has("health"),
                                                   .adapter = has("adapter"),
                                                   .diskExtents = has("diskExtents"),
                                                   .knownFolders = has("knownFolders"),
                                                   .isPartial = has("silence")});
}

Napi::Value scan(const Napi::CallbackInfo& info) {
  const SharedWanted wanted = wantedFrom(info[0]);
  return startRequest(info, [&](Request& request) {
    startDiskScan(request, wanted);
    startVolumeScan(request, wanted);
    if (!wanted->isPartial) return;
    request.settleAfter(std::chrono::milliseconds(info[0].As<Napi::Object>().Get("silence").ToNumber().Int64Value()));
  });
}

void addVolume(const Napi::CallbackInfo& info) {
  startUnlistedVolume(requestFrom(info), wantedFrom(info[1]), stringFrom(info[2]), stringFrom(info[3]));
}

Napi::Value readLink(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  return startRequest(info, [&](Request& request) {
    startLinkRead(request, stringFrom(fields.Get("root")), stringFrom(fields.Get("path")));
  });
}

}  // namespace

void exportScan(Napi::Object exports) {
  exports["scan"] = Napi::Function::New<scan>(exports.Env());
  exports["addVolume"] = Napi::Function::New<addVolume>(exports.Env());
  exports["readLink"] = Napi::Function::New<readLink>(exports.Env());
}

}  // namespace win_disks
