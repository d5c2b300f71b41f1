// The fuzzer proves nothing unless the structs are laid out here as they are on 64-bit Windows.
#include "win32/sdk.h"

namespace win_disks {

static_assert(sizeof(STORAGE_DEVICE_NUMBER) == 12);
static_assert(offsetof(DISK_GEOMETRY, MediaType) == 8 && offsetof(DISK_GEOMETRY, BytesPerSector) == 20);
static_assert(offsetof(DISK_GEOMETRY_EX, DiskSize) == 24 && offsetof(DISK_GEOMETRY_EX, Data) == 32);
static_assert(sizeof(sdk::DiskAttributes) == 16);

static_assert(offsetof(DRIVE_LAYOUT_INFORMATION_EX, Gpt.StartingUsableOffset) == 24);
static_assert(offsetof(DRIVE_LAYOUT_INFORMATION_EX, PartitionEntry) == 48);
static_assert(sizeof(PARTITION_INFORMATION_EX) == 144 && offsetof(PARTITION_INFORMATION_EX, PartitionNumber) == 24);
static_assert(offsetof(PARTITION_INFORMATION_EX, Mbr.BootIndicator) == 33);
static_assert(offsetof(PARTITION_INFORMATION_EX, Gpt.Attributes) == 64);
static_assert(offsetof(PARTITION_INFORMATION_EX, Gpt.Name) == 72);
static_assert(offsetof(VOLUME_DISK_EXTENTS, Extents) == 8 && sizeof(DISK_EXTENT) == 24);

static_assert(sizeof(STORAGE_DEVICE_DESCRIPTOR) == 40 && offsetof(STORAGE_DEVICE_DESCRIPTOR, BusType) == 28);
static_assert(sizeof(STORAGE_ADAPTER_DESCRIPTOR) == 32 && offsetof(STORAGE_ADAPTER_DESCRIPTOR, BusType) == 24);
static_assert(offsetof(STORAGE_DEVICE_ID_DESCRIPTOR, Identifiers) == 12);
static_assert(offsetof(STORAGE_IDENTIFIER, NextOffset) == 10 && offsetof(STORAGE_IDENTIFIER, Identifier) == 16);
static_assert(sizeof(STORAGE_ACCESS_ALIGNMENT_DESCRIPTOR) == 28 && sizeof(DEVICE_SEEK_PENALTY_DESCRIPTOR) == 12);
static_assert(sizeof(sdk::AdapterSerialNumber) == 264);

static_assert(offsetof(STORAGE_PROTOCOL_DATA_DESCRIPTOR, ProtocolSpecificData) == 8);
static_assert(sizeof(STORAGE_PROTOCOL_SPECIFIC_DATA) == 40);
static_assert(sizeof(NVME_HEALTH_INFO_LOG) == 512 && offsetof(NVME_HEALTH_INFO_LOG, PowerOnHours) == 128);
static_assert(sizeof(STORAGE_PREDICT_FAILURE) == 516);
static_assert(offsetof(STORAGE_TEMPERATURE_DATA_DESCRIPTOR, TemperatureInfo) == 24);
static_assert(sizeof(STORAGE_TEMPERATURE_INFO) == 16 && offsetof(STORAGE_TEMPERATURE_INFO, Temperature) == 2);

static_assert(offsetof(STORAGE_DEPENDENCY_INFO, Version2Entries) == 8);
static_assert(sizeof(STORAGE_DEPENDENCY_INFO_TYPE_2) == 64);
static_assert(sizeof(sdk::ReparseLinkHeader) == 16);
static_assert(sizeof(sdk::PageFileInformation) == 32 && offsetof(sdk::PageFileInformation, Name) == 16);
static_assert(sizeof(sdk::CountedText) == 16 && offsetof(sdk::CountedText, Address) == 8);

static_assert(sizeof(DISK_PERFORMANCE) == 88 && offsetof(DISK_PERFORMANCE, QueueDepth) == 48);
static_assert(offsetof(sdk::DiskClusterInfo, Flags) == 8 && sizeof(FILE_FS_PERSISTENT_VOLUME_INFORMATION) == 16);
static_assert(offsetof(sdk::UsbConnection, idVendor) == 12 && offsetof(sdk::UsbConnection, Speed) == 23);

}  // namespace win_disks
