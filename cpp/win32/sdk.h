#pragma once

// The SDK's storage structs, and the few that MinGW's headers, or Microsoft's user-mode ones, lack.

#include <windows.h>

// Makes the headers below define their GUIDs, so that no library has to.
#include <initguid.h>

#include <nvme.h>
#include <virtdisk.h>
#include <winioctl.h>

namespace win_disks::sdk {

inline constexpr DWORD kIoctlGetDiskAttributes = 0x700F0;
inline constexpr DWORDLONG kDiskOffline = 1;
inline constexpr DWORDLONG kDiskReadOnly = 2;
inline constexpr DWORDLONG kDiskHidden = 4;
inline constexpr DWORD kIoctlGetClusterInfo = 0x70214;
inline constexpr DWORD kIoctlVolumeIsOffline = 0x560010;
inline constexpr DWORD kIoctlVolumeIsCsv = 0x560060;
inline constexpr DWORD kDevVolume = 0x2000;  // PERSISTENT_VOLUME_STATE_DEV_VOLUME
inline constexpr DWORD kIoctlUsbConnection = 0x220448;
inline constexpr DWORD kIoctlUsbConnectionV2 = 0x22045C;
inline constexpr DWORD kIoctlUsbSuperSpeedPlus = 0x220484;
inline constexpr DWORD kUsbAtSuperSpeedPlus = 4;
inline constexpr DWORD kLockedByBitLocker = 0x80310000;  // FVE_E_LOCKED_VOLUME
inline constexpr DWORD kBusNvmeOverFabrics = 20;

// GUID_IO_VOLUME_FVE_STATUS_CHANGE
inline constexpr GUID kBitLockerStatusChange = {
    0x062998b2, 0xee1f, 0x4b6a, {0xb8, 0x57, 0xe7, 0x6c, 0xbb, 0xe9, 0xa6, 0xda}};

// GUID_DEVINTERFACE_HIDDEN_DISK
inline constexpr GUID kHiddenDiskInterface = {
    0x7fccc86c, 0x228a, 0x40ad, {0x8a, 0x58, 0xf5, 0x90, 0xaf, 0x7b, 0xfd, 0xce}};

// GET_DISK_ATTRIBUTES
struct DiskAttributes {
  DWORD Version;
  DWORD Reserved1;
  DWORDLONG Attributes;
};

// STORAGE_ADAPTER_SERIAL_NUMBER
struct AdapterSerialNumber {
  DWORD Version;
  DWORD Size;
  WCHAR SerialNumber[128];
};

// The start of the driver kit's REPARSE_DATA_BUFFER, for junctions and symbolic links.
struct ReparseLinkHeader {
  DWORD ReparseTag;
  WORD ReparseDataLength;
  WORD Reserved;
  WORD SubstituteNameOffset;
  WORD SubstituteNameLength;
  WORD PrintNameOffset;
  WORD PrintNameLength;
};

// The start of DISK_CLUSTER_INFO.
struct DiskClusterInfo {
  DWORD Version;
  DWORDLONG Flags;
};

// UNICODE_STRING, with its pointer as a number.
struct CountedText {
  WORD Length;
  WORD MaximumLength;
  DWORDLONG Address;
};

// SYSTEM_PAGEFILE_INFORMATION, with its UNICODE_STRING spelt out.
struct PageFileInformation {
  DWORD NextEntryOffset;
  DWORD Sizes[3];
  CountedText Name;
};

// The start of USB_NODE_CONNECTION_INFORMATION_EX.
struct UsbConnection {
  DWORD ConnectionIndex;
  BYTE DescriptorStart[8];
  WORD idVendor;
  WORD idProduct;
  BYTE DescriptorEnd[6];
  BYTE CurrentConfigurationValue;
  BYTE Speed;
};

// USB_NODE_CONNECTION_INFORMATION_EX_V2
struct UsbConnectionV2 {
  DWORD ConnectionIndex;
  DWORD Length;
  DWORD SupportedUsbProtocols;
  DWORD Flags;
};

// USB_NODE_CONNECTION_SUPERSPEEDPLUS_INFORMATION. A count is one less than the lanes.
struct UsbSuperSpeedPlus {
  DWORD ConnectionIndex;
  DWORD Length;
  DWORD RxSpeed;
  DWORD RxLaneCount;
  DWORD TxSpeed;
  DWORD TxLaneCount;
};

}  // namespace win_disks::sdk
