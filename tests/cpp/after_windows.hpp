// The header ENTRY compiles where `min` and `max` are macros, and leaves them in place. Microsoft's
// <windows.h> defines them; libstdc++ removes them once, in the first header that it reads.
#include <cstddef>

#define min(first, second) (((first) < (second)) ? (first) : (second))
#define max(first, second) (((first) > (second)) ? (first) : (second))

#include ENTRY

static_assert(min(1, 2) == 1 && max(1, 2) == 2);
