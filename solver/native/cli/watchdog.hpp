// Ends the process on time, wherever it is. For the command line only.
//
// CaDiCaL cannot be interrupted and holds the GIL, so no Python handler could do this. A native
// thread waits for the signals instead, and shares a lock with `emit` so as not to cut a write.
#pragma once

#include <string>
#include <string_view>

namespace semistable {

// From now on SIGINT, SIGTERM, a failed allocation and the end of `seconds` (0: never) end the
// process. The last two first write their message to standard error.
void watch(double seconds, std::string timeout_message, std::string memory_message);

// Writes to standard output, and returns 0 or the errno. After the `last` piece the answer
// stands, and nothing changes the exit status any more.
int emit(std::string_view text, bool last);

}  // namespace semistable
