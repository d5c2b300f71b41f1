// Routing a request to its device, and fitting the reply to the caller's buffer.
#include "ioctl.h"

namespace sim {

DWORD Ioctl::InputWord(size_t offset) const {
  DWORD word = 0;
  if (offset + sizeof(word) <= input.size()) std::memcpy(&word, &input[offset], sizeof(word));
  return word;
}

DWORD Ioctl::ReachOwn(std::string_view fault, Effect effect, std::string_view group) {
  if (const auto below = disk(); below && effect >= Effect::kReaches) call.SendCommand(below, effect);
  return file.disk ? call.Reach(*file.disk, {fault, group, "all"}, effect)
                   : call.Reach(*file.volume, {fault, group, "all"}, effect);
}

DWORD Ioctl::ReachDisk(std::string_view fault, Effect effect, std::string_view group) {
  if (const DWORD error = ReachOwn(fault, effect, group)) return error;
  if (file.disk || call.forged()) return 0;
  const auto below = disk();
  if (!below) return ERROR_INVALID_FUNCTION;
  const DWORD error = call.Suffer(*below, {fault, group, "all"});
  return error ? error : disk() && below->present ? 0 : GoneCode();
}

DWORD Ioctl::Answer(Device* device, std::string_view name, Short rule) {
  if (call.forged()) return Send(*call.forged(), rule);
  const auto reply = device->replies.find(name);
  if (reply == device->replies.end()) return UnsupportedCode();
  return reply->second.error ? reply->second.error : Send(reply->second.bytes, rule);
}

DWORD Ioctl::Send(const Bytes& bytes, Short rule) {
  constexpr size_t kHeaderSize = 8;
  constexpr size_t kSmallestRecord = 32;
  if (out.Put(call, bytes)) return 0;

  Bytes part = bytes;
  part.resize(out.capacity);
  // A reply that grows for ever must say so in its own size or count, too.
  const auto claim = [&](size_t offset, size_t value) {
    const auto word = static_cast<DWORD>(std::min<size_t>(value, MAXDWORD));
    if (call.Mutates("grow")) std::memcpy(&part[offset], &word, sizeof(word));
  };
  const auto give = [&](size_t count, DWORD code) {
    std::memcpy(out.buffer, part.data(), out.reported = count);
    return code;
  };
  switch (rule) {
    case Short::kRefuse:
      return ERROR_INSUFFICIENT_BUFFER;
    case Short::kLayout:
      return Switch("shortLayoutIs24") ? ERROR_BAD_LENGTH : ERROR_INSUFFICIENT_BUFFER;
    case Short::kGeometry:
      return out.capacity < kSmallestRecord || call.Mutates("grow") ? ERROR_INSUFFICIENT_BUFFER : give(out.capacity, 0);
    case Short::kExtents:
      if (out.capacity < kSmallestRecord) {
        return Switch("shortExtentsIs122") ? ERROR_INSUFFICIENT_BUFFER : ERROR_INVALID_PARAMETER;
      }
      claim(0, out.reported / 24);
      return give(kSmallestRecord, ERROR_MORE_DATA);
    case Short::kOverflow:
      return out.capacity < kHeaderSize ? ERROR_INSUFFICIENT_BUFFER : give(out.capacity, ERROR_MORE_DATA);
    case Short::kCut:
    case Short::kHeader:
      if (out.capacity < kHeaderSize) return ERROR_INSUFFICIENT_BUFFER;
      claim(4, out.reported);
      if (rule == Short::kHeader || out.capacity == kHeaderSize || Switch("shortDescriptorGivesHeader")) {
        return give(kHeaderSize, 0);
      }
      return Switch("shortDescriptorIs234") ? give(kHeaderSize, ERROR_MORE_DATA) : give(out.capacity, 0);
  }
  return ERROR_INSUFFICIENT_BUFFER;
}

}  // namespace sim
