#include "actions/actions.h"

#include "actions/disk_lock.h"
#include "binding/binding.h"
#include "support/held_disks.h"

namespace win_disks {
namespace {

using SharedLock = std::shared_ptr<actions::DiskLock>;

actions::Seen seenFrom(const Napi::Object& fields) {
  const auto textOf = [](const Napi::Object& from, const char* name) {
    const Napi::Value value = from.Get(name);
    return value.IsString() ? value.As<Napi::String>().Utf8Value() : std::string();
  };
  actions::Seen seen;
  if (const Napi::Value value = fields.Get("disk"); value.IsObject()) {
    const auto disk = value.As<Napi::Object>();
    seen.diskPath = stringFrom(disk.Get("path"));
    seen.isOptical = flagFrom(disk, "isOptical");
    seen.number = textOf(disk, "number");
    seen.descriptor = textOf(disk, "descriptor");
    seen.geometry = textOf(disk, "geometry");
    seen.layout = textOf(disk, "layout");
  }
  const auto volumes = fields.Get("volumes").As<Napi::Array>();
  for (uint32_t index = 0; index < volumes.Length(); ++index) {
    const auto volume = volumes.Get(index).As<Napi::Object>();
    seen.volumes.push_back({stringFrom(volume.Get("path")), textOf(volume, "extents"), textOf(volume, "serial")});
  }
  return seen;
}

SharedLock lockFrom(const Napi::Value& value) { return *value.As<Napi::External<SharedLock>>().Data(); }

Steps stepsFor(const Napi::Object& fields, const std::wstring& target) {
  const std::string kind = fields.Get("kind").As<Napi::String>();
  const auto bind = [](auto action, auto... details) { return [=](Probe& probe) { action(probe, details...); }; };
  if (kind == "enableDevice") return bind(actions::enableDevice, target);
  const actions::Seen seen = seenFrom(fields.Get("seen").As<Napi::Object>());
  if (kind == "confirm") return bind(actions::isUnchanged, seen);
  if (kind == "removeDevice") return bind(actions::removeDevice, target, seen);
  if (kind == "disableDevice") return bind(actions::disableDevice, target, seen);
  if (kind == "ejectMedium") return bind(actions::ejectMedium, seen);
  if (kind == "addMountPoint") return bind(actions::addMountPoint, target, seen);
  if (kind == "removeMountPoint")
    return bind(actions::removeMountPoint, target, stringFrom(fields.Get("listedAs")), seen);
  if (kind == "lockDisk") {
    const auto number = seen.isOptical ? std::nullopt : std::optional(fields.Get("number").ToNumber().Uint32Value());
    return [lock = lockFrom(fields.Get("lock")), number, seen](Probe& probe) { lock->take(probe, number, seen); };
  }
  throw Napi::TypeError::New(fields.Env(), "Unknown action");
}

Napi::Value act(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  const std::wstring target = stringFrom(fields.Get("target"));
  return startRequest(info, [&](Request& request) { request.start("action", target, {}, stepsFor(fields, target)); });
}

// The finalizer also runs when a Worker ends.
Napi::Value newLock(const Napi::CallbackInfo& info) {
  return Napi::External<SharedLock>::New(info.Env(), new SharedLock(std::make_shared<actions::DiskLock>()),
                                         [](Napi::Env, SharedLock* lock) {
                                           (*lock)->releaseUnattended();
                                           delete lock;
                                         });
}

Napi::Value releaseLock(const Napi::CallbackInfo& info) {
  return startRequest(info, [&](Request& request) { lockFrom(info[0])->startRelease(request); });
}

Napi::Value heldDisks(const Napi::CallbackInfo& info) {
  auto numbers = Napi::Array::New(info.Env());
  for (const uint32_t number : HeldDisks::instance().all()) numbers.Set(numbers.Length(), number);
  return numbers;
}

}  // namespace

void exportActions(Napi::Object exports) {
  exports["act"] = Napi::Function::New<act>(exports.Env());
  exports["newLock"] = Napi::Function::New<newLock>(exports.Env());
  exports["releaseLock"] = Napi::Function::New<releaseLock>(exports.Env());
  exports["heldDisks"] = Napi::Function::New<heldDisks>(exports.Env());
}

}  // namespace win_disks
