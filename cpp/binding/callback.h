#pragma once

#include <memory>
#include <mutex>

#include "binding/api.h"

namespace win_disks {

// Lets any thread have a JavaScript function called, for as long as that function's environment lives. It never keeps
// the event loop alive, and rings that the function has not yet heard count as one.
class Doorbell {
 public:
  static std::shared_ptr<Doorbell> create(const Napi::Function& function);

  void ring();
  void close();

 private:
  std::mutex mutex_;
  napi_threadsafe_function function_ = nullptr;
};

}  // namespace win_disks
