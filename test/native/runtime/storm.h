#pragma once

namespace win_disks::test {

// Several callers start, read, stop and time out jobs at random, while devices hang and recover. Prints every job's
// records.
void storm();

}  // namespace win_disks::test
