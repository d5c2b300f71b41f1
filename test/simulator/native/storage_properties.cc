// IOCTL_STORAGE_QUERY_PROPERTY.
#include "ioctl.h"

namespace sim {
namespace {

struct StorageProperty {
  DWORD id;
  const char* fault;
  const char* reply;
  Short rule;
  Effect first_effect;
  Effect later_effect;
  const char* fault_group = "";
};

constexpr DWORD kAlignment = 6;

constexpr StorageProperty kStorageProperties[] = {
    {0, "descriptor", "descriptor", Short::kCut, Effect::kNone, Effect::kNone},
    {1, "adapter", "adapter", Short::kCut, Effect::kNone, Effect::kNone},
    {2, "wwn", "wwn", Short::kCut, Effect::kNone, Effect::kNone},
    {kAlignment, "alignment", "alignment", Short::kHeader, Effect::kWakes, Effect::kNone},
    {7, "seekPenalty", "seekPenalty", Short::kHeader, Effect::kReaches, Effect::kNone},
    {8, "trim", "trim", Short::kHeader, Effect::kNone, Effect::kNone},
    {49, "nvmeHealth", nullptr, Short::kRefuse, Effect::kWakes, Effect::kWakes, "health"},
    {50, "nvmeHealth", nullptr, Short::kRefuse, Effect::kWakes, Effect::kWakes, "health"},
    {51, "temperature", "temperature", Short::kHeader, Effect::kWakes, Effect::kWakes, "health"},
    {52, "temperature", "temperature", Short::kHeader, Effect::kWakes, Effect::kWakes, "health"},
    {57, "adapterSerial", "adapterSerial", Short::kHeader, Effect::kNone, Effect::kNone},
};

// The reply that the protocol block, at offset 8, asks for; null if the block is malformed.
const char* NvmeReplyFor(const Ioctl& request) {
  constexpr DWORD kNvme = 3, kIdentify = 1, kLogPage = 2, kBlockSize = 40;
  if (request.input.size() < 8 + kBlockSize || request.InputWord(8) != kNvme) return nullptr;
  const DWORD type = request.InputWord(12), value = request.InputWord(16), length = request.InputWord(28);
  if (request.InputWord(24) < kBlockSize) return nullptr;
  if (type == kIdentify && value == 1) return length >= 4096 ? "nvmeIdentify" : nullptr;
  if (type == kLogPage && value == 2) return length >= 512 ? "nvmeHealth" : nullptr;
  Unmodelled("NVMe data type " + std::to_string(type) + ", value " + std::to_string(value));
}

// The class driver asks a disk once, and gives every later caller the same failure.
DWORD RememberedAlignmentError(Disk& disk, bool is_first) {
  if (is_first && !disk.optical && !disk.has_media) disk.remembered.alignment_error = NoMediaCode();
  return disk.remembered.alignment_error;
}

}  // namespace

DWORD QueryProperty(Ioctl& request) {
  if (request.input.size() < 12) return ERROR_BAD_LENGTH;
  const DWORD id = request.InputWord(0);
  const auto* property = std::ranges::find(kStorageProperties, id, &StorageProperty::id);
  if (property == std::end(kStorageProperties)) Unmodelled("storage property " + std::to_string(id));
  if (request.InputWord(4) != 0) Unmodelled("a storage property query other than the standard one");

  const char* reply = property->reply ? property->reply : NvmeReplyFor(request);
  request.call.AboutPath(Widen(reply ? reply : "nvme"));
  const auto disk = request.disk();
  const bool is_first = disk && disk->remembered.asked_properties.insert(id).second;
  const Effect effect = is_first ? property->first_effect : property->later_effect;
  if (const DWORD error = request.ReachDisk(property->fault, effect, property->fault_group)) return error;
  if (id == kAlignment && !request.call.forged()) {
    if (const DWORD error = RememberedAlignmentError(*disk, is_first)) return error;
  }
  return reply ? request.Answer(disk.get(), reply, property->rule) : ERROR_INVALID_PARAMETER;
}

}  // namespace sim
