#pragma once

#include <memory>
#include <mutex>

#include "binding/binding.h"

namespace win_disks {

// Lets any thread have a JavaScript function called, for as long as that function's environment lives. It never keeps
// the event loop alive, and calls that have not yet reached the function count as one.
class Callback {
 public:
  static std::shared_ptr<Callback> create(const Napi::Function& function);

  void call();
  void close();

 private:
  std::mutex mutex_;
  napi_threadsafe_function function_ = nullptr;
};

}  // namespace win_disks
