#pragma once

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <set>
#include <vector>

namespace win_disks {

// The numbers of the disks that this process has locked, on whichever thread. Windows guards only the volumes that were
// there at the time: a query would mount one that a new table has brought, in the middle of the write.
class HeldDisks {
 public:
  static HeldDisks& instance() {
    // Never destroyed: a stuck thread may come back to it while the process exits.
    static HeldDisks* const disks = new HeldDisks;
    return *disks;
  }

  // False if it is locked already.
  bool add(uint32_t number) {
    std::lock_guard lock(mutex_);
    return numbers_.insert(number).second;
  }

  void remove(uint32_t number) {
    std::lock_guard lock(mutex_);
    numbers_.erase(number);
  }

  bool hasAnyOf(const std::set<uint32_t>& numbers) {
    std::lock_guard lock(mutex_);
    return std::ranges::any_of(numbers, [&](uint32_t number) { return numbers_.contains(number); });
  }

  std::vector<uint32_t> all() {
    std::lock_guard lock(mutex_);
    return {numbers_.begin(), numbers_.end()};
  }

 private:
  std::mutex mutex_;
  std::set<uint32_t> numbers_;
};

}  // namespace win_disks
