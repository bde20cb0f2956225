#include "cli/watchdog.hpp"

#include <Python.h>

#include <array>
#include <atomic>
#include <chrono>
#include <new>
#include <thread>

#include "core/platform.hpp"

namespace semistable {
namespace {

using platform::Stop;
using platform::Stream;

constexpr int kOutOfResources = 3;
constexpr auto kLongestWrite = std::chrono::milliseconds(250);

enum class Output { idle, writing, answered, closed };

std::atomic<Output> output{Output::idle};
std::atomic<bool> stopping{false};
std::string on_timeout, on_memory, on_processor_limit;
// The two answers of which one is printed in place of giving up, and what --stats adds to them.
std::array<std::string, 2> guesses;
std::string on_guess;
std::atomic<int> guessed{-1};

// Ends the process. A write under way may finish first, unless its reader has stopped reading.
[[noreturn]] void stop(int status, std::string_view message) {
  stopping = true;
  const auto deadline = std::chrono::steady_clock::now() + kLongestWrite;
  do {
    Output seen = Output::idle;
    if (output.compare_exchange_strong(seen, Output::closed)) break;
    if (seen == Output::answered) platform::exit_at_once(0);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  } while (std::chrono::steady_clock::now() < deadline);
  // Erases the progress line, which leaves the cursor at its start.
  if (platform::is_terminal(Stream::errors)) platform::write_all(Stream::errors, "\033[K");
  if (status == kOutOfResources && guessed >= 0 &&
      platform::write_all(Stream::output, guesses[guessed]) == 0) {
    platform::write_all(Stream::errors, on_guess);
    platform::exit_at_once(0);
  }
  platform::write_all(Stream::errors, message);
  platform::exit_at_once(status);
}

void stop_for(Stop cause) {
  if (cause == Stop::wall_time) stop(kOutOfResources, on_timeout);
  if (cause == Stop::processor_time) stop(kOutOfResources, on_processor_limit);
  stop(128 + static_cast<int>(cause), "");
}

// PySAT lets std::bad_alloc abort the process, and crashes on a Python object that it failed to
// get. So no allocation may return a failure; Python's other allocators fall back on the raw one.
void stop_on_failed_allocations() {
  std::set_new_handler([] { stop(kOutOfResources, on_memory); });
  static PyMemAllocatorEx plain;
  static constexpr auto granted = [](void* block) {
    if (block == nullptr) stop(kOutOfResources, on_memory);
    return block;
  };
  if (plain.malloc == nullptr) PyMem_GetAllocator(PYMEM_DOMAIN_RAW, &plain);
  PyMemAllocatorEx watched = plain;
  watched.malloc = [](void* context, size_t size) { return granted(plain.malloc(context, size)); };
  watched.calloc = [](void* context, size_t count, size_t size) {
    return granted(plain.calloc(context, count, size));
  };
  watched.realloc = [](void* context, void* block, size_t size) {
    return granted(plain.realloc(context, block, size));
  };
  PyMem_SetAllocator(PYMEM_DOMAIN_RAW, &watched);
}

}  // namespace

void watch(double seconds, std::string timeout_message, std::string memory_message,
           std::string processor_message) {
  on_processor_limit = std::move(processor_message);
  on_timeout = std::move(timeout_message);
  on_memory = std::move(memory_message);
  stop_on_failed_allocations();
  if (!platform::handle_stops(stop_for)) stop(kOutOfResources, on_memory);
  if (seconds > 0) platform::start_timer(platform::Clock::wall, seconds);
}

void guess_after(double seconds, std::array<std::string, 2> answers, std::string report) {
  guesses = std::move(answers);
  on_guess = std::move(report);
  guessed = 0;
  platform::start_timer(platform::Clock::processor, seconds - platform::processor_seconds());
}

void guess(bool second) { guessed = second; }

void end_with_any_guess() {
  if (guessed >= 0) stop(kOutOfResources, on_memory);
}

int emit(std::string_view text, bool last) {
  if (stopping || output.exchange(Output::writing) == Output::closed)
    while (true) std::this_thread::sleep_for(kLongestWrite);  // The watchdog is ending the process.
  const int error = platform::write_all(Stream::output, text);
  output = last && error == 0 ? Output::answered : Output::idle;
  return error;
}

}  // namespace semistable
