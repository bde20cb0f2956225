#include "formats/capacity.hpp"

#include "core/platform.hpp"

namespace semistable {
namespace {

constexpr std::size_t kSmall = 1 << 20;
constexpr std::size_t kSpare = 16 << 20;

}  // namespace

bool can_allocate(std::size_t bytes) { return bytes < kSmall || platform::can_map(bytes + kSpare); }

}  // namespace semistable
