#include "model/ipasir.hpp"

#include <cstdlib>
#include <limits>
#include <new>
#include <stdexcept>
#include <type_traits>

#include "core/platform.hpp"

namespace semistable {
namespace {

constexpr auto kBetweenQuestions = std::chrono::milliseconds(20);

}  // namespace

IpasirLibrary::IpasirLibrary(const std::string& path) {
  void* library = nullptr;
  try {
    library = platform::load_library(path);
  } catch (const std::runtime_error& error) {
    std::string reason = error.what();
    if (reason.rfind(path + ": ", 0) == 0) reason.erase(0, path.size() + 2);
    throw std::runtime_error("cannot be loaded as a shared library: " + reason);
  }
  const auto find = [&](auto& function, const char* name, bool needed = true) {
    void* const address = platform::find_symbol(library, name);
    function = reinterpret_cast<std::remove_reference_t<decltype(function)>>(address);
    if (needed && address == nullptr)
      throw std::runtime_error(std::string("not an IPASIR library: it lacks ") + name);
  };
  find(signature, "ipasir_signature");
  find(init, "ipasir_init");
  find(release, "ipasir_release");
  find(add, "ipasir_add");
  find(assume, "ipasir_assume");
  find(solve, "ipasir_solve");
  find(val, "ipasir_val");
  find(failed, "ipasir_failed");
  find(set_terminate, "ipasir_set_terminate");
  find(set_learn, "ipasir_set_learn", false);
}

IpasirSolver::IpasirSolver(const IpasirLibrary& library)
    : library_(library), solver_(library.init()) {
  if (solver_ == nullptr) throw std::bad_alloc();
  library_.set_terminate(solver_, this, [](void* self) -> int {
    return static_cast<IpasirSolver*>(self)->slice_is_over();
  });
  // Some solvers allocate a buffer of the greatest length, so it cannot be unbounded.
  constexpr int kLongestClause = 1 << 16;
  if (library_.set_learn != nullptr) {
    library_.set_learn(solver_, this, kLongestClause, [](void* self, std::int32_t*) {
      ++static_cast<IpasirSolver*>(self)->learned_;
    });
  }
}

// A solver that ran out of memory may be half changed. Releasing it could crash, so it leaks.
IpasirSolver::~IpasirSolver() {
  if (!broken_) library_.release(solver_);
}

// A solver that is written in C++ lets std::bad_alloc through. All later calls then throw it too.
template <class Call>
void IpasirSolver::guarded(Call call) {
  if (broken_) throw std::bad_alloc();
  broken_ = true;
  call();
  broken_ = false;
}

void IpasirSolver::note_variables(const std::vector<int>& literals) {
  for (int literal : literals) {
    if (literal == 0 || literal == std::numeric_limits<int>::min())
      throw std::invalid_argument("not a literal");
    const std::size_t variable = std::abs(literal);
    if (variable >= used_.size()) used_.resize(variable + 1);
    used_[variable] = true;
  }
}

void IpasirSolver::add(const std::vector<int>& clause) {
  note_variables(clause);
  guarded([&] {
    for (int literal : clause) library_.add(solver_, literal);
    library_.add(solver_, 0);
  });
}

int IpasirSolver::solve(const std::vector<int>& assumptions, std::int64_t conflicts,
                        double patience, std::function<bool()> must_stop) {
  note_variables(assumptions);
  learned_ = last_learned_ = 0;
  over_ = stalled_ = false;
  budget_ = conflicts;
  patience_ = std::chrono::duration<double>(patience);
  last_progress_ = last_asked_ = Clock::now();
  caller_ = std::this_thread::get_id();
  must_stop_ = std::move(must_stop);
  int outcome = 0;
  guarded([&] {
    for (int literal : assumptions) library_.assume(solver_, literal);
    outcome = library_.solve(solver_);
  });
  // A solver may also call back while it takes clauses, and must not be stopped then.
  caller_ = {};
  over_ = false;
  return outcome;
}

bool IpasirSolver::slice_is_over() {
  if (over_ || caller_ == std::thread::id{}) return over_;
  if (learned_ >= budget_) return over_ = true;
  if (std::this_thread::get_id() != caller_) return false;
  const Clock::time_point now = Clock::now();
  if (learned_ > last_learned_) {
    last_learned_ = learned_;
    last_progress_ = now;
  }
  if (now - last_progress_ > patience_) return over_ = stalled_ = true;
  if (now - last_asked_ < kBetweenQuestions) return false;
  last_asked_ = now;
  return over_ = must_stop_();
}

// IPASIR gives the value 0 to a variable that may be either, and we take that as false.
std::vector<int> IpasirSolver::model(int top) {
  if (static_cast<int>(used_.size()) <= top) used_.resize(top + 1);
  std::vector<int> literals;
  guarded([&] {
    for (int variable = 1; variable < static_cast<int>(used_.size()); ++variable) {
      const bool holds = used_[variable] && library_.val(solver_, variable) > 0;
      literals.push_back(holds ? variable : -variable);
    }
  });
  return literals;
}

std::vector<int> IpasirSolver::core(const std::vector<int>& assumptions) {
  std::vector<int> literals;
  guarded([&] {
    for (int literal : assumptions)
      if (library_.failed(solver_, literal)) literals.push_back(literal);
  });
  return literals;
}

}  // namespace semistable
