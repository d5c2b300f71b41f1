#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "actions/actions.h"

namespace win_disks::actions {

// A disk's volumes, kept locked from one request to another. It is taken at most once, and never after its release.
class DiskLock : public std::enable_shared_from_this<DiskLock> {
 public:
  DiskLock();
  ~DiskLock();

  // An optical drive is given no number: they count apart from disks.
  void take(Probe& probe, std::optional<uint32_t> diskNumber, const Seen& seen);

  // Unlocks, and has Windows read the partition table again.
  void startRelease(Request& request);
  // The same, for when nobody waits for the outcome.
  void releaseUnattended();

 private:
  struct Held;

  void release(Probe& probe);

  std::atomic<bool> isReleased_ = false;
  // Locked for the whole of a release, so that a second one ends no sooner than the first.
  std::mutex mutex_;
  std::unique_ptr<Held> held_;
};

}  // namespace win_disks::actions
