// The bindings that keep points apart, in one unit so that the packing solver is compiled once.
#include "core_dispersion.h"
#include "core_sampling.h"
#include "core_sparing.h"
#include "core_straight.h"
