#include "binding/binding.h"
#include "binding/callback.h"
#include "runtime/pool.h"
#include "watch/watch.h"

namespace win_disks {
namespace {

// The destructor also runs when a Worker ends with its watcher open.
struct SubscriptionHandle {
  explicit SubscriptionHandle(const Napi::Function& onChange)
      : callback(Callback::create(onChange)),
        subscription(std::make_shared<Subscription>([callback = callback] { callback->call(); })) {}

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
  return Napi::External<SubscriptionHandle>::New(info.Env(), new SubscriptionHandle(info[0].As<Napi::Function>()),
                                                 [](Napi::Env, SubscriptionHandle* ended) { delete ended; });
}

Napi::Value listen(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  Subscription& subscription = *handleFrom(fields.Get("subscription")).subscription;
  return startRequest(
      info, [&](Request& request) { subscription.startListening(request, stringsFrom(fields.Get("paths"))); });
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
  const CheckRequest wanted{.lists = flagFrom(fields, "lists"),
                            .media = stringsFrom(fields.Get("media")),
                            .labels = stringsFrom(fields.Get("labels")),
                            .space = stringsFrom(fields.Get("space"))};
  return startRequest(info, [&](Request& request) { startCheck(request, wanted); });
}

}  // namespace

void exportWatch(Napi::Object exports) {
  exports["subscribe"] = Napi::Function::New<subscribe>(exports.Env());
  exports["listen"] = Napi::Function::New<listen>(exports.Env());
  exports["unsubscribe"] = Napi::Function::New<unsubscribe>(exports.Env());
  exports["check"] = Napi::Function::New<check>(exports.Env());
}

}  // namespace win_disks
