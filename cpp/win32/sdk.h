#pragma once

// The SDK's storage structs, and the few that MinGW's headers lack.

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
inline constexpr DWORD kLockedByBitLocker = 0x80310000;  // FVE_E_LOCKED_VOLUME
inline constexpr DWORD kBusNvmeOverFabrics = 20;

// GUID_IO_VOLUME_FVE_STATUS_CHANGE
inline constexpr GUID kBitLockerStatusChange = {
    0x062998b2, 0xee1f, 0x4b6a, {0xb8, 0x57, 0xe7, 0x6c, 0xbb, 0xe9, 0xa6, 0xda}};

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

}  // namespace win_disks::sdk
