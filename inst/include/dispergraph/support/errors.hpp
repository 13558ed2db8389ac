// The exceptions of the core. Bad arguments throw std::invalid_argument.
#pragma once

#include <stdexcept>
#include <string>

#include "lists.hpp"

namespace dispergraph {

// The input is valid but past a stated limit.
struct LimitError : std::length_error {
  using std::length_error::length_error;
};

struct TooManyPoints : LimitError {
  explicit TooManyPoints(Count count)
      : LimitError("too many points to list: at least " + std::to_string(count)), at_least(count) {}
  Count at_least;
};

// `what()` says what is wrong with that point of the start, or with `none`, with two of them.
struct BadStart : std::invalid_argument {
  BadStart(const char* fault, Index culprit) : std::invalid_argument(fault), point(culprit) {}
  Index point;
};

// A failed self-check: the fault is in this library, and no answer is given.
struct InternalError : std::logic_error {
  using std::logic_error::logic_error;
};

// Fewer points were found that keep their distance than were asked for.
struct TooLittleRoom : std::invalid_argument {
  TooLittleRoom(Count found, Count bound)
      : std::invalid_argument("room was found for only " + std::to_string(found) + " points"),
        size(found),
        upper_bound(bound) {}
  Count size;
  Count upper_bound;  // as many as were asked for or more, if time ran out
};

}  // namespace dispergraph
