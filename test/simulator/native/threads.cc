// Counts the threads that addons start, and lets one thread cancel another's call.
#include <process.h>

#include "call.h"
#include "imports.h"

namespace sim::api {
namespace {

struct ThreadStart {
  LPTHREAD_START_ROUTINE routine;
  void* argument;
};

// A fiber-local slot sees the end of a thread that never returns from its routine, too.
DWORD CountedSlot() {
  static const DWORD slot = FlsAlloc([](void*) {
    --runtime().threads_awake;
    --runtime().threads_alive;
  });
  return slot;
}

DWORD WINAPI RunCounted(void* given) {
  ++runtime().threads_awake;
  const ThreadStart start = *std::unique_ptr<ThreadStart>(static_cast<ThreadStart*>(given));
  FlsSetValue(CountedSlot(), &runtime());
  return start.routine(start.argument);
}

// Starting a thread has no call number, as the count would vary from run to run. It fails by name only.
DWORD InjectedThreadFailure() {
  Lock lock;
  for (Rule& rule : runtime().rules) {
    if (rule.call != "CreateThread" || rule.action != "fail" || rule.times == 0) continue;
    if (rule.times > 0) --rule.times;
    return rule.value;
  }
  return 0;
}

template <typename Create>
HANDLE StartCounted(ThreadStart start, Create create) {
  if (const DWORD error = InjectedThreadFailure()) {
    errno = EAGAIN;
    SetLastError(error);
    return nullptr;
  }
  auto* owned = new ThreadStart(start);
  ++runtime().threads_alive;
  if (const HANDLE thread = create(owned)) {
    ++runtime().threads_started;
    return thread;
  }
  --runtime().threads_alive;
  delete owned;
  return nullptr;
}

DWORD ThreadIdOf(HANDLE thread) {
  // The caller's handle needs no more than THREAD_TERMINATE, which cannot ask for the id.
  HANDLE query = nullptr;
  const HANDLE process = GetCurrentProcess();
  if (!DuplicateHandle(process, thread, process, &query, THREAD_QUERY_LIMITED_INFORMATION, FALSE, 0)) return 0;
  const DWORD id = GetThreadId(query);
  ::CloseHandle(query);
  return id;
}

}  // namespace

HANDLE WINAPI CreateThread(LPSECURITY_ATTRIBUTES security, SIZE_T stack, LPTHREAD_START_ROUTINE routine,
                           LPVOID argument, DWORD flags, LPDWORD id) {
  return StartCounted({routine, argument},
                      [&](void* start) { return ::CreateThread(security, stack, RunCounted, start, flags, id); });
}
SIM_MODEL(CreateThread);

uintptr_t __cdecl _beginthreadex(void* security, unsigned stack, unsigned(__stdcall* routine)(void*), void* argument,
                                 unsigned flags, unsigned* id) {
  const auto wrapped = reinterpret_cast<LPTHREAD_START_ROUTINE>(reinterpret_cast<void*>(routine));
  return reinterpret_cast<uintptr_t>(StartCounted({wrapped, argument}, [&](void* start) {
    const auto run = [](void* given) -> unsigned { return RunCounted(given); };
    return reinterpret_cast<HANDLE>(::_beginthreadex(security, stack, run, start, flags, id));
  }));
}
SIM_MODEL(_beginthreadex);

BOOL WINAPI SleepConditionVariableSRW(PCONDITION_VARIABLE variable, PSRWLOCK lock, DWORD milliseconds, ULONG flags) {
  const int counted = FlsGetValue(CountedSlot()) ? 1 : 0;
  runtime().threads_awake -= counted;
  const BOOL woken = ::SleepConditionVariableSRW(variable, lock, milliseconds, flags);
  runtime().threads_awake += counted;
  return woken;
}
SIM_MODEL(SleepConditionVariableSRW);

BOOL WINAPI CancelSynchronousIo(HANDLE thread) {
  const DWORD id = ThreadIdOf(thread);
  return Succeeds(RunClosing("CancelSynchronousIo", [&](Call&) -> DWORD {
    ++runtime().tally.cancel_requests;
    for (Waiter* waiter : runtime().waiters) {
      if (waiter->thread != id) continue;
      if (waiter->cancellable) {
        waiter->outcome = ERROR_OPERATION_ABORTED;
        waiter->woken.Raise();
        runtime().waiters.remove(waiter);
      }
      return 0;
    }
    return id ? ERROR_NOT_FOUND : ERROR_INVALID_HANDLE;
  }));
}
SIM_MODEL(CancelSynchronousIo);

}  // namespace sim::api
