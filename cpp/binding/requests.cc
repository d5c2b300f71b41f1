#include "binding/requests.h"

#include "binding/callback.h"

namespace win_disks {
namespace {

// Stopping frees the job at once, without waiting for the garbage collector. The destructor is for a Worker that ends
// in the middle of one.
struct JobHandle {
  std::shared_ptr<Job> job;
  std::shared_ptr<Doorbell> doorbell;

  ~JobHandle() { stop(false); }

  void stop(bool timedOut) {
    if (doorbell) doorbell->close();
    if (job) job->stop(timedOut);
    doorbell.reset();
    job.reset();
  }
};

JobHandle& handleFrom(const Napi::CallbackInfo& info) { return *info[0].As<Napi::External<JobHandle>>().Data(); }

Job& jobFrom(const Napi::CallbackInfo& info) {
  const auto& job = handleFrom(info).job;
  if (!job) throw Napi::Error::New(info.Env(), "The job has been stopped");
  return *job;
}

Napi::Value read(const Napi::CallbackInfo& info) {
  const std::string json = jobFrom(info).read();
  napi_value text = nullptr;
  if (napi_create_string_latin1(info.Env(), json.data(), json.size(), &text) != napi_ok) {
    throw Napi::Error::New(info.Env());
  }
  return {info.Env(), text};
}

Napi::Value wait(const Napi::CallbackInfo& info) { return Napi::Boolean::New(info.Env(), jobFrom(info).wait()); }

void stop(const Napi::CallbackInfo& info) { handleFrom(info).stop(info[1].ToBoolean().Value()); }

}  // namespace

Napi::Value startJob(const Napi::CallbackInfo& info, const std::function<void(Job&)>& begin) {
  const std::chrono::milliseconds timeout(info[1].As<Napi::Number>().Int64Value());
  auto handle = std::make_unique<JobHandle>();
  if (info[2].IsFunction()) handle->doorbell = Doorbell::create(info[2].As<Napi::Function>());
  handle->job = std::make_shared<Job>(timeout, [doorbell = handle->doorbell] {
    if (doorbell) doorbell->ring();
  });
  begin(*handle->job);
  handle->job->launch();
  const auto external =
      Napi::External<JobHandle>::New(info.Env(), handle.get(), [](Napi::Env, JobHandle* ended) { delete ended; });
  static_cast<void>(handle.release());
  return external;
}

void exportJobs(Napi::Object exports) {
  exports["read"] = Napi::Function::New<read>(exports.Env());
  exports["wait"] = Napi::Function::New<wait>(exports.Env());
  exports["stop"] = Napi::Function::New<stop>(exports.Env());
}

}  // namespace win_disks
