#include <algorithm>
#include <unordered_set>

#include "decode/decode.h"
#include "scan/queries.h"
#include "scan/scan.h"

namespace win_disks {
namespace {

void askCounters(Probe& probe, const Device& disk) {
  askIoctl(probe, disk, "counters", "IOCTL_DISK_PERFORMANCE", IOCTL_DISK_PERFORMANCE, decode::counters);
}

// Asks in the order of risk, so that a hang costs as little as it can: what Windows has cached, then the medium, then
// what sends the device a command, then health and the details.
class DiskQueries {
 public:
  DiskQueries(const DeviceInterface& entry, SharedScan scan) : entry_(entry), scan_(std::move(scan)) {}

  void run(Probe& probe) {
    askNodes(probe);
    const OpenDevice disk = openForQueries(probe, entry_.path);
    if (!disk || !askLinks(probe, *disk)) return;
    if (!wanted().isPartial) return askRest(probe, *disk);
    // The handle is not kept meanwhile, since it would block a safe removal.
    probe.pause([self = *this](Probe& probe) {
      if (const OpenDevice disk = openForQueries(probe, self.entry_.path)) self.askRest(probe, *disk);
    });
  }

 private:
  const WantedFacts& wanted() const { return scan_->wanted; }
  bool isOptical() const { return entry_.kind == InterfaceClass::kOptical; }

  template <class... Buses>
  bool isOn(Buses... buses) const {
    return ((bus_ == static_cast<uint32_t>(buses)) || ...);
  }

  // A cable or slot of these buses leads to one drive, which its serial tells from any other.
  bool needsIdentifiers() const {
    const bool isDirect = usbDevice_ || isOptical() ||
                          isOn(BusTypeAta, BusTypeSata, BusTypeNvme, BusTypeUsb, BusTypeSd, BusTypeMmc,
                               BusTypeFileBackedVirtual, BusTypeSpaces);
    return isMultipath_ || !isDirect;
  }

  template <class T>
  static Answer<T> askProperty(Probe& probe, const Device& disk, const char* fact, const char* call,
                               STORAGE_PROPERTY_ID id, T (*decoder)(Reply)) {
    return probe.ask(fact, call, [&] { return decoded(probe, decoder, disk.property(id)); });
  }

  void askNodes(Probe& probe) {
    if (entry_.instanceId.empty()) probe.noteFailure("instanceId", "SetupDiGetDeviceInstanceIdW", entry_.idFailure);
    // Not shared, since another request may want more or less of the chain.
    const auto chain =
        probe.perform("nodes", "CM_Get_DevNode_PropertyW", [&] { return readNodeChain(entry_, wanted().nodes); });
    probe.note("properties", chain->properties);
    probe.note("nodes", chain->nodes);
    if (chain->failure) probe.noteFailure("nodes", nullptr, *chain->failure);
    isMultipath_ = chain->isUnderMultipathDriver;
    usbDevice_ = chain->usbDevice;
    if (entry_.kind == InterfaceClass::kHiddenDisk) {
      probe.ask("removalRelations", "CM_Get_DevNode_PropertyW", [&] { return removalRelations(entry_.node); });
    }
  }

  // What ties the disk to volumes and to other disks. False for one path to a multipath LUN, which is no disk.
  bool askLinks(Probe& probe, const Device& disk) {
    const auto number = askNumber(probe, disk, isOptical());
    if (number && *number == decode::kMultipathPathNumber) return false;
    if (!number && wanted().diskExtents) askExtents(probe, disk);
    const auto descriptor =
        askProperty(probe, disk, "descriptor", "StorageDeviceProperty", StorageDeviceProperty, decode::descriptor);
    if (descriptor) {
      bus_ = descriptor->busType;
      hasRemovableMedia_ = descriptor->removableMedia;
    }
    if (needsIdentifiers()) askIdentifiers(probe, disk);
    if (isOn(BusTypeFileBackedVirtual, BusTypeVirtual)) {
      const bool isDenied = askBackingFiles(probe, disk, true).failure.win32 == ERROR_ACCESS_DENIED;
      if (isDenied && number) scan_->backingFiles.addDisk(probe.request(), {entry_.kind, *number}, entry_.path);
    }
    return true;
  }

  void askRest(Probe& probe, const Device& disk) const {
    askCached(probe, disk);
    const auto geometry = askIoctl(probe, disk, "geometry", "IOCTL_DISK_GET_DRIVE_GEOMETRY_EX",
                                   IOCTL_DISK_GET_DRIVE_GEOMETRY_EX, decode::geometry);
    if (!meansNoMedia(geometry.failure)) askMedium(probe, disk, geometry && geometry->size > 0);
    if (wanted().details) askDetails(probe, disk);
    if (wanted().counters && !isOptical()) askCounters(probe, disk);
  }

  void askCached(Probe& probe, const Device& disk) const {
    if (!isOptical()) askAttributes(probe, disk);
    if (wanted().adapter)
      askProperty(probe, disk, "adapter", "StorageAdapterProperty", StorageAdapterProperty, decode::adapter);
    if (wanted().identity && isOn(BusTypeNvme)) {
      askProperty(probe, disk, "adapterSerial", "StorageAdapterSerialNumberProperty",
                  StorageAdapterSerialNumberProperty, decode::adapterSerial);
    }
  }

  static void askIdentifiers(Probe& probe, const Device& disk) {
    askProperty(probe, disk, "identifiers", "StorageDeviceIdProperty", StorageDeviceIdProperty, decode::identifiers);
  }

  void askDetails(Probe& probe, const Device& disk) const {
    probe.note("hasDetails", true);
    if (!needsIdentifiers()) askIdentifiers(probe, disk);
    if (!isOptical()) {
      askProperty(probe, disk, "trim", "StorageDeviceTrimProperty", StorageDeviceTrimProperty, decode::trim);
      askIoctl(probe, disk, "clusterFlags", "IOCTL_DISK_GET_CLUSTER_INFO", sdk::kIoctlGetClusterInfo,
               decode::clusterFlags);
    }
    if (usbDevice_) askUsbLink(probe, *usbDevice_);
  }

  void askMedium(Probe& probe, const Device& disk, bool hasSize) const {
    const Answer<Json> layout = isOptical() ? Answer<Json>() : askLayout(probe, disk);
    const bool mayWake = wanted().health && std::ranges::count(wanted().leaveAsleep, entry_.path) == 0;
    if (isAsleep(probe, disk) && !mayWake) return;
    // Windows remembers that these two failed for want of a medium, and tells every later program the same.
    if (layout || (hasSize && !meansNoMedia(layout.failure))) {
      if (wanted().identity && !isOptical()) {
        askProperty(probe, disk, "seekPenalty", "StorageDeviceSeekPenaltyProperty", StorageDeviceSeekPenaltyProperty,
                    decode::seekPenalty);
      }
      askProperty(probe, disk, "alignment", "StorageAccessAlignmentProperty", StorageAccessAlignmentProperty,
                  decode::alignment);
    }
    probe.ask("writable", "IOCTL_DISK_IS_WRITABLE", [&] { return disk.command(IOCTL_DISK_IS_WRITABLE); });
    if (wanted().health && !isOptical()) askHealth(probe, disk);
  }

  // Flash powers down too, often and unseen, but has nothing to spin up.
  bool isAsleep(Probe& probe, const Device& disk) const {
    const bool hasNoSpindle =
        isOn(BusTypeNvme, BusTypeSd, BusTypeMmc, BusTypeUfs, BusTypeSCM, BusTypeFileBackedVirtual);
    if (isOptical() || hasRemovableMedia_ || hasNoSpindle) return false;
    const auto answer = askIfAsleep(probe, disk);
    return answer && *answer;
  }

  void askHealth(Probe& probe, const Device& disk) const {
    // A RAID driver may pass the request on to the NVMe disk behind it.
    if (!bus_ || isOn(BusTypeNvme, sdk::kBusNvmeOverFabrics, BusTypeRAID)) {
      const auto log = probe.ask("nvmeHealth", "StorageDeviceProtocolSpecificProperty",
                                 [&] { return decoded(probe, decode::nvmeHealth, disk.nvmeHealthLog()); });
      if (log && log->has_value()) return;
    }
    const auto prediction = askIoctl(probe, disk, "predictsFailure", "IOCTL_STORAGE_PREDICT_FAILURE",
                                     IOCTL_STORAGE_PREDICT_FAILURE, decode::prediction);
    if (!prediction) return;
    probe.note("smart", prediction->smart);
    probe.note("selfTestStatus", prediction->selfTestStatus);
    askProperty(probe, disk, "temperature", "StorageDeviceTemperatureProperty", StorageDeviceTemperatureProperty,
                decode::temperature);
  }

  DeviceInterface entry_;
  SharedScan scan_;
  std::optional<uint32_t> bus_;
  std::optional<uint32_t> usbDevice_;
  bool hasRemovableMedia_ = false;
  bool isMultipath_ = false;
};

void startList(Request& request, InterfaceClass kind, std::function<void(Probe&, const DeviceInterface&)> steps) {
  request.start("diskList", L"", {}, [kind, steps = std::move(steps)](Probe& list) {
    std::unordered_set<std::wstring> started;
    const auto start = [&](const DeviceInterface& entry) {
      if (!started.insert(entry.path).second) return;
      list.request().start("disk", entry.path,
                           {{"path", entry.path},
                            {"isOptical", kind == InterfaceClass::kOptical},
                            {"isHiddenInterface", kind == InterfaceClass::kHiddenDisk},
                            {"instanceId", entry.instanceId}},
                           [entry, steps](Probe& probe) { steps(probe, entry); });
    };
    // Listing takes longer than probing, so each disk starts as it is found, unless another request does the listing.
    if (const auto entries = learnInterfaces(list, kind, start)) std::ranges::for_each(*entries, start);
  });
}

}  // namespace

void startDiskScan(Request& request, const SharedScan& scan) {
  const auto steps = [scan](Probe& probe, const DeviceInterface& entry) { DiskQueries(entry, scan).run(probe); };
  if (scan->wanted.disks) startList(request, InterfaceClass::kDisk, steps);
  if (scan->wanted.optical) startList(request, InterfaceClass::kOptical, steps);
  if (scan->wanted.hiddenDisks) startList(request, InterfaceClass::kHiddenDisk, steps);
}

void startCounterRead(Request& request) {
  startList(request, InterfaceClass::kDisk, [](Probe& probe, const DeviceInterface& entry) {
    const OpenDevice disk = openForQueries(probe, entry.path);
    if (!disk) return;
    const auto number = askNumber(probe, *disk, false);
    if (number && *number == decode::kMultipathPathNumber) return;
    askCounters(probe, *disk);
    probe.note("microsecondsToAnswer", probe.request().age().count());
  });
}

}  // namespace win_disks
