// Ends the process on time, wherever it is. For the command line only.
//
// CaDiCaL cannot be interrupted and holds the GIL, so no Python handler could do this. A native
// thread waits for the signals instead, and shares a lock with `emit` so as not to cut a write.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace semistable {

// From now on SIGINT, SIGTERM, the end of `seconds` (0: never), a failed allocation and SIGXCPU end
// the process. The last three first write their message to standard error.
void watch(double seconds, std::string timeout_message, std::string memory_message,
           std::string processor_message);

// Call this after `watch`. From now on, the process prints one of the `answers` and ends with
// status 0 when it runs out of time or memory, or has used `seconds` of processor time since it
// began. The `report` then goes to standard error.
void guess_after(double seconds, std::array<std::string, 2> answers, std::string report);
// Chooses which of the two answers of `guess_after` would be printed.
void guess(bool second);
// Ends the process with the chosen answer. Returns if `guess_after` was never called.
void end_with_any_guess();

// Writes to standard output, and returns 0 or the errno. After the `last` piece the answer
// stands, and nothing changes the exit status any more.
int emit(std::string_view text, bool last);

}  // namespace semistable
