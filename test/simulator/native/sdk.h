// What MinGW-w64 10 leaves out of the configuration manager's header.
#pragma once

#include <windows.h>

#include <cfgmgr32.h>
#include <devpropdef.h>

#if __MINGW64_VERSION_MAJOR < 11
extern "C" {
CONFIGRET WINAPI CM_Register_Notification(PCM_NOTIFY_FILTER, PVOID, PCM_NOTIFY_CALLBACK, PHCMNOTIFICATION);
DWORD WINAPI CM_MapCrToWin32Err(CONFIGRET, DWORD);
CONFIGRET WINAPI CM_Unregister_Notification(HCMNOTIFICATION);
}
#endif
