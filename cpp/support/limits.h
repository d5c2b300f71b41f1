#pragma once

#include <cstddef>
#include <cstdint>

// Where a reply stops being believed. Each is far above any real machine; docs/reliability.md lists them.
namespace win_disks::limits {

inline constexpr size_t kReplyBytes = size_t{16} << 20;
inline constexpr size_t kListEntries = 200'000;
// Partition slots, extents or identifiers in one reply.
inline constexpr size_t kTableEntries = 16'384;
// A reply is kept for a recording up to this size.
inline constexpr size_t kKeptReplyBytes = size_t{64} << 10;
inline constexpr size_t kNodeDepth = 128;
inline constexpr size_t kBackingFiles = 1024;
inline constexpr size_t kPageFiles = 256;
// All the paths of one chain of backing files.
inline constexpr size_t kBackingFileUnits = size_t{1} << 20;
// Any one string: the longest path that Windows allows.
inline constexpr size_t kPathUnits = 32'767;
inline constexpr uint32_t kSectorBytes = uint32_t{1} << 20;
// The largest integer that a JavaScript number holds exactly.
inline constexpr uint64_t kExactInteger = (uint64_t{1} << 53) - 1;

}  // namespace win_disks::limits
