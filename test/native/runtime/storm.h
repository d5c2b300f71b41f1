#pragma once

namespace win_disks::test {

// Several callers start, read, stop and time out requests at random, while devices hang and recover. Prints every
// request's records.
void storm();

}  // namespace win_disks::test
