#include "runtime/pool.h"
#include "binding/callback.h"
#include "binding/requests.h"
#include "watch/check.h"
#include "watch/subscription.h"

namespace win_disks {
namespace {

// The destructor also runs when a Worker ends with its watcher open.
struct SubscriptionHandle {
  explicit SubscriptionHandle(const Napi::Function& onChange)
      : doorbell(Doorbell::create(onChange)),
        subscription(std::make_shared<Subscription>([bell = doorbell] { bell->ring(); })) {}

  ~SubscriptionHandle() {
    doorbell->close();
    if (!isClosed) Pool::instance().submit([ended = subscription] { ended->close(); });
  }

  const std::shared_ptr<Doorbell> doorbell;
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
  return startJob(info, [&](Job& job) { subscription.startListening(job, textsFrom(fields.Get("paths"))); });
}

Napi::Value unsubscribe(const Napi::CallbackInfo& info) {
  SubscriptionHandle& handle = handleFrom(info[0]);
  handle.doorbell->close();
  return startJob(info, [&](Job& job) {
    job.start("release", L"", {}, [ended = handle.subscription](Probe&) { ended->close(); });
    handle.isClosed = true;
  });
}

Napi::Value check(const Napi::CallbackInfo& info) {
  const auto fields = info[0].As<Napi::Object>();
  const CheckRequest request{.lists = flagFrom(fields, "lists"),
                             .media = textsFrom(fields.Get("media")),
                             .labels = textsFrom(fields.Get("labels")),
                             .space = textsFrom(fields.Get("space"))};
  return startJob(info, [&](Job& job) { startCheck(job, request); });
}

}  // namespace

void exportWatch(Napi::Object exports) {
  exports["subscribe"] = Napi::Function::New<subscribe>(exports.Env());
  exports["listen"] = Napi::Function::New<listen>(exports.Env());
  exports["unsubscribe"] = Napi::Function::New<unsubscribe>(exports.Env());
  exports["check"] = Napi::Function::New<check>(exports.Env());
}

}  // namespace win_disks
