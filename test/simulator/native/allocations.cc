#include "allocations.h"

#include <windows.h>

#include <malloc.h>

#include <atomic>
#include <cstdlib>
#include <memory>
#include <unordered_map>

#include "imports.h"

namespace sim {
namespace {

struct Ledger {
  SRWLOCK lock = SRWLOCK_INIT;
  std::unordered_map<void*, size_t> sizes;

  auto Hold() {
    AcquireSRWLockExclusive(&lock);
    return std::unique_ptr<SRWLOCK, decltype(&ReleaseSRWLockExclusive)>(&lock, ReleaseSRWLockExclusive);
  }
};

std::atomic<Ledger*> open_ledger = nullptr;

void* Enter(void* block, size_t size) {
  if (Ledger* ledger = open_ledger; ledger && block) {
    const auto held = ledger->Hold();
    ledger->sizes[block] = size;
  }
  return block;
}

void* StrikeOut(void* block) {
  if (Ledger* ledger = open_ledger) {
    const auto held = ledger->Hold();
    ledger->sizes.erase(block);
  }
  return block;
}

}  // namespace

void TrackAllocations() {
  static Ledger* const ledger = new Ledger;
  open_ledger = ledger;
}

size_t AllocatedBytes() {
  Ledger* ledger = open_ledger;
  if (!ledger) return 0;
  const auto held = ledger->Hold();
  size_t bytes = 0;
  for (const auto& [block, size] : ledger->sizes) bytes += size;
  return bytes;
}

// The two pairs behind `new`, the containers and exceptions.
namespace api {

void* __cdecl malloc(size_t size) { return Enter(::malloc(size), size); }
SIM_MODEL(malloc);

void __cdecl free(void* block) { ::free(StrikeOut(block)); }
SIM_MODEL(free);

void* __cdecl _aligned_malloc(size_t size, size_t alignment) { return Enter(::_aligned_malloc(size, alignment), size); }
SIM_MODEL(_aligned_malloc);

void __cdecl _aligned_free(void* block) { ::_aligned_free(StrikeOut(block)); }
SIM_MODEL(_aligned_free);

}  // namespace api
}  // namespace sim
