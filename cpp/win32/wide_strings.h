#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "decode/reply.h"

namespace win_disks {

std::wstring wideText(Reply reply);
std::vector<std::wstring> wideTextList(Reply reply);

// For comparing NT names and device ids, whose case varies between APIs.
std::wstring upperAscii(std::wstring_view text);

// `\\?\Volume{…}\` names a volume's root folder; without the backslash it names the device.
std::wstring withoutLastBackslash(std::wstring_view path);

}  // namespace win_disks
