// The bindings that need no packing solver. They share the code for networks, matchings and linear
// programs. One unit for all would take the compiler too much memory, and only one core.
#include "core_allocation.h"
#include "core_covering.h"
#include "core_matching.h"
#include "core_network.h"
#include "core_proof.h"
