/* A C program that uses the installed library, and fails if an answer is wrong. */
#include <dispergraph.h>
#include <stdio.h>

static int failures = 0;

static void expect(int holds, const char* what) {
  if (!holds) printf("FAILED: %s\n", what);
  failures += !holds;
}

static void place_points(const igraph_t* karate) {
  igraph_integer_t size = 0;
  igraph_integer_t bound = 0;
  dispergraph_disperse(karate, NULL, 1.5, NULL, &size, &bound, NULL, NULL, NULL);
  expect(size == 30 && bound == 30, "the karate club holds 30 points at 3/2");
  dispergraph_disperse(karate, NULL, 2.0 / 3, NULL, &size, NULL, NULL, NULL, NULL);
  expect(size == 98, "and 98 at 2/3");
  dispergraph_disperse_to_gap(karate, NULL, 1.51, 0.5, NULL, NULL, &size, &bound, NULL, NULL, NULL);
  expect(size < bound && 2 * bound <= 3 * size, "a gap of a half ends a search with no proof");

  igraph_t path;
  igraph_vector_t weights;
  igraph_vector_t offsets;
  igraph_vector_int_t edges;
  igraph_vector_int_t vertices;
  igraph_vector_int_t existing;
  igraph_small(&path, 3, IGRAPH_UNDIRECTED, 0, 1, 2, 1, -1);
  igraph_vector_init_real(&weights, 2, 3.0, 7.0);
  igraph_vector_init(&offsets, 0);
  igraph_vector_int_init(&edges, 0);
  igraph_vector_int_init(&vertices, 0);
  igraph_vector_int_init_int(&existing, 1, 0);
  dispergraph_options_t options = dispergraph_default_options();
  options.existing = &existing;
  dispergraph_disperse(&path, &weights, 5, &options, &size, NULL, &edges, &vertices, &offsets);
  expect(size == 2 && VECTOR(edges)[0] == -1 && VECTOR(vertices)[0] == 2,
         "one point is on the far end");
  expect(VECTOR(edges)[1] == 1 && VECTOR(vertices)[1] == 1 && VECTOR(offsets)[1] == 2,
         "and one in the middle");

  igraph_real_t delta = 0;
  igraph_real_t most = 0;
  dispergraph_max_separation(&path, &weights, 5, NULL, &delta, &most, NULL, NULL, &offsets);
  expect(delta == 2.5 && most == 2.5 && igraph_vector_size(&offsets) == 5,
         "five points are 2.5 apart");

  igraph_set_error_handler(igraph_error_handler_ignore);
  expect(dispergraph_disperse(karate, &weights, 1, NULL, NULL, NULL, NULL, NULL, NULL) ==
             IGRAPH_EINVAL,
         "too few weights are refused");
  expect(
      dispergraph_disperse(karate, NULL, -1, NULL, NULL, NULL, NULL, NULL, NULL) == IGRAPH_EINVAL,
      "a negative delta is refused");
  expect(dispergraph_disperse(karate, NULL, 1e-9, NULL, NULL, NULL, &edges, NULL, NULL) ==
             IGRAPH_EOVERFLOW,
         "too many points are not listed");
  VECTOR(existing)[0] = 3;
  expect(
      dispergraph_disperse(&path, NULL, 1, &options, NULL, NULL, NULL, NULL, NULL) == IGRAPH_EINVAL,
      "an unknown vertex is refused");
  igraph_set_error_handler(igraph_error_handler_abort);

  igraph_vector_int_destroy(&existing);
  igraph_vector_int_destroy(&vertices);
  igraph_vector_int_destroy(&edges);
  igraph_vector_destroy(&offsets);
  igraph_vector_destroy(&weights);
  igraph_destroy(&path);
}

static void choose_by_priority(void) {
  igraph_t path;
  igraph_vector_t priorities;
  igraph_vector_int_t within;
  igraph_vector_int_t chosen;
  igraph_small(&path, 5, IGRAPH_UNDIRECTED, 0, 1, 1, 2, 2, 3, 3, 4, -1);
  igraph_vector_init_real(&priorities, 5, 1.0, 2.5, 1.0, 2.25, 1.0);
  igraph_vector_int_init_int(&within, 2, 0, 1);
  igraph_vector_int_init(&chosen, 0);
  igraph_real_t total = 0;
  igraph_real_t most = 0;
  igraph_bool_t optimal = 0;
  dispergraph_prioritise(&path, NULL, 2, &priorities, NULL, NULL, &total, &most, &optimal, &chosen);
  expect(total == 4.75 && most == 4.75 && optimal && igraph_vector_int_size(&chosen) == 2 &&
             VECTOR(chosen)[0] == 1 && VECTOR(chosen)[1] == 3,
         "two good vertices beat three poor ones");
  dispergraph_prioritise(&path, NULL, 2, &priorities, &within, NULL, &total, NULL, NULL, NULL);
  expect(total == 2.5, "the first two edges have one of them");

  igraph_integer_t size = 0;
  dispergraph_disperse_within(&path, NULL, 0.5, &within, NULL, &size, NULL, NULL, NULL, NULL);
  expect(size == 5, "they hold five points at 1/2");
  dispergraph_max_separation_within(&path, NULL, 2, &within, NULL, &most, NULL, NULL, NULL, NULL);
  expect(most == 2, "and two points at 2");

  igraph_set_error_handler(igraph_error_handler_ignore);
  VECTOR(priorities)[4] = -1;
  expect(dispergraph_prioritise(&path, NULL, 2, &priorities, NULL, NULL, NULL, NULL, NULL, NULL) ==
             IGRAPH_EINVAL,
         "a negative priority is refused");
  igraph_set_error_handler(igraph_error_handler_abort);

  igraph_vector_int_destroy(&chosen);
  igraph_vector_int_destroy(&within);
  igraph_vector_destroy(&priorities);
  igraph_destroy(&path);
}

static void cover(void) {
  igraph_t path;
  igraph_vector_t offsets;
  igraph_vector_int_t edges;
  igraph_vector_int_t vertices;
  igraph_vector_int_t ends;
  igraph_small(&path, 5, IGRAPH_UNDIRECTED, 0, 1, 1, 2, 2, 3, 3, 4, -1);
  igraph_vector_init(&offsets, 0);
  igraph_vector_int_init(&edges, 0);
  igraph_vector_int_init(&vertices, 0);
  igraph_vector_int_init_int(&ends, 2, 0, 4);
  igraph_integer_t size = 0;
  igraph_integer_t bound = 0;
  igraph_real_t radius = 0;
  igraph_real_t least = 0;
  dispergraph_cover(&path, NULL, 0.75, NULL, 0, 0, NULL, NULL, &size, &bound, &edges, &vertices,
                    &offsets);
  dispergraph_covering_radius(&path, NULL, &edges, &vertices, &offsets, NULL, &radius);
  expect(size == 3 && bound == 3 && radius == 0.75, "three points cover a length of 4 at 3/4");
  dispergraph_cover(&path, NULL, 0.25, &ends, 0, 0, NULL, NULL, &size, NULL, NULL, NULL, NULL);
  expect(size == 2, "two cover its ends");
  dispergraph_min_radius(&path, NULL, 4, NULL, 0, 0, NULL, NULL, &radius, &least, NULL, NULL, NULL);
  expect(radius == 0.5 && least == 0.5, "four points have a radius of 1/2");

  dispergraph_options_t options = dispergraph_default_options();
  options.candidates = &ends;
  dispergraph_cover(&path, NULL, 1, NULL, 1, 0, NULL, &options, &size, NULL, NULL, NULL, NULL);
  expect(size == 2, "the ends cover what they reach");
  igraph_set_error_handler(igraph_error_handler_ignore);
  expect(dispergraph_cover(&path, NULL, 1, NULL, 0, 0, NULL, &options, NULL, NULL, NULL, NULL,
                           NULL) == IGRAPH_EINVAL,
         "demand out of reach is refused");
  VECTOR(offsets)[0] = 7;
  VECTOR(edges)[0] = VECTOR(vertices)[0] = 0;
  expect(dispergraph_covering_radius(&path, NULL, &edges, &vertices, &offsets, NULL, NULL) ==
             IGRAPH_EINVAL,
         "a point off its edge is refused");
  igraph_set_error_handler(igraph_error_handler_abort);

  igraph_vector_int_destroy(&ends);
  igraph_vector_int_destroy(&vertices);
  igraph_vector_int_destroy(&edges);
  igraph_vector_destroy(&offsets);
  igraph_destroy(&path);
}

static void serve(void) {
  igraph_t path;
  igraph_real_t total = 0;
  igraph_real_t bound = 0;
  igraph_bool_t optimal = 0;
  igraph_vector_int_t ids;
  igraph_vector_int_t edges;
  igraph_vector_int_t vertices;
  igraph_vector_t numbers;
  igraph_vector_t offsets;
  igraph_matrix_t table;
  dispergraph_settings_t* settings = NULL;
  igraph_ring(&path, 5, IGRAPH_UNDIRECTED, 0, 0);
  igraph_vector_int_init_int(&ids, 3, 0, 1, 4);
  igraph_vector_int_init(&edges, 0);
  igraph_vector_int_init(&vertices, 0);
  igraph_vector_init_int(&numbers, 3, 2, 3, 4);
  igraph_vector_init(&offsets, 0);
  igraph_matrix_init(&table, 3, 2);

  dispergraph_min_mean_distance(&path, NULL, 2, NULL, &total, &bound, &optimal, NULL, NULL, NULL);
  expect(optimal && bound <= 2 && total >= 2 && total < 2.00001, "two sites halve a path");
  dispergraph_settings_create(&settings);
  dispergraph_set_demand(settings, &ids);
  dispergraph_set_demand_weights(settings, &numbers);
  dispergraph_max_coverage(&path, NULL, 1, 0.5, settings, &total, &bound, &optimal, &edges,
                           &vertices, &offsets);
  expect(optimal && total == 5 && bound == 5, "a site between two vertices covers both");
  dispergraph_service_table(&path, NULL, &edges, &vertices, &offsets, NULL, NULL, &numbers);
  expect(VECTOR(numbers)[4] > 3.499 && VECTOR(numbers)[4] < 3.501, "the far end is 3.5 away");
  dispergraph_set_start(settings, &edges, &vertices, &offsets);
  dispergraph_min_mean_distance(&path, NULL, 1, settings, &total, NULL, NULL, NULL, &vertices,
                                NULL);
  expect(total == 14 && VECTOR(vertices)[0] == 1, "the weighted median is the second vertex");

  igraph_set_error_handler(igraph_error_handler_ignore);
  expect(dispergraph_set_threads(settings, 0) == IGRAPH_EINVAL, "no threads are refused");
  expect(dispergraph_max_coverage_table(&table, 1, 1, settings, NULL, NULL, NULL, NULL) ==
             IGRAPH_EINVAL,
         "a table takes no demand vertices");
  igraph_set_error_handler(igraph_error_handler_abort);
  dispergraph_set_demand(settings, NULL);
  dispergraph_set_start(settings, NULL, NULL, NULL);
  MATRIX(table, 2, 0) = 7;
  MATRIX(table, 0, 1) = 9;
  dispergraph_min_mean_distance_table(&table, 1, settings, &total, NULL, NULL, &vertices);
  expect(total == 18 && VECTOR(vertices)[0] == 1, "the second column is the nearer");
  dispergraph_max_coverage_table(&table, 1, 1, settings, &total, NULL, NULL, NULL);
  expect(total == 7, "and it covers the more");

  dispergraph_settings_destroy(settings);
  igraph_matrix_destroy(&table);
  igraph_vector_destroy(&offsets);
  igraph_vector_destroy(&numbers);
  igraph_vector_int_destroy(&vertices);
  igraph_vector_int_destroy(&edges);
  igraph_vector_int_destroy(&ids);
  igraph_destroy(&path);
}

static void cover_on_conditions(void) {
  igraph_t path;
  igraph_real_t total = 0;
  igraph_bool_t optimal = 0;
  igraph_vector_int_t sites;
  igraph_vector_int_t twice;
  igraph_vector_t costs;
  igraph_matrix_t table;
  dispergraph_settings_t* settings = NULL;
  igraph_ring(&path, 3, IGRAPH_DIRECTED, 0, 0);
  igraph_vector_int_init(&sites, 0);
  igraph_vector_int_init_int(&twice, 1, 2);
  igraph_vector_init_int(&costs, 3, 5, 7, 3);
  igraph_matrix_init(&table, 1, 3);
  dispergraph_settings_create(&settings);

  dispergraph_set_costs(settings, &costs);
  dispergraph_set_mode(settings, IGRAPH_OUT);
  dispergraph_cheapest_cover(&path, NULL, 2, settings, &total, NULL, &optimal, NULL, &sites, NULL);
  expect(optimal && total == 5 && VECTOR(sites)[0] == 0, "only the first vertex reaches itself");
  dispergraph_set_mode(settings, IGRAPH_IN);
  dispergraph_set_budget(settings, 4);
  dispergraph_max_coverage(&path, NULL, 3, 1, settings, &total, NULL, NULL, NULL, NULL, NULL);
  expect(total == 2, "the budget buys the last vertex, which two can reach");

  dispergraph_set_budget(settings, IGRAPH_INFINITY);
  dispergraph_set_mode(settings, IGRAPH_ALL);
  dispergraph_set_times(settings, &twice);
  dispergraph_cheapest_cover_table(&table, 1, settings, &total, NULL, NULL, &sites);
  expect(total == 8 && igraph_vector_int_size(&sites) == 2, "the two cheapest cover twice");
  igraph_set_error_handler(igraph_error_handler_ignore);
  expect(dispergraph_set_share(settings, 90) == IGRAPH_EINVAL, "a share is at most 1");
  igraph_set_error_handler(igraph_error_handler_abort);

  dispergraph_settings_destroy(settings);
  igraph_matrix_destroy(&table);
  igraph_vector_destroy(&costs);
  igraph_vector_int_destroy(&twice);
  igraph_vector_int_destroy(&sites);
  igraph_destroy(&path);
}

static void spare(void) {
  igraph_t path;
  igraph_real_t value = 0;
  igraph_real_t bound = 0;
  igraph_bool_t optimal = 0;
  igraph_ring(&path, 5, IGRAPH_UNDIRECTED, 0, 0);
  dispergraph_max_clearance(&path, NULL, 2, 3.5, NULL, &value, &bound, &optimal, NULL, NULL, NULL);
  expect(optimal && value == 0.25 && bound == 0.25, "two sites keep a quarter from the vertices");
  dispergraph_min_exposure(&path, NULL, 2, 3.5, 0.5, NULL, &value, &bound, &optimal, NULL, NULL,
                           NULL);
  expect(optimal && value == 1 && bound == 1, "one of them must be near a vertex");
  dispergraph_max_mean_distance(&path, NULL, NULL, &value, NULL, &optimal, NULL, NULL, NULL);
  expect(optimal && value > 1.999 && value < 2.001, "an end is farthest on average");
  igraph_destroy(&path);
}

static void match(const igraph_t* karate) {
  igraph_integer_t size = 0;
  igraph_bool_t is_matching = 0;
  igraph_vector_int_t sets[5];
  for (int set = 0; set < 5; ++set) igraph_vector_int_init(&sets[set], 0);
  dispergraph_maximum_matching(karate, &size, &sets[0]);
  igraph_is_maximal_matching(karate, NULL, &sets[0], &is_matching);
  expect(size == 13 && is_matching, "igraph accepts a matching of 13 edges");
  dispergraph_edmonds_gallai(karate, NULL, NULL, &sets[1], &sets[2], &sets[3], &sets[4]);
  expect(igraph_vector_int_size(&sets[1]) + igraph_vector_int_size(&sets[2]) +
                 igraph_vector_int_size(&sets[3]) ==
             34,
         "the sets hold every vertex");
  expect(VECTOR(sets[4])[VECTOR(sets[2])[0]] == -1, "Y is in no component");
  for (int set = 0; set < 5; ++set) igraph_vector_int_destroy(&sets[set]);
}

#if IGRAPH_VERSION_MAJOR == 0
static igraph_error_t interrupt(void* data) {
  return data == NULL ? IGRAPH_INTERRUPTED : IGRAPH_FAILURE;
}
#else
static igraph_bool_t interrupt(void) { return 1; }
#endif

int main(void) {
  igraph_t karate;
  igraph_famous(&karate, "Zachary");
  place_points(&karate);
  choose_by_priority();
  cover();
  serve();
  cover_on_conditions();
  spare();
  match(&karate);
  igraph_set_interruption_handler(interrupt);
  expect(dispergraph_disperse(&karate, NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL) ==
             IGRAPH_INTERRUPTED,
         "an interrupt ends the call");
  igraph_destroy(&karate);
  printf("The C program had %d failures.\n", failures);
  return failures;
}
