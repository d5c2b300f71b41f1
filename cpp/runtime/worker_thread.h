#pragma once

#include <cstdint>

// All that runtime/ needs from the operating system. Keeping it here lets the rest run under ThreadSanitizer on Linux.
namespace win_disks::worker_thread {

// Called on each worker before its first task.
void prepare();

uint32_t currentId();

// Asks that thread's blocking call to return. It need not.
void interrupt(uint32_t id);

}  // namespace win_disks::worker_thread
