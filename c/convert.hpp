// igraph's conventions for errors and results. This header is not installed.
#pragma once

#include <array>
#include <cstdio>
#include <dispergraph/igraph.hpp>
#include <new>

namespace dispergraph::for_c {

// An igraph call has failed, and has told its error handler.
struct Reported {
  igraph_error_t code;
};

// The handler may jump away, so it is called once every C++ object is gone.
template <class Action>
igraph_error_t guarded(Action action) noexcept {
  std::array<char, 200> reason{};
  igraph_error_t code = IGRAPH_EINTERNAL;
  const auto note = [&](igraph_error_t kind, const char* what) {
    code = kind;
    std::snprintf(reason.data(), reason.size(), "dispergraph: %s.", what);
  };
  try {
    action();
    return IGRAPH_SUCCESS;
  } catch (const Reported& reported) {
    return reported.code;
  } catch (const std::invalid_argument& error) {
    note(IGRAPH_EINVAL, error.what());
  } catch (const std::length_error& error) {
    note(IGRAPH_EOVERFLOW, error.what());
  } catch (const std::bad_alloc&) {
    note(IGRAPH_ENOMEM, "out of memory");
  } catch (const std::exception& error) {
    note(IGRAPH_EINTERNAL, error.what());
  } catch (...) {
    note(IGRAPH_EINTERNAL, "an unknown exception");
  }
  igraph_error(reason.data(), "dispergraph", __LINE__, code);
  return code;
}

inline void check(igraph_error_t code) {
  if (code != IGRAPH_SUCCESS) throw Reported{code};
}

inline void check_interrupt() {
#if IGRAPH_VERSION_MAJOR == 0
  if (igraph_allow_interruption(nullptr) != IGRAPH_SUCCESS) throw Reported{IGRAPH_INTERRUPTED};
#else
  if (igraph_allow_interruption()) throw Reported{IGRAPH_INTERRUPTED};
#endif
}

template <class Object>
Object& given(Object* object) {
  if (object == nullptr)
    throw std::invalid_argument("the graph, the table or the settings are NULL");
  return *object;
}

inline void write(igraph_real_t* result, double value) {
  if (result != nullptr) *result = value;
}

inline void write(igraph_integer_t* result, Count value) {
  if (value > IGRAPH_INTEGER_MAX) throw LimitError("the count does not fit in igraph_integer_t");
  if (result != nullptr) *result = static_cast<igraph_integer_t>(value);
}

inline void write(igraph_vector_int_t* result, const Indices& values) {
  if (result == nullptr) return;
  check(igraph_vector_int_resize(result, size_of(values)));
  std::copy(values.begin(), values.end(), VECTOR(*result));
}

inline void write_flag(igraph_bool_t* result, bool value) {
  if (result != nullptr) *result = value;
}

inline void write(igraph_vector_t* result, const std::vector<double>& values) {
  if (result == nullptr) return;
  check(igraph_vector_resize(result, size_of(values)));
  std::copy(values.begin(), values.end(), VECTOR(*result));
}

inline void write_points(const igraph_t& graph, const std::vector<RealPoint>& points,
                         igraph_vector_int_t* edges, igraph_vector_int_t* vertices,
                         igraph_vector_t* offsets) {
  const Graph ends = to_graph(graph);
  if (edges != nullptr) check(igraph_vector_int_resize(edges, size_of(points)));
  if (vertices != nullptr) check(igraph_vector_int_resize(vertices, size_of(points)));
  if (offsets != nullptr) check(igraph_vector_resize(offsets, size_of(points)));
  for (Index next = 0; next < size_of(points); ++next) {
    const RealPoint& point = points[next];
    if (edges != nullptr) VECTOR(*edges)[next] = point.edge;
    if (vertices != nullptr)
      VECTOR(*vertices)[next] = point.is_vertex() ? point.vertex : ends.from(point.edge);
    if (offsets != nullptr) VECTOR(*offsets)[next] = point.offset;
  }
}

}  // namespace dispergraph::for_c
