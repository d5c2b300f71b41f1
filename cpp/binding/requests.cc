#include "binding/binding.h"

namespace win_disks {
namespace {

// Stopping frees the request at once, without waiting for the garbage collector. The destructor is for a Worker that
// ends in the middle of one.
struct RequestHandle {
  std::shared_ptr<Request> request;
  std::shared_ptr<Callback> callback;

  ~RequestHandle() { stop(false); }

  void stop(bool timedOut) {
    if (callback) callback->close();
    if (request) request->stop(timedOut);
    callback.reset();
    request.reset();
  }
};

RequestHandle& handleFrom(const Napi::CallbackInfo& info) {
  return *info[0].As<Napi::External<RequestHandle>>().Data();
}

Napi::Value read(const Napi::CallbackInfo& info) {
  const std::string json = requestFrom(info).read();
  napi_value text = nullptr;
  if (napi_create_string_latin1(info.Env(), json.data(), json.size(), &text) != napi_ok) {
    throw Napi::Error::New(info.Env());
  }
  return {info.Env(), text};
}

Napi::Value wait(const Napi::CallbackInfo& info) { return Napi::Boolean::New(info.Env(), requestFrom(info).wait()); }

void resume(const Napi::CallbackInfo& info) {
  for (const std::wstring& device : stringsFrom(info[1])) requestFrom(info).resume(device);
}

void stop(const Napi::CallbackInfo& info) { handleFrom(info).stop(info[1].ToBoolean().Value()); }

}  // namespace

Request& requestFrom(const Napi::CallbackInfo& info) {
  const auto& request = handleFrom(info).request;
  if (!request) throw Napi::Error::New(info.Env(), "The request has been stopped");
  return *request;
}

Napi::Value startRequest(const Napi::CallbackInfo& info, const std::function<void(Request&)>& begin) {
  const std::chrono::milliseconds timeout(info[1].As<Napi::Number>().Int64Value());
  auto handle = std::make_unique<RequestHandle>();
  if (info[2].IsFunction()) handle->callback = Callback::create(info[2].As<Napi::Function>());
  handle->request = std::make_shared<Request>(timeout, [callback = handle->callback] {
    if (callback) callback->call();
  });
  begin(*handle->request);
  handle->request->launch();
  const auto external = Napi::External<RequestHandle>::New(info.Env(), handle.get(),
                                                           [](Napi::Env, RequestHandle* ended) { delete ended; });
  static_cast<void>(handle.release());
  return external;
}

void exportRequests(Napi::Object exports) {
  exports["read"] = Napi::Function::New<read>(exports.Env());
  exports["wait"] = Napi::Function::New<wait>(exports.Env());
  exports["resume"] = Napi::Function::New<resume>(exports.Env());
  exports["stop"] = Napi::Function::New<stop>(exports.Env());
}

}  // namespace win_disks
