#include "binding/binding.h"

#include <utility>

namespace win_disks {

std::shared_ptr<Callback> Callback::create(const Napi::Function& function) {
  const Napi::Env env = function.Env();
  const auto callback = std::make_shared<Callback>();
  auto owner = std::make_unique<std::shared_ptr<Callback>>(callback);
  // Node frees the function when its environment ends, whoever still holds it. This runs just before.
  const auto forget = [](napi_env, void* data, void*) {
    const std::unique_ptr<std::shared_ptr<Callback>> ended(static_cast<std::shared_ptr<Callback>*>(data));
    std::lock_guard lock((*ended)->mutex_);
    (*ended)->function_ = nullptr;
  };
  constexpr size_t kQueuedCalls = 1;
  const napi_status status =
      napi_create_threadsafe_function(env, function, nullptr, Napi::String::New(env, "win-disks"), kQueuedCalls, 1,
                                      owner.get(), forget, nullptr, nullptr, &callback->function_);
  if (status != napi_ok) throw Napi::Error::New(env);
  static_cast<void>(owner.release());
  napi_unref_threadsafe_function(env, callback->function_);
  return callback;
}

void Callback::call() {
  std::lock_guard lock(mutex_);
  if (function_ && napi_call_threadsafe_function(function_, nullptr, napi_tsfn_nonblocking) == napi_closing) {
    function_ = nullptr;
  }
}

void Callback::close() {
  std::lock_guard lock(mutex_);
  if (function_) napi_release_threadsafe_function(std::exchange(function_, nullptr), napi_tsfn_release);
}

}  // namespace win_disks
