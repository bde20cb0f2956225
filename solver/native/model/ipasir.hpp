// Drives a SAT solver in a shared library through IPASIR, the SAT competitions' C interface.
//
// IPASIR has no budget of conflicts. So a slice counts the clauses that the solver says it has
// learned, and ends the search through the terminate callback once there are enough.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <thread>
#include <vector>

namespace semistable {

// The functions of one library. It stays loaded until the process ends.
struct IpasirLibrary {
  // Throws std::runtime_error if the file cannot be loaded, or lacks a function.
  explicit IpasirLibrary(const std::string& path);

  const char* (*signature)();
  void* (*init)();
  void (*release)(void*);
  void (*add)(void*, std::int32_t);
  void (*assume)(void*, std::int32_t);
  int (*solve)(void*);
  std::int32_t (*val)(void*, std::int32_t);
  int (*failed)(void*, std::int32_t);
  void (*set_terminate)(void*, void*, int (*)(void*));
  // This one joined the interface later, and is null if the library lacks it.
  void (*set_learn)(void*, void*, int, void (*)(void*, std::int32_t*));
};

class IpasirSolver {
 public:
  explicit IpasirSolver(const IpasirLibrary& library);
  IpasirSolver(const IpasirSolver&) = delete;
  ~IpasirSolver();

  void add(const std::vector<int>& clause);
  // Runs one slice, and returns IPASIR's code: 10 if satisfiable, 20 if not, and 0 if unfinished.
  // The slice ends after `conflicts` learned clauses, or after `patience` seconds without one, or
  // when `must_stop` returns true. That is asked fifty times a second, and must not throw.
  int solve(const std::vector<int>& assumptions, std::int64_t conflicts, double patience,
            std::function<bool()> must_stop);
  // The clauses that the last slice learned, and whether it ended because `patience` ran out.
  std::int64_t learned() const { return learned_; }
  bool stalled() const { return stalled_; }

  // After 10: one literal for each variable up to `top`, or up to the highest that was used.
  std::vector<int> model(int top);
  // After 20: the assumptions that the refutation needed.
  std::vector<int> core(const std::vector<int>& assumptions);

 private:
  using Clock = std::chrono::steady_clock;

  template <class Call>
  void guarded(Call call);
  void note_variables(const std::vector<int>& literals);
  bool slice_is_over();

  const IpasirLibrary library_;
  void* const solver_;
  bool broken_ = false;
  std::vector<bool> used_;  // By variable. A solver need not know the others.

  // The slice under way. A parallel solver may call back from several threads.
  std::atomic<std::int64_t> learned_{0};
  std::atomic<bool> over_{false};
  bool stalled_ = false;
  std::int64_t budget_ = 0, last_learned_ = 0;
  std::chrono::duration<double> patience_{};
  Clock::time_point last_progress_, last_asked_;
  std::thread::id caller_;
  std::function<bool()> must_stop_;
};

}  // namespace semistable
