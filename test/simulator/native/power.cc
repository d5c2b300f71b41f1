// Whether Windows has spun a disk down. The power manager answers, and no driver is asked.
#include "handles.h"
#include "imports.h"
#include "output.h"

namespace sim::api {

BOOL WINAPI GetDevicePowerState(HANDLE handle, BOOL* is_on) {
  Poison(is_on, sizeof(*is_on));
  return Succeeds(Run("GetDevicePowerState", [&](Call& call) -> DWORD {
    const auto file = Handles<OpenFile>().Get(handle, "GetDevicePowerState");
    if (!file) return ERROR_INVALID_HANDLE;
    const auto disk = file->DiskBelow();
    if (!disk) return ERROR_INVALID_FUNCTION;
    if (const DWORD refused = call.About(*file->device())) return refused;
    if (const DWORD error = call.Suffer(*disk, {"asleep"})) return error;
    if (!disk->present) return GoneCode();
    *is_on = !disk->asleep;
    return 0;
  }));
}
SIM_MODEL(GetDevicePowerState);

}  // namespace sim::api
