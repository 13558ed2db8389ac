/* Dispersion, covering, sites for a budget, matching and the Edmonds-Gallai decomposition for the
 * igraph C library.
 *
 * The conventions are igraph's own. Vertices and edges count from 0. Result vectors must be
 * initialised, and are resized. Any result pointer may be NULL. A failure goes to igraph's error
 * handler and is returned: IGRAPH_EINVAL for a bad argument, IGRAPH_EOVERFLOW past a limit,
 * IGRAPH_ENOMEM, or IGRAPH_EINTERNAL for a failed self-check. igraph's interruption handler is
 * polled, and gives IGRAPH_INTERRUPTED. Opposite arcs are two edges, and their direction counts
 * only after dispergraph_set_mode(). */
#ifndef DISPERGRAPH_H
#define DISPERGRAPH_H

#include <igraph.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Start from dispergraph_default_options(). The site rules are NULL if they do not apply. */
/* NOLINTNEXTLINE(modernize-use-using) */
typedef struct dispergraph_options_t {
  igraph_real_t time_limit; /* in seconds: 60, and may be IGRAPH_INFINITY */
  igraph_integer_t threads; /* 2 */
  igraph_integer_t seed;    /* 1; a call that ends in time depends only on its input and this */
  const igraph_vector_int_t* candidates;      /* the only vertices that may take a point */
  const igraph_vector_int_t* forbidden_edges; /* take no point between their ends */
  const igraph_vector_int_t* existing;        /* vertices from which the points keep delta */
  const igraph_vector_int_t* avoid;           /* vertices from which they keep avoid_distance */
  igraph_real_t avoid_distance;               /* negative for delta, which is the default */
} dispergraph_options_t;

/* NOLINTNEXTLINE(modernize-redundant-void-arg) */
dispergraph_options_t dispergraph_default_options(void);

/* The most points on the graph that are all at least `delta` apart along it.
 *
 * `weights` are the edge lengths, or NULL if all are 1. `options` may be NULL. No placement has
 * more than `upper_bound` points, so `size` is proven optimal if the two are equal.
 *
 * Point i lies on the edge edges[i], at offsets[i] from its end vertices[i]. A point on a vertex
 * has the edge -1 and the offset 0. If all three vectors are NULL, the points are only counted.
 *
 * Near-linear time on trees, and in practice if all lengths are multiples of delta / 2. Otherwise
 * the problem is NP-hard, and the search may run to its time limit. */
igraph_error_t dispergraph_disperse(const igraph_t* graph, const igraph_vector_t* weights,
                                    igraph_real_t delta, const dispergraph_options_t* options,
                                    igraph_integer_t* size, igraph_integer_t* upper_bound,
                                    igraph_vector_int_t* edges, igraph_vector_int_t* vertices,
                                    igraph_vector_t* offsets);

/* `count` points as far apart as possible, given as above. They are `delta` apart, and no such
 * points are more than `delta_upper_bound` apart. Too few sites give IGRAPH_EINVAL. */
igraph_error_t dispergraph_max_separation(const igraph_t* graph, const igraph_vector_t* weights,
                                          igraph_integer_t count,
                                          const dispergraph_options_t* options,
                                          igraph_real_t* delta, igraph_real_t* delta_upper_bound,
                                          igraph_vector_int_t* edges, igraph_vector_int_t* vertices,
                                          igraph_vector_t* offsets);

/* The two functions above, with the points only on the edges `within`, ends included. Distances
 * still run along all edges. NULL allows every edge, and an empty vector none. */
igraph_error_t dispergraph_disperse_within(const igraph_t* graph, const igraph_vector_t* weights,
                                           igraph_real_t delta, const igraph_vector_int_t* within,
                                           const dispergraph_options_t* options,
                                           igraph_integer_t* size, igraph_integer_t* upper_bound,
                                           igraph_vector_int_t* edges,
                                           igraph_vector_int_t* vertices, igraph_vector_t* offsets);
igraph_error_t dispergraph_max_separation_within(
    const igraph_t* graph, const igraph_vector_t* weights, igraph_integer_t count,
    const igraph_vector_int_t* within, const dispergraph_options_t* options, igraph_real_t* delta,
    igraph_real_t* delta_upper_bound, igraph_vector_int_t* edges, igraph_vector_int_t* vertices,
    igraph_vector_t* offsets);

/* As dispergraph_disperse_within(), but stops as soon as upper_bound is at most size * (1 + gap).
 * `gap` is from 0 to below 1. */
igraph_error_t dispergraph_disperse_to_gap(const igraph_t* graph, const igraph_vector_t* weights,
                                           igraph_real_t delta, igraph_real_t gap,
                                           const igraph_vector_int_t* within,
                                           const dispergraph_options_t* options,
                                           igraph_integer_t* size, igraph_integer_t* upper_bound,
                                           igraph_vector_int_t* edges,
                                           igraph_vector_int_t* vertices, igraph_vector_t* offsets);

/* The `vertices`, all at least `delta` apart, whose priorities sum to the most.
 *
 * `priorities` has a finite number of 0 or more for each of options->candidates, or if there are
 * none, for each vertex. `within` is as above. No placement has a total above `total_upper_bound`.
 * `optimal` says that `total` is proven: exactly for whole numbers and short decimals, and
 * otherwise to a relative 1e-9. */
igraph_error_t dispergraph_prioritise(const igraph_t* graph, const igraph_vector_t* weights,
                                      igraph_real_t delta, const igraph_vector_t* priorities,
                                      const igraph_vector_int_t* within,
                                      const dispergraph_options_t* options, igraph_real_t* total,
                                      igraph_real_t* total_upper_bound, igraph_bool_t* optimal,
                                      igraph_vector_int_t* vertices);

/* The fewest points that leave no demand farther than `radius` from one of them, given as above.
 *
 * `demand` lists vertices, or is NULL for every place on the graph. Existing points cover, and are
 * not counted. Points to avoid need an avoid_distance. No cover has fewer than `lower_bound`
 * points, and the search stops as soon as size is at most lower_bound * (1 + gap).
 *
 * Demand that no site reaches gives IGRAPH_EINVAL, unless `skip_unreachable` is set.
 *
 * Near-linear time on trees, and in practice if all is open and in demand and all lengths are
 * multiples of the radius. Otherwise the search may run to its time limit. */
igraph_error_t dispergraph_cover(const igraph_t* graph, const igraph_vector_t* weights,
                                 igraph_real_t radius, const igraph_vector_int_t* demand,
                                 igraph_bool_t skip_unreachable, igraph_real_t gap,
                                 const igraph_vector_int_t* within,
                                 const dispergraph_options_t* options, igraph_integer_t* size,
                                 igraph_integer_t* lower_bound, igraph_vector_int_t* edges,
                                 igraph_vector_int_t* vertices, igraph_vector_t* offsets);

/* At most `count` points with the least `radius`, and no such points have one below
 * `radius_lower_bound`. `skip_unreachable` leaves out the components that have no site. More
 * components with demand than `count` give IGRAPH_EINVAL. */
igraph_error_t dispergraph_min_radius(const igraph_t* graph, const igraph_vector_t* weights,
                                      igraph_integer_t count, const igraph_vector_int_t* demand,
                                      igraph_bool_t skip_unreachable, igraph_real_t gap,
                                      const igraph_vector_int_t* within,
                                      const dispergraph_options_t* options, igraph_real_t* radius,
                                      igraph_real_t* radius_lower_bound, igraph_vector_int_t* edges,
                                      igraph_vector_int_t* vertices, igraph_vector_t* offsets);

/* The farthest that any demand is from the nearest of the points, which are given as the functions
 * above return them. It is IGRAPH_INFINITY if some demand is connected to none. */
igraph_error_t dispergraph_covering_radius(const igraph_t* graph, const igraph_vector_t* weights,
                                           const igraph_vector_int_t* edges,
                                           const igraph_vector_int_t* vertices,
                                           const igraph_vector_t* offsets,
                                           const igraph_vector_int_t* demand,
                                           igraph_real_t* radius);

/* The options of the functions below. A handle copies what it is given, and may serve many calls
 * and graphs. A setter that gets NULL for a vector unsets it. Ids are checked when they are used.
 */
/* NOLINTNEXTLINE(modernize-use-using) */
typedef struct dispergraph_settings_t dispergraph_settings_t;

/* With the values of dispergraph_default_options(), no rules, and every place in demand. */
igraph_error_t dispergraph_settings_create(dispergraph_settings_t** settings);
void dispergraph_settings_destroy(dispergraph_settings_t* settings);

igraph_error_t dispergraph_set_time_limit(dispergraph_settings_t* settings, igraph_real_t seconds);
igraph_error_t dispergraph_set_threads(dispergraph_settings_t* settings, igraph_integer_t threads);
igraph_error_t dispergraph_set_seed(dispergraph_settings_t* settings, igraph_integer_t seed);
/* The search stops once its bound is within this share of its answer: from 0 to below 1. */
igraph_error_t dispergraph_set_gap(dispergraph_settings_t* settings, igraph_real_t gap);

/* The site rules, as in dispergraph_options_t and dispergraph_disperse_within(). */
igraph_error_t dispergraph_set_candidates(dispergraph_settings_t* settings,
                                          const igraph_vector_int_t* vertices);
igraph_error_t dispergraph_set_forbidden_edges(dispergraph_settings_t* settings,
                                               const igraph_vector_int_t* edges);
igraph_error_t dispergraph_set_within(dispergraph_settings_t* settings,
                                      const igraph_vector_int_t* edges);
igraph_error_t dispergraph_set_existing(dispergraph_settings_t* settings,
                                        const igraph_vector_int_t* vertices);
igraph_error_t dispergraph_set_avoid(dispergraph_settings_t* settings,
                                     const igraph_vector_int_t* vertices, igraph_real_t distance);
/* Sites to go on from, as the solvers return them. With NULL `edges` and `offsets`, vertices. */
igraph_error_t dispergraph_set_start(dispergraph_settings_t* settings,
                                     const igraph_vector_int_t* edges,
                                     const igraph_vector_int_t* vertices,
                                     const igraph_vector_t* offsets);

/* Without demand vertices, every place is in demand, and each stretch weighs its length. */
igraph_error_t dispergraph_set_demand(dispergraph_settings_t* settings,
                                      const igraph_vector_int_t* vertices);
/* A finite number of 0 or more for each demand vertex, or each row of a matrix. Without them, 1. */
igraph_error_t dispergraph_set_demand_weights(dispergraph_settings_t* settings,
                                              const igraph_vector_t* weights);
/* For a median: demand that is farther than this, or out of reach, counts as this far. */
igraph_error_t dispergraph_set_max_distance(dispergraph_settings_t* settings,
                                            igraph_real_t distance);
/* For a median or a cover: whether to leave out what no site reaches, which is otherwise
 * IGRAPH_EINVAL. What too few sites reach is then covered as often as it can be. */
igraph_error_t dispergraph_set_skip_unreachable(dispergraph_settings_t* settings,
                                                igraph_bool_t skips);

/* With costs, times or a mode, the sites are the candidates, or if there are none, the vertices.
 *
 * A finite cost of 0 or more for each of those, or for each column of a matrix. */
igraph_error_t dispergraph_set_costs(dispergraph_settings_t* settings,
                                     const igraph_vector_t* costs);
/* For maximal covering: the most that the sites may cost. It is IGRAPH_INFINITY at first. */
igraph_error_t dispergraph_set_budget(dispergraph_settings_t* settings, igraph_real_t budget);
/* For a cover: the share of the demand's weight that it must have, above 0 and at most 1. */
igraph_error_t dispergraph_set_share(dispergraph_settings_t* settings, igraph_real_t share);
/* For both: how many sites must reach a demand. One number from 1 to 1000, or one for each. */
igraph_error_t dispergraph_set_times(dispergraph_settings_t* settings,
                                     const igraph_vector_int_t* times);
/* On a directed graph, IGRAPH_OUT measures from a site to the demand and IGRAPH_IN the other way.
 * The demand is then vertices, by default all. IGRAPH_ALL ignores direction. */
igraph_error_t dispergraph_set_mode(dispergraph_settings_t* settings, igraph_neimode_t mode);

/* The sites with the least `total` cost that cover the share of the demand, given as above. Without
 * costs, each counts 1. No such sites cost less than `total_bound`. `settings` may be NULL. */
igraph_error_t dispergraph_cheapest_cover(const igraph_t* graph, const igraph_vector_t* weights,
                                          igraph_real_t radius,
                                          const dispergraph_settings_t* settings,
                                          igraph_real_t* total, igraph_real_t* total_bound,
                                          igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                          igraph_vector_int_t* vertices, igraph_vector_t* offsets);

/* At most `count` sites, given as above, with the most demand within `radius` of one of them or of
 * an existing one. No such sites cover more than `total_bound`. `optimal` says that `total` is
 * proven: to a relative 1e-9, or for stretches 1e-6. `settings` may be NULL. */
igraph_error_t dispergraph_max_coverage(const igraph_t* graph, const igraph_vector_t* weights,
                                        igraph_integer_t count, igraph_real_t radius,
                                        const dispergraph_settings_t* settings,
                                        igraph_real_t* total, igraph_real_t* total_bound,
                                        igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                        igraph_vector_int_t* vertices, igraph_vector_t* offsets);

/* The same for the least `total` of weight times distance to the nearest site: the p-median. More
 * components with demand than `count` give IGRAPH_EINVAL, unless there is a greatest distance. */
igraph_error_t dispergraph_min_mean_distance(const igraph_t* graph, const igraph_vector_t* weights,
                                             igraph_integer_t count,
                                             const dispergraph_settings_t* settings,
                                             igraph_real_t* total, igraph_real_t* total_bound,
                                             igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                             igraph_vector_int_t* vertices,
                                             igraph_vector_t* offsets);

/* The three on a matrix of `distances`, with a row for each demand and a column for each site, in
 * which IGRAPH_INFINITY is out of reach. The `sites`, and the existing ones and the start, are
 * columns. The other site rules, demand vertices and a mode give IGRAPH_EINVAL. */
igraph_error_t dispergraph_cheapest_cover_table(const igraph_matrix_t* distances,
                                                igraph_real_t radius,
                                                const dispergraph_settings_t* settings,
                                                igraph_real_t* total, igraph_real_t* total_bound,
                                                igraph_bool_t* optimal, igraph_vector_int_t* sites);
igraph_error_t dispergraph_max_coverage_table(const igraph_matrix_t* distances,
                                              igraph_integer_t count, igraph_real_t radius,
                                              const dispergraph_settings_t* settings,
                                              igraph_real_t* total, igraph_real_t* total_bound,
                                              igraph_bool_t* optimal, igraph_vector_int_t* sites);
igraph_error_t dispergraph_min_mean_distance_table(const igraph_matrix_t* distances,
                                                   igraph_integer_t count,
                                                   const dispergraph_settings_t* settings,
                                                   igraph_real_t* total, igraph_real_t* total_bound,
                                                   igraph_bool_t* optimal,
                                                   igraph_vector_int_t* sites);

/* Sites that nobody wants next door. The residents are the demand vertices of `settings` with their
 * weights, by default every vertex. If `count` sites cannot keep `delta`, that is IGRAPH_EINVAL,
 * and so are costs, a budget, a share, times and a mode. `settings` may be NULL.
 *
 * The sites with the largest `clearance` from the nearest resident. None have more than the bound.
 */
igraph_error_t dispergraph_max_clearance(const igraph_t* graph, const igraph_vector_t* weights,
                                         igraph_integer_t count, igraph_real_t delta,
                                         const dispergraph_settings_t* settings,
                                         igraph_real_t* clearance, igraph_real_t* clearance_bound,
                                         igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                         igraph_vector_int_t* vertices, igraph_vector_t* offsets);
/* Those with the least `total` weight of residents closer than `radius`. None have less. */
igraph_error_t dispergraph_min_exposure(const igraph_t* graph, const igraph_vector_t* weights,
                                        igraph_integer_t count, igraph_real_t delta,
                                        igraph_real_t radius,
                                        const dispergraph_settings_t* settings,
                                        igraph_real_t* total, igraph_real_t* total_bound,
                                        igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                        igraph_vector_int_t* vertices, igraph_vector_t* offsets);
/* One site with the greatest weighted `mean` distance from the residents, who must all be in one
 * component. Vertices to avoid need a distance, and there may be no existing ones. */
igraph_error_t dispergraph_max_mean_distance(const igraph_t* graph, const igraph_vector_t* weights,
                                             const dispergraph_settings_t* settings,
                                             igraph_real_t* mean, igraph_real_t* mean_bound,
                                             igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                             igraph_vector_int_t* vertices,
                                             igraph_vector_t* offsets);

/* For each vertex of `demand`, or of the graph if that is NULL: the position of the `nearest` of
 * the points, or -1, and its distance, or IGRAPH_INFINITY. */
igraph_error_t dispergraph_service_table(const igraph_t* graph, const igraph_vector_t* weights,
                                         const igraph_vector_int_t* edges,
                                         const igraph_vector_int_t* vertices,
                                         const igraph_vector_t* offsets,
                                         const igraph_vector_int_t* demand,
                                         igraph_vector_int_t* nearest, igraph_vector_t* distances);

/* A largest set of edges of which no two share a vertex, in any graph. As in
 * igraph_maximum_bipartite_matching(), matching[v] is the partner of v, or -1. */
igraph_error_t dispergraph_maximum_matching(const igraph_t* graph, igraph_integer_t* matching_size,
                                            igraph_vector_int_t* matching);

/* Also lists the vertices that some maximum matching misses (`x`), their other neighbours (`y`) and
 * the rest (`z`). component[v] numbers the component of v once `y` is removed, and is -1 on `y`. */
igraph_error_t dispergraph_edmonds_gallai(const igraph_t* graph, igraph_integer_t* matching_size,
                                          igraph_vector_int_t* matching, igraph_vector_int_t* x,
                                          igraph_vector_int_t* y, igraph_vector_int_t* z,
                                          igraph_vector_int_t* component);

#ifdef __cplusplus
}
#endif

#endif
