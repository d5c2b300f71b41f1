#pragma once

#include "handles.h"
#include "output.h"

namespace sim {

// What a driver does with a buffer too small for its reply.
enum class Short {
  kRefuse,    // 122.
  kLayout,    // 122, or 24.
  kGeometry,  // Cut to fit, from 32 bytes up.
  kExtents,   // 234 with the count, from 32 bytes up.
  kCut,       // Cut to fit, from the 8-byte header up.
  kHeader,    // Success with the 8-byte header alone.
  kOverflow,  // 234 with what fits, from the 8-byte header up.
};

struct Ioctl {
  Call& call;
  HANDLE handle;
  const OpenFile& file;
  Bytes input;
  Output& out;

  DWORD InputWord(size_t offset) const;
  // The disk behind the handle, which for a volume is its only one.
  std::shared_ptr<Disk> disk() const { return file.DiskBelow(); }
  // Goes to the device that the handle is open on. A fault of the `group` stands in for one of the call.
  DWORD ReachOwn(std::string_view fault, Effect effect, std::string_view group = "");
  // Goes on to the disk, for what a volume only passes down.
  DWORD ReachDisk(std::string_view fault, Effect effect, std::string_view group = "");
  // Answers with the device's encoded reply of that name.
  DWORD Answer(Device* device, std::string_view reply, Short rule);
  DWORD Send(const Bytes& bytes, Short rule);
};

DWORD QueryProperty(Ioctl& request);
DWORD GetReparsePoint(Ioctl& request);
DWORD QueryPersistentState(Ioctl& request);
DWORD GetUsbConnection(Ioctl& request);
DWORD GetUsbProtocols(Ioctl& request);
DWORD GetUsbLanes(Ioctl& request);
DWORD LockVolume(Ioctl& request);
DWORD UnlockVolume(Ioctl& request);
DWORD DismountVolume(Ioctl& request);
DWORD SetMediaRemoval(Ioctl& request);
DWORD EjectMedia(Ioctl& request);

}  // namespace sim
