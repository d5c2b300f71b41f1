#include "actions/actions.h"

#include "binding/requests.h"

namespace win_disks {
namespace {

std::function<void(Probe&)> stepsFor(const Napi::Object& request, const std::wstring& target) {
  const std::string kind = request.Get("kind").As<Napi::String>();
  const auto on = [&](auto action, auto... details) {
    return [=](Probe& probe) { action(probe, target, details...); };
  };
  if (kind == "removeDevice") return on(actions::removeDevice);
  if (kind == "disableDevice") return on(actions::disableDevice);
  if (kind == "enableDevice") return on(actions::enableDevice);
  if (kind == "ejectMedium") return on(actions::ejectMedium, textsFrom(request.Get("volumes")));
  if (kind == "addMountPoint") return on(actions::addMountPoint, textFrom(request.Get("volume")));
  if (kind == "removeMountPoint") return on(actions::removeMountPoint);
  throw Napi::TypeError::New(request.Env(), "Unknown action");
}

Napi::Value act(const Napi::CallbackInfo& info) {
  const auto request = info[0].As<Napi::Object>();
  const std::wstring target = textFrom(request.Get("target"));
  return startJob(info, [&](Job& job) { job.start("action", target, {}, stepsFor(request, target)); });
}

}  // namespace

void exportActions(Napi::Object exports) { exports["act"] = Napi::Function::New<act>(exports.Env()); }

}  // namespace win_disks
