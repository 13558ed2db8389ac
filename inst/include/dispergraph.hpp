// All the solvers, for a program or an R package that has only the standard library.
#pragma once

// <windows.h> may have made macros of these.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max

#include "dispergraph/allocation/listed.hpp"
#include "dispergraph/allocation/on_network.hpp"
#include "dispergraph/covering/conditions/on_network.hpp"
#include "dispergraph/covering/inverse.hpp"
#include "dispergraph/covering/listed.hpp"
#include "dispergraph/dispersion/certificate.hpp"
#include "dispergraph/dispersion/inverse.hpp"
#include "dispergraph/dispersion/prioritise.hpp"
#include "dispergraph/dispersion/steps.hpp"
#include "dispergraph/matching/edmonds_gallai.hpp"
#include "dispergraph/sparing/clearance.hpp"
#include "dispergraph/sparing/exposure.hpp"
#include "dispergraph/sparing/maxian.hpp"
#include "dispergraph/worker.hpp"

#pragma pop_macro("min")
#pragma pop_macro("max")
