#include "scan/scan.h"

#include "binding/requests.h"

namespace win_disks {
namespace {

Napi::Value scan(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  const auto request = std::make_shared<ScanRequest>();
  request->disks = flagFrom(fields, "disks");
  request->optical = flagFrom(fields, "optical");
  request->looseVolumes = flagFrom(fields, "looseVolumes");
  request->media = flagFrom(fields, "media");
  request->network = flagFrom(fields, "network");
  request->health = flagFrom(fields, "health");
  request->drivelist = flagFrom(fields, "drivelist");
  request->shares = textsFrom(fields.Get("shares"));
  if (const Napi::Value only = fields.Get("only"); !only.IsUndefined()) {
    const auto paths = textsFrom(only);
    request->only.emplace(paths.begin(), paths.end());
  }
  return startJob(info, [&](Job& job) {
    startDiskScan(job, request);
    startVolumeScan(job, request);
  });
}

Napi::Value readLink(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  return startJob(info,
                  [&](Job& job) { startLinkRead(job, textFrom(fields.Get("root")), textFrom(fields.Get("path"))); });
}

}  // namespace

void exportScan(Napi::Object exports) {
  exports["scan"] = Napi::Function::New<scan>(exports.Env());
  exports["readLink"] = Napi::Function::New<readLink>(exports.Env());
}

}  // namespace win_disks
