// Python.h sets feature macros, so it must come before any standard header.
#include "cli/watchdog.hpp"

#include <Python.h>
#include <poll.h>
#include <pthread.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <ctime>
#include <new>
#include <thread>

namespace semistable {
namespace {

constexpr int kOutOfResources = 3;
constexpr int kMillisecondsForAWrite = 250;
constexpr double kLongestTimer = 1e8;
constexpr std::size_t kStackBytes = 256 << 10;

enum class Output { idle, writing, answered, closed };

std::atomic<Output> output{Output::idle};
std::atomic<bool> stopping{false};
sigset_t signals;
std::string on_timeout, on_memory, on_processor_limit;
// The two answers of which one is printed in place of giving up, and what --stats adds to them.
std::array<std::string, 2> guesses;
std::string on_guess;
std::atomic<int> guessed{-1};

// Takes a write that failed halfway off the end of a file, where it could pass for an extension.
void take_back(int descriptor, off_t written) {
  struct stat file;
  if (fstat(descriptor, &file) != 0 || lseek(descriptor, 0, SEEK_CUR) != file.st_size) return;
  if (ftruncate(descriptor, file.st_size - written) == 0) lseek(descriptor, 0, SEEK_END);
}

int write_all(int descriptor, std::string_view text) {
  const std::size_t size = text.size();
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      const int error = errno;
      if (text.size() < size) take_back(descriptor, size - text.size());
      return error;
    }
  }
  return 0;
}

// Lets a write under way finish first, unless its reader has stopped reading.
[[noreturn]] void stop(int status, std::string_view message) {
  stopping = true;
  for (int waited = 0; waited < kMillisecondsForAWrite; ++waited) {
    Output seen = Output::idle;
    if (output.compare_exchange_strong(seen, Output::closed)) break;
    if (seen == Output::answered) _exit(0);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  // Erases the progress line, which leaves the cursor at its start.
  if (isatty(STDERR_FILENO)) write_all(STDERR_FILENO, "\033[K");
  if (status == kOutOfResources && guessed >= 0 &&
      write_all(STDOUT_FILENO, guesses[guessed]) == 0) {
    write_all(STDERR_FILENO, on_guess);
    _exit(0);
  }
  write_all(STDERR_FILENO, message);
  _exit(status);
}

void* wait_for_signal(void*) {
  int number = 0;
  while (sigwait(&signals, &number) != 0) continue;
  if (number == SIGALRM) stop(kOutOfResources, on_timeout);
  if (number == SIGXCPU || number == SIGPROF) stop(kOutOfResources, on_processor_limit);
  stop(128 + number, "");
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

// A parent ignores a signal to shield its child, as a shell does for a job in the background.
bool is_ignored(int number) {
  struct sigaction action;
  return sigaction(number, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

void start_timer(int clock, double seconds) {
  const auto microseconds = static_cast<long long>(std::clamp(seconds, 1e-6, kLongestTimer) * 1e6);
  itimerval timer{};
  timer.it_value.tv_sec = microseconds / 1'000'000;
  timer.it_value.tv_usec = std::max(1LL, microseconds % 1'000'000);
  setitimer(clock, &timer, nullptr);
}

}  // namespace

void watch(double seconds, std::string timeout_message, std::string memory_message,
           std::string processor_message) {
  on_processor_limit = std::move(processor_message);
  on_timeout = std::move(timeout_message);
  on_memory = std::move(memory_message);
  stop_on_failed_allocations();

  sigemptyset(&signals);
  sigaddset(&signals, SIGALRM);
  sigaddset(&signals, SIGPROF);
  for (int number : {SIGINT, SIGTERM, SIGXCPU})
    if (!is_ignored(number)) sigaddset(&signals, number);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_t thread;
  if (pthread_create(&thread, &attributes, wait_for_signal, nullptr) != 0)
    stop(kOutOfResources, on_memory);
  pthread_attr_destroy(&attributes);
  if (seconds > 0) start_timer(ITIMER_REAL, seconds);
}

void guess_after(double seconds, std::array<std::string, 2> answers, std::string report) {
  guesses = std::move(answers);
  on_guess = std::move(report);
  guessed = 0;
  start_timer(ITIMER_PROF, seconds - static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
}

void guess(bool second) { guessed = second; }

void end_with_any_guess() {
  if (guessed >= 0) stop(kOutOfResources, on_memory);
}

int emit(std::string_view text, bool last) {
  if (stopping || output.exchange(Output::writing) == Output::closed)
    while (true) pause();  // The watchdog is ending the process.
  const int error = write_all(STDOUT_FILENO, text);
  output = last && error == 0 ? Output::answered : Output::idle;
  return error;
}

}  // namespace semistable
