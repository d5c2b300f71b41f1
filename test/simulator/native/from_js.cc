#include "from_js.h"

namespace sim {
namespace {

Text ReadText(Napi::Value value) {
  const std::u16string units = value.IsString() ? value.As<Napi::String>().Utf16Value() : u"";
  return Text(units.begin(), units.end());
}

class Fields {
 public:
  explicit Fields(Napi::Value value) : object_(value.As<Napi::Object>()) {}

  Napi::Value operator[](const char* key) const { return object_.Get(key); }
  bool Flag(const char* key) const { return object_.Get(key).ToBoolean(); }
  DWORD Word(const char* key) const { return ReadWord(object_.Get(key)); }
  Text Wide(const char* key) const { return ReadText(object_.Get(key)); }
  std::string Name(const char* key) const { return ReadName(object_.Get(key)); }

  double Number(const char* key, double absent = 0) const {
    const Napi::Value value = object_.Get(key);
    return value.IsNumber() ? value.As<Napi::Number>().DoubleValue() : absent;
  }

  std::optional<DWORD> OptionalWord(const char* key) const {
    return object_.Get(key).IsNumber() ? std::optional(Word(key)) : std::nullopt;
  }

  int64_t Times() const { return static_cast<int64_t>(Number("times", -1)); }

  uint64_t Big(const char* key) const {
    bool lossless = false;
    return object_.Get(key).As<Napi::BigInt>().Uint64Value(&lossless);
  }

  std::optional<Bytes> Blob(const char* key) const {
    const Napi::Value value = object_.Get(key);
    if (!value.IsTypedArray()) return {};
    const auto array = value.As<Napi::Uint8Array>();
    return Bytes(array.Data(), array.Data() + array.ElementLength());
  }

  // A list of objects that each have a `name`.
  template <typename Read>
  auto Named(const char* key, Read read) const {
    const auto pairs = ReadList(object_.Get(key), [&](Napi::Value value) {
      const Fields item(value);
      return std::pair(item.Name("name"), read(item));
    });
    return ByName<decltype(read(*this))>(pairs.begin(), pairs.end());
  }

 private:
  Napi::Object object_;
};

Fault ReadFault(const Fields& fault) {
  return {fault.Word("code"),      fault.Flag("hangs"), fault.Flag("cancellable"),
          fault.Number("delayMs"), fault.Blob("bytes"), fault.Times()};
}

Reply ReadReply(const Fields& reply) { return {reply.Word("error"), reply.Blob("bytes").value_or(Bytes{})}; }

void ReadDevice(const Fields& from, Device& device) {
  device.key = from.Word("key");
  device.name = from.Wide("name");
  device.description = from.Name("description");
  device.interface_path = from.Wide("interfacePath");
  device.faults = from.Named("faults", ReadFault);
  device.replies = from.Named("replies", ReadReply);
}

BackingFile ReadBackingFile(Napi::Value value) {
  if (value.IsString()) return {ReadText(value)};
  const Fields from(value);
  const auto text = [&](const char* key) {
    return from[key].IsString() ? std::optional(from.Wide(key)) : std::nullopt;
  };
  return {L"", text("hostVolume"), text("relativePath"), from.OptionalWord("level").value_or(1)};
}

NodeFacts ReadNode(Napi::Value value) {
  const Fields from(value);
  const auto read = [](const Fields& property) { return NodeProperty{property.Word("type"), *property.Blob("bytes")}; };
  return {from.Wide("id"),   from.Named("properties", read),      from.Flag("disabled"), from.Flag("isOnHub"),
          from.Word("port"), from.Named("portReplies", ReadReply)};
}

}  // namespace

DiskFacts ReadDisk(Napi::Value value) {
  const Fields from(value);
  DiskFacts disk;
  ReadDevice(from, disk);
  disk.optical = from.Flag("optical");
  disk.pooled = from.Flag("pooled");
  disk.on_usb = from.Flag("onUsb");
  disk.in_sd_slot = from.Flag("inSdSlot");
  disk.asleep = from.Flag("asleep");
  disk.arrives_disabled = from.Flag("disabled");
  disk.number = from.Word("number");
  disk.has_media = from.Flag("hasMedia");
  disk.removable_media = from.Flag("removableMedia");
  disk.removal_prevented = from.Flag("removalPrevented");
  disk.nodes = ReadList(from["nodes"], ReadNode);
  disk.backing_files = ReadList(from["backingFiles"], ReadBackingFile);
  if (from.Flag("veto")) {
    const Fields veto(from["veto"]);
    disk.veto = {veto.Word("type"), veto.Wide("name"), veto.Times()};
  }
  return disk;
}

VolumeFacts ReadVolume(Napi::Value value) {
  const Fields from(value);
  VolumeFacts volume;
  ReadDevice(from, volume);
  volume.guid_name = from.Wide("guidName");
  volume.share = from.Wide("share");
  volume.mount_points = ReadList(from["mountPoints"], ReadText);
  volume.drive_type = from.Word("driveType");
  volume.disk_numbers = ReadList(from["diskNumbers"], ReadWord);
  volume.optical = from.Flag("optical");
  volume.open_files = from.Word("openFiles");
  volume.offline = from.Flag("offline");
  volume.dismounted = from.Flag("dismounted");
  volume.bit_locker = from.OptionalWord("bitLocker");
  if (from.Flag("fileSystem")) {
    const Fields facts(from["fileSystem"]);
    volume.file_system = {facts.Wide("name"),    facts.Wide("label"), facts.Word("serial"),
                          facts.Big("size"),     facts.Big("free"),   facts.Big("quota"),
                          facts.Word("cluster"), facts.Word("flags"), facts.OptionalWord("persistentState")};
  }
  return volume;
}

Settings ReadSettings(Napi::Value value) {
  const Fields from(value);
  Settings settings;
  settings.description = from.Name("description");
  settings.windows_directory = from.Wide("windowsDirectory");
  settings.system_partition = from.Wide("systemPartition");
  settings.page_files = ReadList(from["pageFiles"], ReadText);
  settings.missing_libraries = ReadList(from["missingLibraries"], ReadText);
  settings.other_nodes = ReadList(from["otherNodes"], ReadNode);
  settings.letters = ReadList(from["letters"], [&](Napi::Value item) {
    const Fields drive(item);
    settings.letter_faults[Fold(drive.Wide("letter"))] = drive.Named("faults", ReadFault);
    return std::pair(drive.Wide("letter"), drive.Wide("target"));
  });
  settings.declared_links = ReadList(from["links"], [](Napi::Value item) {
    const Fields link(item);
    return Link{link.Wide("path"),
                link.Wide("target"),
                link.Wide("printName"),
                link.Flag("symbolic"),
                link.Flag("relative"),
                link.Flag("redirect"),
                nullptr};
  });
  for (std::string& name : ReadList(from["switches"], ReadName)) settings.switches.insert(std::move(name));
  settings.faults = from.Named("faults", ReadFault);
  settings.elevated = from.Flag("elevated");
  settings.remote_session = from.Flag("remoteSession");
  return settings;
}

Costs ReadCosts(Napi::Value value) {
  Costs costs;
  std::ranges::transform(kCostRowNames, costs.begin(), [&](const char* row) { return Fields(value).Number(row); });
  return costs;
}

Rule ReadRule(Napi::Value value) {
  const Fields from(value);
  return {from.Word("number"), from.Name("call"), from.Word("device"), from.Name("action"),
          from.Word("value"),  from.Times(),      from.Word("skip")};
}

}  // namespace sim
