#include "decode/decode.h"
#include "scan/queries.h"
#include "scan/scan.h"
#include "win32/grow.h"
#include "win32/plug_and_play.h"

namespace win_disks {
namespace {

// Room for a full GPT of 128 entries.
constexpr size_t kFirstLayoutBytes = sizeof(DRIVE_LAYOUT_INFORMATION_EX) + 128 * sizeof(PARTITION_INFORMATION_EX);

Json readBackingFiles(const Device& device) {
  const Bytes reply = growAndRetry(4096, [&](Bytes& buffer) {
    auto* info = reinterpret_cast<STORAGE_DEPENDENCY_INFO*>(buffer.data());
    info->Version = STORAGE_DEPENDENCY_INFO_VERSION_2;
    const auto flags = static_cast<GET_STORAGE_DEPENDENCY_FLAG>(int{GET_STORAGE_DEPENDENCY_FLAG_HOST_VOLUMES} |
                                                                int{GET_STORAGE_DEPENDENCY_FLAG_DISK_HANDLE});
    ULONG needed = 0;
    const DWORD error = GetStorageDependencyInformation(device.handle(), flags, byteCount(buffer), info, &needed);
    return Attempt{error, error == ERROR_SUCCESS ? buffer.size() : needed};
  });
  return decode::backingFiles(reply, reinterpret_cast<uintptr_t>(reply.data()));
}

// What decides which queries a disk is asked.
struct DiskKind {
  bool isOptical;
  bool isMultipath;
  std::optional<uint32_t> bus;
};

// Asks in the order of risk, so that a hang costs as little as it can: what Windows has cached, then what may send the
// device a command, then the medium, then health.
class DiskProbe {
 public:
  DiskProbe(Probe& probe, const Device& device, const WantedFacts& wanted, DiskKind& kind)
      : probe_(probe), device_(device), wanted_(wanted), kind_(kind) {}

  // What ties volumes to the disk. False for one path to a multipath LUN, which is no disk.
  bool askLinks() {
    const auto number = probe_.ask("number", "IOCTL_STORAGE_GET_DEVICE_NUMBER", [&] {
      return decode::deviceNumber(device_.query(IOCTL_STORAGE_GET_DEVICE_NUMBER), kind_.isOptical);
    });
    if (number && *number == decode::kMultipathPathNumber) return false;
    if (!number && wanted_.diskExtents) askExtents(probe_, device_);
    const auto descriptor =
        askProperty("descriptor", "StorageDeviceProperty", StorageDeviceProperty, decode::descriptor);
    if (descriptor) kind_.bus = descriptor->busType;
    if (isOn(BusTypeFileBackedVirtual)) {
      probe_.ask("backingFiles", "GetStorageDependencyInformation", [&] { return readBackingFiles(device_); });
    }
    return true;
  }

  void askRest() {
    if (!kind_.isOptical)
      askIoctl("attributes", "IOCTL_DISK_GET_DISK_ATTRIBUTES", sdk::kIoctlGetDiskAttributes, decode::attributes);
    if (wanted_.adapter) askProperty("adapter", "StorageAdapterProperty", StorageAdapterProperty, decode::adapter);
    if (wanted_.identity) askIdentity();
    askProperty("alignment", "StorageAccessAlignmentProperty", StorageAccessAlignmentProperty, decode::alignment);
    if (askMedium() && wanted_.health && !kind_.isOptical) askHealth();
  }

 private:
  bool isOn(uint32_t bus) const { return kind_.bus == bus; }

  template <class T>
  Answer<T> askProperty(const char* fact, const char* call, STORAGE_PROPERTY_ID id, T (*decoder)(Reply)) {
    return probe_.ask(fact, call, [&] { return decoder(device_.property(id)); });
  }

  template <class T>
  Answer<T> askIoctl(const char* fact, const char* call, DWORD code, T (*decoder)(Reply), size_t firstBytes = 1024) {
    return probe_.ask(fact, call, [&] { return decoder(device_.query(code, firstBytes)); });
  }

  void askIdentity() {
    if (kind_.isMultipath || isOn(BusTypeFibre) || isOn(BusTypeiScsi) || isOn(sdk::kBusNvmeOverFabrics)) {
      askProperty("identifiers", "StorageDeviceIdProperty", StorageDeviceIdProperty, decode::identifiers);
    }
    if (isOn(BusTypeNvme)) {
      askProperty("adapterSerial", "StorageAdapterSerialNumberProperty", StorageAdapterSerialNumberProperty,
                  decode::adapterSerial);
    }
    if (!kind_.isOptical) {
      askProperty("seekPenalty", "StorageDeviceSeekPenaltyProperty", StorageDeviceSeekPenaltyProperty,
                  decode::seekPenalty);
    }
  }

  // False if the drive is empty.
  bool askMedium() {
    const auto geometry =
        askIoctl("geometry", "IOCTL_DISK_GET_DRIVE_GEOMETRY_EX", IOCTL_DISK_GET_DRIVE_GEOMETRY_EX, decode::geometry);
    if (meansNoMedia(geometry.failure)) return false;
    if (!kind_.isOptical) {
      askIoctl("layout", "IOCTL_DISK_GET_DRIVE_LAYOUT_EX", IOCTL_DISK_GET_DRIVE_LAYOUT_EX, decode::layout,
               kFirstLayoutBytes);
    }
    probe_.ask("writable", "IOCTL_DISK_IS_WRITABLE", [&] { return device_.command(IOCTL_DISK_IS_WRITABLE); });
    return true;
  }

  void askHealth() {
    // A RAID driver may pass the wanted on to the NVMe disk behind it.
    if (!kind_.bus || isOn(BusTypeNvme) || isOn(sdk::kBusNvmeOverFabrics) || isOn(BusTypeRAID)) {
      const auto log = probe_.ask("nvmeHealth", "StorageDeviceProtocolSpecificProperty",
                                  [&] { return decode::nvmeHealth(device_.nvmeHealthLog()); });
      if (log && log->has_value()) return;
    }
    if (askIoctl("predictsFailure", "IOCTL_STORAGE_PREDICT_FAILURE", IOCTL_STORAGE_PREDICT_FAILURE,
                 decode::predictsFailure)) {
      askProperty("temperature", "StorageDeviceTemperatureProperty", StorageDeviceTemperatureProperty,
                  decode::temperature);
    }
  }

  Probe& probe_;
  const Device& device_;
  const WantedFacts& wanted_;
  DiskKind& kind_;
};

void probeDisk(Probe& probe, const DeviceInterface& entry, const WantedFacts& wanted) {
  if (entry.instanceId.empty()) probe.noteFailure("instanceId", "SetupDiGetDeviceInstanceIdW", entry.idFailure);
  const auto chain = probe.learn("nodes", "CM_Get_DevNode_PropertyW", [&] { return readNodeChain(entry.node); });
  probe.note("properties", chain->properties);
  probe.note("nodes", chain->nodes);
  if (chain->failure) probe.noteFailure("nodes", nullptr, *chain->failure);

  DiskKind kind{entry.isOptical, chain->isUnderMultipathDriver, std::nullopt};
  const auto device = openForQueries(probe, entry.path);
  if (!device || !DiskProbe(probe, *device, wanted, kind).askLinks()) return;
  if (!wanted.isPartial) return DiskProbe(probe, *device, wanted, kind).askRest();
  // The handle is not kept meanwhile, since it would block a safe removal.
  probe.pause([path = entry.path, wanted, kind](Probe& probe) mutable {
    if (const auto device = openForQueries(probe, path)) DiskProbe(probe, *device, wanted, kind).askRest();
  });
}

void startList(Request& request, const SharedWanted& wanted, bool optical) {
  request.start("diskList", L"", {}, [wanted, optical](Probe& list) {
    const auto entries = learnInterfaces(list, optical);
    if (!entries) return;
    for (const DeviceInterface& entry : *entries) {
      list.request().start("disk", entry.path,
                           {{"path", entry.path}, {"isOptical", optical}, {"instanceId", entry.instanceId}},
                           [entry, wanted](Probe& probe) { probeDisk(probe, entry, *wanted); });
    }
  });
}

}  // namespace

void startDiskScan(Request& request, const SharedWanted& wanted) {
  if (wanted->disks) startList(request, wanted, false);
  if (wanted->optical) startList(request, wanted, true);
}

}  // namespace win_disks
