#include "watch/watch.h"
#include "binding/binding.h"
#include "runtime/pool.h"

namespace win_disks {
namespace {

// The destructor also runs when a Worker ends with its watcher open.
struct SubscriptionHandle {
  SubscriptionHandle(const Napi::Function& onChange, bool hiddenDisks)
      : callback(Callback::create(onChange)),
        subscription(std::make_shared<Subscription>([callback = callback] { callback->call(); }, hiddenDisks)) {}

  ~SubscriptionHandle() {
    callback->close();
    if (!isClosed) Pool::instance().submit([ended = subscription] { ended->close(); });
  }

  const std::shared_ptr<Callback> callback;
  const std::shared_ptr<Subscription> subscription;
  bool isClosed = false;
};

SubscriptionHandle& handleFrom(const Napi::Value& value) {
  return *value.As<Napi::External<SubscriptionHandle>>().Data();
}

Napi::Value subscribe(const Napi::CallbackInfo& info) {
  auto* handle = new SubscriptionHandle(info[0].As<Napi::Function>(), info[1].ToBoolean().Value());
  return Napi::External<SubscriptionHandle>::New(info.Env(), handle,
                                                 [](Napi::Env, SubscriptionHandle* ended) { delete ended; });
}

Napi::Value listen(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  Subscription& subscription = *handleFrom(fields.Get("subscription")).subscription;
  return startRequest(
      info, [&](Request& request) { subscription.startListening(request, stringsFrom(fields.Get("paths"))); });
}

Napi::Value takeDepartures(const Napi::CallbackInfo& info) {
  auto paths = Napi::Array::New(info.Env());
  for (const std::wstring& path : handleFrom(info[0]).subscription->takeDepartures())
    paths.Set(paths.Length(), std::u16string(path.begin(), path.end()));
  return paths;
}

Napi::Value unsubscribe(const Napi::CallbackInfo& info) {
  SubscriptionHandle& handle = handleFrom(info[0]);
  handle.callback->close();
  return startRequest(info, [&](Request& request) {
    request.start("release", L"", {}, [ended = handle.subscription](Probe&) { ended->close(); });
    handle.isClosed = true;
  });
}

Napi::Value check(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  const CheckRequest wanted{.letters = flagFrom(fields, "letters"),
                            .lists = flagFrom(fields, "lists"),
                            .hiddenDisks = flagFrom(fields, "hiddenDisks"),
                            .devicesToAsk = [&](const char* fact) { return stringsFrom(fields.Get(fact)); }};
  return startRequest(info, [&](Request& request) { startCheck(request, wanted); });
}

}  // namespace

void exportWatch(Napi::Object exports) {
  exports["subscribe"] = Napi::Function::New<subscribe>(exports.Env());
  exports["listen"] = Napi::Function::New<listen>(exports.Env());
  exports["takeDepartures"] = Napi::Function::New<takeDepartures>(exports.Env());
  exports["unsubscribe"] = Napi::Function::New<unsubscribe>(exports.Env());
  exports["check"] = Napi::Function::New<check>(exports.Env());
}

}  // namespace win_disks
