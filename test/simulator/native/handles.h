#pragma once

#include "paths.h"
#include "runtime.h"

namespace sim {

// Simulated handles lie far above the kernel's, and no value is used twice.
constexpr uintptr_t kFirstHandle = 0x51D000000000;

inline bool IsSimulated(const void* handle) { return reinterpret_cast<uintptr_t>(handle) >> 36 == kFirstHandle >> 36; }

inline HANDLE NewHandle() {
  static uintptr_t last = kFirstHandle;
  return reinterpret_cast<HANDLE>(last += 4);
}

template <typename T>
class HandleTable {
 public:
  HANDLE Add(T object) {
    const HANDLE handle = NewHandle();
    objects_[handle] = std::make_shared<T>(std::move(object));
    return handle;
  }

  std::shared_ptr<T> Get(HANDLE handle, const char* api) const {
    auto object = Find(objects_, handle);
    if (!object) Misuse(std::string(api) + " was given a handle that is not open");
    return object;
  }

  std::shared_ptr<T> Take(HANDLE handle, const char* api) {
    auto object = Get(handle, api);
    objects_.erase(handle);
    return object;
  }

  const auto& all() const { return objects_; }

 private:
  std::unordered_map<HANDLE, std::shared_ptr<T>> objects_;
};

template <typename T>
HandleTable<T>& Handles() {
  static auto& table = *new HandleTable<T>;
  return table;
}

struct OpenFile : Place {
  bool can_read = false;
  bool can_write = false;
  DWORD media_changes = 0;  // Of its disk, when it was opened.

  // A file system's handle belongs to one medium, and so does its lock.
  bool HasLostItsMedium() const {
    const auto below = DiskBelow();
    return below && (!below->has_media || below->media_changes != media_changes);
  }
};

struct DeviceSet {
  struct Member {
    std::shared_ptr<Disk> disk;
    DWORD instance;
    bool was_enumerated = false;
  };
  GUID interface_class;
  std::vector<Member> members;
};

struct VolumeSearch {
  std::vector<Text> names;
  size_t next = 0;
};

}  // namespace sim
