// Everything in the kernels that depends on the compiler, the processor or the operating system.
//
// All other files are plain C++17, and tests/test_platform.py keeps them so. The first half of this
// header has one branch for GCC and Clang and one for Microsoft's compiler. The second half has one
// for Windows and one for POSIX systems.
#pragma once

#include <algorithm>
#include <bitset>
#include <cerrno>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <thread>

// Defining SEMISTABLE_AS_MSVC lets MinGW compile the branch that Microsoft's compiler takes.
#if defined(__GNUC__) && !defined(SEMISTABLE_AS_MSVC)
#define SEMISTABLE_GNU
#else
#include <intrin.h>
#endif

#if defined(__SSE2__) || defined(_M_X64)
#define SEMISTABLE_SSE2
#include <emmintrin.h>
#endif

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#define NOGDI
#define WIN32_LEAN_AND_MEAN
#include <io.h>
#include <windows.h>
#undef far
#undef near
#else
#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
#endif

namespace semistable {

// ---- Bits and vectors ---------------------------------------------------------------------------

// `lowest_bit` and `highest_bit` return the position of a set bit, so the word must not be zero.
// A `Vector` is four 64-bit words with the bitwise operators, and a `HalfVector` is two.
#ifdef SEMISTABLE_GNU

#define SEMISTABLE_INLINE __attribute__((always_inline)) inline
#define SEMISTABLE_NOINLINE __attribute__((noinline))

SEMISTABLE_INLINE int lowest_bit(std::uint64_t word) { return __builtin_ctzll(word); }
SEMISTABLE_INLINE int highest_bit(std::uint64_t word) { return 63 - __builtin_clzll(word); }
SEMISTABLE_INLINE int count_bits(std::uint64_t word) { return __builtin_popcountll(word); }
SEMISTABLE_INLINE void prefetch_memory(const void* address) { __builtin_prefetch(address); }

// Returns the two halves of the 128-bit product, combined by exclusive or.
SEMISTABLE_INLINE std::uint64_t folded_product(std::uint64_t one, std::uint64_t other) {
  const __uint128_t product = static_cast<__uint128_t>(one) * other;
  return static_cast<std::uint64_t>(product >> 64) ^ static_cast<std::uint64_t>(product);
}

using Vector = std::uint64_t __attribute__((vector_size(32), may_alias));
using HalfVector = std::uint64_t __attribute__((vector_size(16), may_alias));

// Copies eight numbers, and adds `offset` to each.
SEMISTABLE_INLINE void copy_eight(const std::uint16_t* from, std::uint16_t offset,
                                  std::uint16_t* to) {
  std::uint16_t __attribute__((vector_size(16))) numbers;
  std::memcpy(&numbers, from, sizeof numbers);
  numbers += offset;
  std::memcpy(to, &numbers, sizeof numbers);
}

// Clears all bits of the vector but `bit`, which is set if it lies within the vector.
SEMISTABLE_INLINE void set_only(Vector& vector, int bit) {
  using Eights = std::int32_t __attribute__((vector_size(32)));
  vector = Vector((Eights{0, 1, 2, 3, 4, 5, 6, 7} == bit >> 5) &
                  static_cast<std::int32_t>(1u << (bit & 31)));
}

#else

#define SEMISTABLE_INLINE __forceinline
#define SEMISTABLE_NOINLINE __declspec(noinline)

SEMISTABLE_INLINE int lowest_bit(std::uint64_t word) {
  unsigned long position;
  _BitScanForward64(&position, word);
  return static_cast<int>(position);
}
SEMISTABLE_INLINE int highest_bit(std::uint64_t word) {
  unsigned long position;
  _BitScanReverse64(&position, word);
  return static_cast<int>(position);
}
SEMISTABLE_INLINE int count_bits(std::uint64_t word) {
  return static_cast<int>(std::bitset<64>(word).count());
}
SEMISTABLE_INLINE void prefetch_memory(const void* address) {
  _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
}
SEMISTABLE_INLINE std::uint64_t folded_product(std::uint64_t one, std::uint64_t other) {
  unsigned long long high;
  const std::uint64_t low = _umul128(one, other, &high);
  return high ^ low;
}

template <int kWords>
struct WordArray {
  std::uint64_t words[kWords];

  std::uint64_t operator[](int w) const { return words[w]; }
  WordArray& operator&=(const WordArray& other) {
    for (int w = 0; w < kWords; ++w) words[w] &= other[w];
    return *this;
  }
  WordArray& operator|=(const WordArray& other) {
    for (int w = 0; w < kWords; ++w) words[w] |= other[w];
    return *this;
  }
  WordArray& operator^=(const WordArray& other) {
    for (int w = 0; w < kWords; ++w) words[w] ^= other[w];
    return *this;
  }
  friend WordArray operator&(WordArray one, const WordArray& other) { return one &= other; }
  friend WordArray operator|(WordArray one, const WordArray& other) { return one |= other; }
  friend WordArray operator^(WordArray one, const WordArray& other) { return one ^= other; }
  friend WordArray operator~(WordArray one) {
    for (std::uint64_t& word : one.words) word = ~word;
    return one;
  }
};
using Vector = WordArray<4>;
using HalfVector = WordArray<2>;

SEMISTABLE_INLINE void copy_eight(const std::uint16_t* from, std::uint16_t offset,
                                  std::uint16_t* to) {
  for (int i = 0; i < 8; ++i) to[i] = static_cast<std::uint16_t>(from[i] + offset);
}
SEMISTABLE_INLINE void set_only(Vector& vector, int bit) {
  for (int w = 0; w < 4; ++w) vector.words[w] = std::uint64_t{w == bit >> 6} << (bit & 63);
}

#endif

// Returns one bit for each of the 16 bytes that is zero.
SEMISTABLE_INLINE std::uint64_t zero_bytes(HalfVector half) {
#ifdef SEMISTABLE_SSE2
  __m128i bytes;
  std::memcpy(&bytes, &half, sizeof bytes);
  return static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_setzero_si128())));
#else
  constexpr std::uint64_t kLow = 0x7f7f7f7f7f7f7f7f, kGather = 0x0002040810204081;
  const HalfVector tops = ~(((half & kLow) + kLow) | half | kLow);
  return tops[0] * kGather >> 56 | tops[1] * kGather >> 56 << 8;
#endif
}

// Reads eight bytes as one integer whose lowest byte is the first.
inline std::uint64_t eight_bytes(const char* text) {
  std::uint64_t bytes;
  std::memcpy(&bytes, text, sizeof bytes);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  bytes = __builtin_bswap64(bytes);
#endif
  return bytes;
}

// A function marked SEMISTABLE_AVX2 may use the instructions that x86 processors have had since
// 2013, and may be called only if `has_avx2`. MinGW does not align its stack for them.
#if defined(SEMISTABLE_GNU) && defined(__x86_64__) && !defined(_WIN32)
#define SEMISTABLE_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
inline constexpr bool kCompilesAvx2 = true;
inline bool has_avx2() {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
         __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
}
#else
#define SEMISTABLE_AVX2
inline constexpr bool kCompilesAvx2 = false;
inline bool has_avx2() { return false; }
#endif

// ---- The operating system -----------------------------------------------------------------------

namespace platform {

enum class Stream { output, errors };
enum class Clock { wall, processor };
// Why the process should end. The first two have the numbers of SIGINT and SIGTERM.
enum class Stop { interrupt = 2, termination = 15, wall_time, processor_time };
using StopHandler = void (*)(Stop);

// Returns whether the system would grant this much more memory now.
inline bool can_map(std::size_t bytes);
// Asks for huge pages behind the memory, if the system has them.
inline void advise_huge_pages(void* start, std::size_t bytes);

// Loads a shared library for good, or throws std::runtime_error with the system's reason.
inline void* load_library(const std::string& path);
// Returns null if the library has no such symbol.
inline void* find_symbol(void* library, const char* name);

// Returns whether the stream is a terminal that understands escape sequences.
inline bool is_terminal(Stream stream);
// Writes all of the UTF-8 text, and returns 0 or an errno. A write that fails halfway is taken off
// the end of a file again, where it could pass for an extension.
inline int write_all(Stream stream, std::string_view text);

// Keeps `Stream::output` where it is, and sends all else that is printed there to standard error.
inline void reserve_output();

// Returns the processor time that this process has used.
inline double processor_seconds();
// From now on, `handler` is called on a thread of its own when the process is told to end or a
// timer runs out. Returns false if there is no memory for that thread.
inline bool handle_stops(StopHandler handler);
// Starts the one timer on this clock. It needs `handle_stops` first.
inline void start_timer(Clock clock, double seconds);
// Ends the process without running any destructor.
[[noreturn]] inline void exit_at_once(int status);

inline StopHandler stop_handler = nullptr;
inline constexpr double kLongestTimer = 1e8;

#ifdef _WIN32

inline bool can_map(std::size_t bytes) {
  void* const pages = VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  return pages != nullptr && VirtualFree(pages, 0, MEM_RELEASE);
}

inline void advise_huge_pages(void*, std::size_t) {}

inline std::wstring utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

inline void* load_library(const std::string& path) {
  // With this flag, the libraries that it needs in turn are looked for beside it.
  if (HMODULE found = LoadLibraryExW(utf16(path).c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH))
    return found;
  throw std::runtime_error("Windows error " + std::to_string(GetLastError()));
}

inline void* find_symbol(void* library, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(library), name));
}

inline HANDLE reserved_output = nullptr;

inline HANDLE handle_of(Stream stream) {
  if (stream == Stream::output && reserved_output != nullptr) return reserved_output;
  return GetStdHandle(stream == Stream::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

inline void reserve_output() {
  const HANDLE self = GetCurrentProcess(), output = handle_of(Stream::output);
  if (DuplicateHandle(self, output, self, &reserved_output, 0, FALSE, DUPLICATE_SAME_ACCESS)) {
    _dup2(2, 1);
    SetStdHandle(STD_OUTPUT_HANDLE, handle_of(Stream::errors));
  }
}

inline bool is_terminal(Stream stream) {
  DWORD mode;
  return GetConsoleMode(handle_of(stream), &mode) && (mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

inline int write_all(Stream stream, std::string_view text) {
  constexpr std::size_t kMostAtOnce = 1 << 14;
  const HANDLE handle = handle_of(stream);
  const auto piece = [&](auto rest) {
    return static_cast<DWORD>(std::min(rest.size(), kMostAtOnce));
  };
  DWORD mode, written;
  if (GetConsoleMode(handle, &mode)) {  // A console would read bytes in its own code page.
    const std::wstring wide = utf16(text);
    for (std::wstring_view rest = wide; !rest.empty(); rest.remove_prefix(written))
      if (!WriteConsoleW(handle, rest.data(), piece(rest), &written, nullptr)) return EIO;
    return 0;
  }
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(written)) {
    if (WriteFile(handle, rest.data(), piece(rest), &written, nullptr)) continue;
    const DWORD error = GetLastError();
    if (GetFileType(handle) == FILE_TYPE_PIPE) return EPIPE;
    LARGE_INTEGER back;
    back.QuadPart = -static_cast<LONGLONG>(text.size() - rest.size());
    if (back.QuadPart != 0 && SetFilePointerEx(handle, back, nullptr, FILE_CURRENT))
      SetEndOfFile(handle);
    return error == ERROR_DISK_FULL ? ENOSPC : EIO;
  }
  return 0;
}

inline double processor_seconds() {
  FILETIME created, ended, kernel, user;
  GetProcessTimes(GetCurrentProcess(), &created, &ended, &kernel, &user);
  const auto seconds = [](FILETIME time) {
    return (time.dwHighDateTime * 0x1p32 + time.dwLowDateTime) * 1e-7;
  };
  return seconds(kernel) + seconds(user);
}

inline BOOL WINAPI on_console_event(DWORD event) {
  stop_handler(event == CTRL_C_EVENT ? Stop::interrupt : Stop::termination);
  return TRUE;
}

inline bool handle_stops(StopHandler handler) {
  stop_handler = handler;
  return SetConsoleCtrlHandler(on_console_event, TRUE);
}

// Windows has no timer on processor time, so a thread looks at that clock a hundred times a second.
inline void start_timer(Clock clock, double seconds) {
  const double end = processor_seconds() + seconds;
  std::thread([=] {
    if (clock == Clock::wall)
      std::this_thread::sleep_for(std::chrono::duration<double>(std::min(seconds, kLongestTimer)));
    else
      while (processor_seconds() < end) Sleep(10);
    stop_handler(clock == Clock::wall ? Stop::wall_time : Stop::processor_time);
  }).detach();
}

inline void exit_at_once(int status) {
  while (true) TerminateProcess(GetCurrentProcess(), status);
}

#else

inline bool can_map(std::size_t bytes) {
  void* const pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return pages != MAP_FAILED && munmap(pages, bytes) == 0;
}

inline void advise_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  madvise(start, bytes, MADV_HUGEPAGE);
#endif
}

inline void* load_library(const std::string& path) {
  if (void* const library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL)) return library;
  throw std::runtime_error(dlerror());
}

inline void* find_symbol(void* library, const char* name) { return dlsym(library, name); }

inline int output_descriptor = STDOUT_FILENO;

inline int descriptor_of(Stream stream) {
  return stream == Stream::output ? output_descriptor : STDERR_FILENO;
}

inline void reserve_output() {
  const int copy = fcntl(output_descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  if (copy < 0) return;
  output_descriptor = copy;
  if (dup2(STDERR_FILENO, STDOUT_FILENO) < 0) close(STDOUT_FILENO);
}

inline bool is_terminal(Stream stream) { return isatty(descriptor_of(stream)); }

inline int write_all(Stream stream, std::string_view text) {
  const int descriptor = descriptor_of(stream);
  for (std::string_view rest = text; !rest.empty();) {
    const ssize_t written = write(descriptor, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      const int error = errno;
      const off_t part = text.size() - rest.size();
      struct stat file;
      if (part > 0 && fstat(descriptor, &file) == 0 &&
          lseek(descriptor, 0, SEEK_CUR) == file.st_size &&
          ftruncate(descriptor, file.st_size - part) == 0)
        lseek(descriptor, 0, SEEK_END);
      return error;
    }
  }
  return 0;
}

inline double processor_seconds() { return static_cast<double>(clock()) / CLOCKS_PER_SEC; }

inline bool handle_stops(StopHandler handler) {
  static sigset_t signals;
  stop_handler = handler;
  sigemptyset(&signals);
  sigaddset(&signals, SIGALRM);
  sigaddset(&signals, SIGPROF);
  for (int number : {SIGINT, SIGTERM, SIGXCPU}) {
    // A parent ignores a signal to shield its child, as a shell does for a job in the background.
    struct sigaction action;
    if (sigaction(number, nullptr, &action) != 0 || action.sa_handler != SIG_IGN)
      sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  const auto wait_for_signal = [](void*) -> void* {
    int number = 0;
    while (sigwait(&signals, &number) != 0) continue;
    stop_handler(number == SIGINT    ? Stop::interrupt
                 : number == SIGTERM ? Stop::termination
                 : number == SIGALRM ? Stop::wall_time
                                     : Stop::processor_time);
    return nullptr;
  };
  // The default stack of 8 MB would count against a limit on the address space.
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 256 << 10);
  pthread_t thread;
  const bool started = pthread_create(&thread, &attributes, wait_for_signal, nullptr) == 0;
  pthread_attr_destroy(&attributes);
  return started;
}

inline void start_timer(Clock clock, double seconds) {
  const auto microseconds = static_cast<long long>(std::clamp(seconds, 1e-6, kLongestTimer) * 1e6);
  itimerval timer{};
  timer.it_value.tv_sec = microseconds / 1'000'000;
  timer.it_value.tv_usec = std::max(1LL, microseconds % 1'000'000);
  setitimer(clock == Clock::wall ? ITIMER_REAL : ITIMER_PROF, &timer, nullptr);
}

inline void exit_at_once(int status) { _exit(status); }

#endif

}  // namespace platform
}  // namespace semistable
