// Whether the process is an administrator's. Wine says so of every process.
#include "imports.h"
#include "output.h"

namespace sim::api {

BOOL WINAPI GetTokenInformation(HANDLE token, TOKEN_INFORMATION_CLASS kind, LPVOID buffer, DWORD size, PDWORD needed) {
  if (!::GetTokenInformation(token, kind, buffer, size, needed)) return FALSE;
  if (kind != TokenElevation) return TRUE;
  return Succeeds(Output(buffer, size).PoisonedOn(Run("GetTokenInformation", [&](Call&) -> DWORD {
    static_cast<TOKEN_ELEVATION*>(buffer)->TokenIsElevated = machine().elevated;
    return 0;
  })));
}
SIM_MODEL(GetTokenInformation);

}  // namespace sim::api
