#include "actions/actions.h"

#include "binding/binding.h"

namespace win_disks {
namespace {

Steps stepsFor(const Napi::Object& fields, const std::wstring& target) {
  const std::string kind = fields.Get("kind").As<Napi::String>();
  const auto on = [&](auto action, auto... details) {
    return [=](Probe& probe) { action(probe, target, details...); };
  };
  if (kind == "removeDevice") return on(actions::removeDevice);
  if (kind == "disableDevice") return on(actions::disableDevice);
  if (kind == "enableDevice") return on(actions::enableDevice);
  if (kind == "ejectMedium") return on(actions::ejectMedium, stringsFrom(fields.Get("volumes")));
  if (kind == "addMountPoint") return on(actions::addMountPoint, stringFrom(fields.Get("volume")));
  if (kind == "removeMountPoint") return on(actions::removeMountPoint);
  throw Napi::TypeError::New(fields.Env(), "Unknown action");
}

Napi::Value act(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  const std::wstring target = stringFrom(fields.Get("target"));
  return startRequest(info, [&](Request& request) { request.start("action", target, {}, stepsFor(fields, target)); });
}

}  // namespace

void exportActions(Napi::Object exports) { exports["act"] = Napi::Function::New<act>(exports.Env()); }

}  // namespace win_disks
