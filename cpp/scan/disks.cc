#include "decode/decode.h"
#include "scan/queries.h"
#include "scan/scan.h"
#include "win32/grow.h"
#include "win32/nodes.h"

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

// Asks in the order of risk, so that a hang costs as little as it can: what Windows has cached, then what may send the
// device a command, then the medium, then health.
class DiskProbe {
 public:
  DiskProbe(Probe& probe, const Device& device, const ScanRequest& request, bool isOptical)
      : probe_(probe), device_(device), request_(request), isOptical_(isOptical) {}

  void run(bool isMultipath) {
    const auto number = probe_.ask("number", "IOCTL_STORAGE_GET_DEVICE_NUMBER", [&] {
      return decode::deviceNumber(device_.query(IOCTL_STORAGE_GET_DEVICE_NUMBER), isOptical_);
    });
    if (number && *number == decode::kMultipathPathNumber) return;
    if (!number && request_.drivelist) askExtents(probe_, device_);
    const auto descriptor =
        askProperty("descriptor", "StorageDeviceProperty", StorageDeviceProperty, decode::descriptor);
    if (descriptor) bus_ = descriptor->busType;
    if (isOn(BusTypeFileBackedVirtual)) {
      probe_.ask("backingFiles", "GetStorageDependencyInformation", [&] { return readBackingFiles(device_); });
    }
    if (!request_.media) return;

    if (!isOptical_)
      askIoctl("attributes", "IOCTL_DISK_GET_DISK_ATTRIBUTES", sdk::kIoctlGetDiskAttributes, decode::attributes);
    if (request_.drivelist) {
      askProperty("adapter", "StorageAdapterProperty", StorageAdapterProperty, decode::adapter);
    } else {
      askIdentity(isMultipath);
    }
    askProperty("alignment", "StorageAccessAlignmentProperty", StorageAccessAlignmentProperty, decode::alignment);
    if (askMedium() && request_.health && !isOptical_) askHealth();
  }

 private:
  bool isOn(uint32_t bus) const { return bus_ == bus; }

  template <class T>
  Answer<T> askProperty(const char* fact, const char* call, STORAGE_PROPERTY_ID id, T (*decoder)(Reply)) {
    return probe_.ask(fact, call, [&] { return decoder(device_.property(id)); });
  }

  template <class T>
  Answer<T> askIoctl(const char* fact, const char* call, DWORD code, T (*decoder)(Reply), size_t firstBytes = 1024) {
    return probe_.ask(fact, call, [&] { return decoder(device_.query(code, firstBytes)); });
  }

  void askIdentity(bool isMultipath) {
    if (isMultipath || isOn(BusTypeFibre) || isOn(BusTypeiScsi) || isOn(sdk::kBusNvmeOverFabrics)) {
      askProperty("identifiers", "StorageDeviceIdProperty", StorageDeviceIdProperty, decode::identifiers);
    }
    if (isOn(BusTypeNvme)) {
      askProperty("adapterSerial", "StorageAdapterSerialNumberProperty", StorageAdapterSerialNumberProperty,
                  decode::adapterSerial);
    }
    if (!isOptical_) {
      askProperty("seekPenalty", "StorageDeviceSeekPenaltyProperty", StorageDeviceSeekPenaltyProperty,
                  decode::seekPenalty);
    }
  }

  // False if the drive is empty.
  bool askMedium() {
    const auto geometry =
        askIoctl("geometry", "IOCTL_DISK_GET_DRIVE_GEOMETRY_EX", IOCTL_DISK_GET_DRIVE_GEOMETRY_EX, decode::geometry);
    if (meansNoMedia(geometry.failure)) return false;
    if (!isOptical_) {
      askIoctl("layout", "IOCTL_DISK_GET_DRIVE_LAYOUT_EX", IOCTL_DISK_GET_DRIVE_LAYOUT_EX, decode::layout,
               kFirstLayoutBytes);
    }
    probe_.ask("writable", "IOCTL_DISK_IS_WRITABLE", [&] { return device_.command(IOCTL_DISK_IS_WRITABLE); });
    return true;
  }

  void askHealth() {
    // A RAID driver may pass the request on to the NVMe disk behind it.
    if (!bus_ || isOn(BusTypeNvme) || isOn(sdk::kBusNvmeOverFabrics) || isOn(BusTypeRAID)) {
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
  const ScanRequest& request_;
  const bool isOptical_;
  std::optional<uint32_t> bus_;
};

void probeDisk(Probe& probe, const DeviceInterface& entry, const ScanRequest& request) {
  if (entry.instanceId.empty()) probe.noteFailure("instanceId", "SetupDiGetDeviceInstanceIdW", entry.idFailure);
  const auto chain = probe.learn("nodes", "CM_Get_DevNode_PropertyW", [&] { return readNodeChain(entry.node); });
  probe.note("properties", chain->properties);
  probe.note("nodes", chain->nodes);
  if (chain->failure) probe.noteFailure("nodes", nullptr, *chain->failure);

  if (const auto device = openForQueries(probe, entry.path)) {
    DiskProbe(probe, *device, request, entry.isOptical).run(chain->isUnderMultipathDriver);
  }
}

void startList(Job& job, const SharedRequest& request, bool optical) {
  job.start("diskList", L"", {}, [request, optical](Probe& list) {
    const auto entries = learnInterfaces(list, optical);
    if (!entries) return;
    for (const DeviceInterface& entry : *entries) {
      if (!request->includes(entry.path)) continue;
      list.job().start("disk", entry.path,
                       {{"path", entry.path}, {"isOptical", optical}, {"instanceId", entry.instanceId}},
                       [entry, request](Probe& probe) { probeDisk(probe, entry, *request); });
    }
  });
}

}  // namespace

void startDiskScan(Job& job, const SharedRequest& request) {
  if (request->disks) startList(job, request, false);
  if (request->optical) startList(job, request, true);
}

}  // namespace win_disks
