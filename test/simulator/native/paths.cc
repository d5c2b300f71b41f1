#include "paths.h"

namespace sim {
namespace {

constexpr int kMaxReparses = 63;

Text WithoutDots(const Text& path) {
  Text clean;
  for (size_t at = 0; at < path.size();) {
    const size_t end = std::min(path.find(L'\\', at + 1), path.size());
    const Text part = path.substr(at, end - at);
    if (part == L"\\..") {
      clean.resize(clean.empty() ? 0 : clean.rfind(L'\\'));
    } else if (part != L"\\." && part != L"\\") {
      clean += part;
    }
    at = end;
  }
  return clean;
}

class Resolver {
 public:
  explicit Resolver(Follow follow) : follow_(follow) {}

  // `name` is what follows \??\ in an NT path.
  Place FromDosName(const Text& name) {
    const size_t end = std::min(name.find(L'\\'), name.size());
    const Text first = Fold(name.substr(0, end));
    const Text rest = name.substr(end);
    const Machine& all = machine();
    if (first == L"GLOBALROOT") return FromNtPath(rest);
    if (first == L"UNC") return FromNtPath(L"\\Device\\Mup" + rest);
    if (const auto found = all.substitutes.find(first); found != all.substitutes.end()) {
      if (++reparses_ > kMaxReparses) return Fail(ERROR_CANT_RESOLVE_FILENAME);
      if (place_.substitute.empty()) place_.substitute = first;
      if (rest.size() <= 1) place_.is_folder = true;
      return FromNtPath(Join(found->second, rest));
    }
    if (auto volume = Find(all.volumes_by_letter, first)) return Enter(volume, first + L"\\", rest);
    if (auto volume = Find(all.volumes_by_name, first)) return Enter(volume, volume->GuidPath(), rest);
    if (auto disk = Find(all.disks_by_name, first)) {
      if (!rest.empty()) return disk->optical ? FromNtPath(L"\\Device\\" + name) : Fail(ERROR_GEN_FAILURE);
      place_.disk = disk;
      place_.is_device = true;
      return place_;
    }
    if (const DWORD hub = rest.empty() ? Find(all.hubs_by_name, first) : 0) {
      place_.hub = hub;
      place_.is_device = true;
      return place_;
    }
    if (first.starts_with(L"HARDDISKVOLUME")) return FromNtPath(L"\\Device\\" + name);
    return Fail(rest.empty() ? ERROR_FILE_NOT_FOUND : ERROR_PATH_NOT_FOUND);
  }

 private:
  static Text Join(const Text& folder, const Text& rest) {
    return folder.ends_with(L'\\') && !rest.empty() ? folder + rest.substr(1) : folder + rest;
  }

  Place Fail(DWORD error) {
    place_.error = error;
    place_.volume = nullptr;
    return place_;
  }

  Place FromNtPath(const Text& path) {
    if (path.starts_with(L"\\??\\")) return FromDosName(path.substr(4));
    const Text folded = Fold(path);
    const bool is_share = folded.starts_with(L"\\DEVICE\\MUP\\");
    for (size_t end = 0; end < path.size();) {
      end = std::min(path.find(L'\\', end + 1), path.size());
      const auto volume = Find(machine().volumes_by_device, folded.substr(0, end));
      if (!volume) continue;
      if (is_share) return Enter(volume, L"\\\\" + volume->share + L"\\", end < path.size() ? path.substr(end) : L"\\");
      return Enter(volume, L"\\\\?\\GLOBALROOT" + volume->name + L"\\", path.substr(end));
    }
    return Fail(is_share ? ERROR_BAD_NETPATH : path.ends_with(L'\\') ? ERROR_PATH_NOT_FOUND : ERROR_FILE_NOT_FOUND);
  }

  Place Enter(const std::shared_ptr<Volume>& volume, const Text& root, const Text& rest) {
    place_.volume = volume;
    place_.root = root;
    place_.path.clear();
    place_.is_device = rest.empty();
    if (place_.is_device) return place_;
    if (place_.crossed.empty() || place_.crossed.back() != volume) place_.crossed.push_back(volume);
    bool below_missing = false;
    for (size_t at = 0; at + 1 < rest.size();) {
      const size_t end = std::min(rest.find(L'\\', at + 1), rest.size());
      const Text part = rest.substr(at, end - at);
      const bool is_last = end + 1 >= rest.size();
      if (!IsValidPart(part)) return Fail(ERROR_INVALID_NAME);
      const Text parent = place_.path;
      place_.path += part;
      if (below_missing) {
        place_.is_missing = true;
        place_.error = is_last ? ERROR_FILE_NOT_FOUND : ERROR_PATH_NOT_FOUND;
        return place_;
      }
      const auto link = machine().links.find({volume->key, Fold(place_.path)});
      if (link != machine().links.end()) {
        if (Refuses(link->second)) return Fail(kReparsePointEncountered);
        if (Follows(link->second, is_last)) return Cross(link->second, parent, rest.substr(end));
        if (!link->second.redirect) place_.link = link->second;
        place_.is_folder = !link->second.symbolic;
      }
      below_missing = Fold(part) == L"\\MISSING";
      at = end;
    }
    return place_;
  }

  static bool IsValidPart(const Text& part) {
    return part.size() > 1 && part.size() <= 256 && part != L"\\." && part != L"\\.." &&
           part.find_first_of(L"/*?\"<>|") == Text::npos;
  }

  bool Refuses(const Link& link) const {
    return follow_ == Follow::kRefuseReparse && (!link.redirect || Switch("redirectsReparse"));
  }

  bool Follows(const Link& link, bool is_last) const {
    if (follow_ == Follow::kReparsePointsOnly) return !link.redirect;
    if (!is_last || follow_ == Follow::kAll) return true;
    return link.redirect && follow_ != Follow::kAllButLast;
  }

  Place Cross(const Link& link, const Text& parent, const Text& rest) {
    if (++reparses_ > kMaxReparses) return Fail(ERROR_CANT_RESOLVE_FILENAME);
    const Text tail = rest.empty() ? L"\\" : rest;
    if (!link.mounted && !link.relative) return FromNtPath(Join(link.target, tail));
    if (link.mounted) return Enter(link.mounted, place_.root + place_.path.substr(1) + L"\\", tail);
    const Text target = link.target.starts_with(L'\\') ? link.target : parent + L"\\" + link.target;
    return Enter(std::shared_ptr(place_.volume), Text(place_.root), WithoutDots(target) + tail);
  }

  Follow follow_;
  int reparses_ = 0;
  Place place_;
};

bool IsVerbatim(TextView path) { return path.starts_with(L"\\\\?\\") || path.starts_with(L"\\??\\"); }

}  // namespace

Text LongPath(const Text& path) {
  if (IsVerbatim(path) || path.starts_with(L"\\\\.\\")) return L"\\\\?\\" + path.substr(4);
  return path.starts_with(L"\\\\") ? L"\\\\?\\UNC" + path.substr(1) : L"\\\\?\\" + path;
}

Text FullPath(TextView path) {
  const Text given(path);
  if (IsVerbatim(path)) return given;
  Text full(GetFullPathNameW(given.c_str(), 0, nullptr, nullptr), 0);
  full.resize(GetFullPathNameW(given.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
  return full;
}

Place Resolve(TextView win32_path, Follow follow) {
  const Text full = FullPath(win32_path);
  const bool too_long = !IsVerbatim(win32_path) && full.size() >= MAX_PATH && !Switch("longPathsEnabled");
  if (full.empty() || too_long) {
    Place nowhere;
    nowhere.error = ERROR_PATH_NOT_FOUND;
    return nowhere;
  }
  return Resolver(follow).FromDosName(LongPath(full).substr(4));
}

}  // namespace sim
