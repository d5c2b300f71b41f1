#include "binding/callback.h"

#include <utility>

namespace win_disks {

std::shared_ptr<Doorbell> Doorbell::create(const Napi::Function& function) {
  const Napi::Env env = function.Env();
  const auto doorbell = std::make_shared<Doorbell>();
  auto owner = std::make_unique<std::shared_ptr<Doorbell>>(doorbell);
  // Node frees the function when its environment ends, whoever still holds it. This runs just before.
  const auto forget = [](napi_env, void* data, void*) {
    const std::unique_ptr<std::shared_ptr<Doorbell>> ended(static_cast<std::shared_ptr<Doorbell>*>(data));
    std::lock_guard lock((*ended)->mutex_);
    (*ended)->function_ = nullptr;
  };
  constexpr size_t kQueuedRings = 1;
  const napi_status status =
      napi_create_threadsafe_function(env, function, nullptr, Napi::String::New(env, "win-disks"), kQueuedRings, 1,
                                      owner.get(), forget, nullptr, nullptr, &doorbell->function_);
  if (status != napi_ok) throw Napi::Error::New(env);
  static_cast<void>(owner.release());
  napi_unref_threadsafe_function(env, doorbell->function_);
  return doorbell;
}

void Doorbell::ring() {
  std::lock_guard lock(mutex_);
  if (function_ && napi_call_threadsafe_function(function_, nullptr, napi_tsfn_nonblocking) == napi_closing) {
    function_ = nullptr;
  }
}

void Doorbell::close() {
  std::lock_guard lock(mutex_);
  if (function_) napi_release_threadsafe_function(std::exchange(function_, nullptr), napi_tsfn_release);
}

}  // namespace win_disks
