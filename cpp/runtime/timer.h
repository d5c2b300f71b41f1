#pragma once

#include <functional>

#include "runtime/deadline.h"

namespace win_disks {

// Runs a task that cannot block once `delay` has passed. All such tasks wait on one worker between them.
void runAfter(Clock::duration delay, std::function<void()> task);

}  // namespace win_disks
