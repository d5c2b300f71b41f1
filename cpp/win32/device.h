#pragma once

#include <initializer_list>
#include <string>

#include "decode/reply.h"
#include "support/json.h"
#include "win32/handles.h"
#include "win32/sdk.h"

namespace win_disks {

// An open disk, volume or file. Every method throws a Failure when its call fails.
class Device {
 public:
  // Access 0 needs no admin rights and mounts no file system.
  explicit Device(const std::wstring& path, DWORD access = 0, DWORD flags = 0);

  explicit Device(HANDLE handle) : handle_(handle) {}

  // A file by its NT name. It fails, rather than follow, if any name on the way is a link.
  static HANDLE openWithoutLinks(const std::wstring& ntPath);

  HANDLE handle() const { return handle_.get(); }

  // An IOCTL that answers in a buffer. `firstBytes` is chosen so that real devices need one call.
  Bytes query(DWORD code, size_t firstBytes = 256) const;

  // An IOCTL whose one buffer of `bytes` carries `input` there and the answer back.
  Bytes exchange(DWORD code, std::initializer_list<uint32_t> input, size_t bytes) const;

  Bytes property(STORAGE_PROPERTY_ID id) const;
  Bytes nvmeHealthLog() const;
  bool isAsleep() const;

  // Of a disk, or else of a volume's root folder: the files behind the virtual disk.
  Json backingFiles(bool isDisk) const;

  // Of a file: its NT name, wherever a filter may have led the open.
  std::wstring finalName() const;

  // An IOCTL that only succeeds or fails.
  bool command(DWORD code, std::span<const uint8_t> input = {}) const;

 private:
  Handle handle_;
};

}  // namespace win_disks
