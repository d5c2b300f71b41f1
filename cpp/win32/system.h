#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// What the running system says of itself.
namespace win_disks {

// system.cc
std::wstring windowsDirectory();
// The NT name of the volume that holds the boot loader in use.
std::wstring loaderDevice();
// By NT name.
std::vector<std::u16string> pageFiles();
bool isElevated();

// shell.cc
// The profile and program folders, as far as Windows names them.
std::vector<std::wstring> knownFolders();
// The number behind Explorer's padlock, which Microsoft does not document.
std::optional<int64_t> bitLockerProtection(const std::wstring& root);

}  // namespace win_disks
