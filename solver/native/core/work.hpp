// Budgets count work, never time, so that every run takes the same path.
#pragma once

#include <cstdint>

namespace semistable {

// Kernels weigh their steps so that a unit is about a nanosecond on a current processor.
using Work = std::int64_t;

}  // namespace semistable
