#include "runtime/worker_thread.h"

#include "win32/handles.h"

namespace win_disks::worker_thread {

// Turns "insert a disk" boxes into error codes, on this thread alone.
void prepare() { SetThreadErrorMode(SEM_FAILCRITICALERRORS | SEM_NOOPENFILEERRORBOX, nullptr); }

uint32_t currentId() { return GetCurrentThreadId(); }

void interrupt(uint32_t id) {
  if (HANDLE thread = OpenThread(THREAD_TERMINATE, FALSE, id)) CancelSynchronousIo(Handle(thread).get());
}

}  // namespace win_disks::worker_thread
