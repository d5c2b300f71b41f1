#include "changes.h"

#include "interface_classes.h"
#include "notifications.h"

namespace sim {
namespace {

void DropVolume(const std::shared_ptr<Volume>& volume) {
  if (std::exchange(volume->present, false)) AnnounceRemoval(*volume);
  std::erase(machine().volumes, volume);
}

}  // namespace

void AnnounceArrival(const Disk& disk) { NotifyInterface(disk.interface_class(), disk, true); }

void AnnounceArrival(const Volume& volume) {
  if (!volume.guid_name.empty()) NotifyInterface(kVolumeClass, volume, true);
}

void AnnounceRemoval(const Disk& disk) {
  NotifyHandles(disk, CM_NOTIFY_ACTION_DEVICEREMOVECOMPLETE);
  NotifyInterface(disk.interface_class(), disk, false);
}

void AnnounceRemoval(const Volume& volume) {
  NotifyHandles(volume, CM_NOTIFY_ACTION_DEVICEREMOVECOMPLETE);
  if (!volume.guid_name.empty()) NotifyInterface(kVolumeClass, volume, false);
}

void AnnounceMedia(Disk& disk, bool arrived) {
  disk.media_changed = arrived;
  if (arrived) ++disk.media_changes;
  const char* event = arrived ? "mediaArrival" : "mediaRemoval";
  NotifyCustom(disk, event);
  for (const auto& volume : machine().VolumesOn(disk)) {
    if (!Switch("mediaEventsOnDiskOnly")) NotifyCustom(*volume, event);
    if (Switch("mediaCyclesVolumeInterface")) NotifyInterface(kVolumeClass, *volume, arrived);
  }
}

void Unplug(uint32_t key) {
  for (const auto& volume : std::vector(machine().volumes)) {
    if (volume->key == key) DropVolume(volume);
  }
  for (const auto& disk : std::vector(machine().disks)) {
    if (disk->key != key) continue;
    for (const auto& volume : machine().VolumesOn(*disk)) DropVolume(volume);
    if (std::exchange(disk->present, false)) AnnounceRemoval(*disk);
    std::erase(machine().disks, disk);
  }
  machine().Reindex();
}

void RemoveMedium(Disk& disk) {
  const auto volumes = machine().VolumesOn(disk);
  for (const auto& volume : volumes) {
    volume->emptied = true;
    volume->open_files = 0;
    if (volume != volumes[0]) DropVolume(volume);
  }
  disk.has_media = false;
  machine().Reindex();
  AnnounceMedia(disk, false);
}

}  // namespace sim
