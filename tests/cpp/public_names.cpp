// All that docs/cpp.md offers, as a program would use it. This only has to compile, and whatever
// stops it from compiling breaks such programs.
#include <dispergraph.hpp>
#include <dispergraph/igraph.hpp>
#include <dispergraph/support/errors.hpp>
#include <dispergraph/support/workers.hpp>
#include <stack>
#include <type_traits>

using namespace std;
using namespace dispergraph;

// The standard's containers keep their names beside ours.
using Containers = tuple<stack<int>, vector<int>, set<int>, map<int, int>, deque<int>>;

template <class Type, class... Fields>
constexpr bool are = (is_same_v<Type, Fields> && ...);
using Points = vector<RealPoint>;

static_assert(are<int32_t, Index> && are<int64_t, Count> && are<vector<Index>, Indices>);
static_assert(are<vector<uint8_t>, Bytes> && are<set<Method>, Methods> && none == -1);

// What is given
static_assert(is_base_of_v<Graph, RealNetwork> && are<Indices, decltype(Graph::ends)>);
static_assert(are<Index, decltype(Graph::vertex_count), decltype(RealPoint::vertex),
                  decltype(RealPoint::edge), decltype(Region::Stretch::edge)>);
static_assert(are<vector<double>, decltype(RealNetwork::lengths)>);
static_assert(are<double, decltype(RealPoint::offset), decltype(Delta::numerator),
                  decltype(Delta::denominator), decltype(Region::Stretch::start),
                  decltype(Region::Stretch::end)>);
static_assert(are<vector<Region::Stretch>, decltype(Region::stretches)>);
static_assert(are<Indices, decltype(Region::vertices), decltype(SiteRules::forbidden_edges),
                  decltype(SiteRules::forbidden_vertices)>);
static_assert(are<Points, decltype(SiteRules::existing), decltype(SiteRules::avoid),
                  decltype(SiteRules::Avoided::points), decltype(Options::start)>);
static_assert(are<optional<Points>, decltype(SiteRules::candidates), decltype(Demand::points)>);
static_assert(are<optional<Indices>, decltype(SiteRules::within_edges), decltype(Demand::edges)>);
static_assert(are<optional<double>, decltype(SiteRules::avoid_distance),
                  decltype(SiteRules::Avoided::distance)>);
static_assert(are<vector<Region>, decltype(SiteRules::regions)>);
static_assert(are<vector<SiteRules::Avoided>, decltype(SiteRules::more_avoided)>);
static_assert(are<double, decltype(SiteRules::position_noise), decltype(Options::gap)>);
static_assert(are<bool, decltype(Demand::skips_unreachable), decltype(Options::list_points),
                  decltype(Options::searches_segments)>);
static_assert(are<Count, decltype(Options::max_points), decltype(Options::max_model_size),
                  decltype(Options::max_grid_steps), decltype(Options().search.max_work),
                  decltype(Options().search.max_conflicts)>);
static_assert(are<int, decltype(Options().search.threads)>);
static_assert(are<uint64_t, decltype(Options().search.seed)>);
static_assert(are<Callbacks, decltype(Options::callbacks)>);
static_assert(are<Workers*, decltype(Options::workers)>);
static_assert(are<function<bool()>, decltype(Callbacks::out_of_time), decltype(deadline_after(1))>);
static_assert(are<function<void()>, decltype(Callbacks::check_interrupt)>);
static_assert(are<function<void(double, double)>, decltype(Callbacks::progress)>);

static_assert(are<vector<double>, decltype(Demand::access), decltype(Demand::weights),
                  decltype(Demand::stretch_weights), decltype(DistanceTable::distances),
                  decltype(Listed::weights)>);
static_assert(are<optional<vector<Region::Stretch>>, decltype(Demand::stretches)>);
static_assert(are<Indices, decltype(DistanceTable::demands), decltype(DistanceTable::sites),
                  decltype(Listed::existing)>);
static_assert(
    are<Index, decltype(DistanceTable::demand_count), decltype(DistanceTable::site_count)>);
static_assert(are<double, decltype(Coordinates().demand[0].x), decltype(Coordinates().sites[0].y)>);
static_assert(are<bool, decltype(Coordinates::is_longlat), decltype(Listed::skips_unreachable)>);
static_assert(are<vector<double>, decltype(Conditions::costs), decltype(Conditions::arc_lengths),
                  decltype(Demand::densities)> &&
              are<double, decltype(Conditions::budget), decltype(Conditions::share)> &&
              are<Indices, decltype(Conditions::times)>);

// What is returned
static_assert(is_base_of_v<Covering, CheapestCover> &&
              are<bool, decltype(CheapestCover::is_optimal)>);
static_assert(
    are<double, decltype(CheapestCover::total), decltype(CheapestCover::total_lower_bound),
        decltype(Allocation::spent), decltype(Uncoverable::greatest_share)>);
static_assert(are<Indices, decltype(CheapestCover::candidates), decltype(Allocation::candidates),
                  decltype(Service::counts)>);
static_assert(are<double, decltype(Allocation::total), decltype(Allocation::total_bound),
                  decltype(Allocation::weight), decltype(Nearest::distance),
                  decltype(Service::Slope::nearest), decltype(Service::Slope::farthest),
                  decltype(Service::Slope::weight)>);
static_assert(are<bool, decltype(Allocation::is_optimal), decltype(Service::Slope::is_covered),
                  decltype(TooFewSites::is_proven)>);
static_assert(are<Points, decltype(Allocation::points)> &&
              are<Methods, decltype(Allocation::methods)> &&
              are<Unreachable, decltype(Allocation::skipped)>);
static_assert(are<Index, decltype(Nearest::site), decltype(Service::Slope::site),
                  decltype(Service::Slope::demand)>);
static_assert(are<Indices, decltype(Unreachable::points), decltype(TooFewSites::missed)>);
static_assert(are<vector<Nearest>, decltype(Service::points)> &&
              are<vector<uint8_t>, decltype(Service::covers_point)> &&
              are<vector<Service::Slope>, decltype(Service::slopes)> &&
              are<Region::Stretch, decltype(Service::Slope::stretch)>);
static_assert(is_base_of_v<Dispersion, PriorityDispersion>);
static_assert(are<Count, decltype(Dispersion::size), decltype(Dispersion::upper_bound),
                  decltype(Covering::size), decltype(Covering::lower_bound)>);
static_assert(are<Methods, decltype(Dispersion::methods), decltype(Covering::methods)>);
static_assert(are<string, decltype(describe(Methods()))>);
static_assert(are<Points, decltype(Dispersion::points), decltype(Covering::points),
                  decltype(Unreachable::places)>);
static_assert(are<Dispersion, decltype(Separation::placement), decltype(Step::placement)>);
static_assert(
    are<double, decltype(Separation::delta), decltype(Separation::delta_upper_bound),
        decltype(PriorityDispersion::total), decltype(PriorityDispersion::total_upper_bound),
        decltype(Centres::radius), decltype(Centres::radius_lower_bound),
        decltype(WorstServed::distance), decltype(Unreachable::least_radius), decltype(Step::delta),
        decltype(Step::delta_upper_bound), decltype(Staircase::unit)>);
static_assert(are<bool, decltype(Separation::is_optimal), decltype(PriorityDispersion::is_optimal),
                  decltype(Centres::is_optimal), decltype(Step().is_optimal())>);
static_assert(
    are<Indices, decltype(PriorityDispersion::candidates), decltype(Decomposition::mate)>);
static_assert(are<Covering, decltype(Centres::cover)>);
static_assert(are<Dispersion, decltype(Clearance::placement), decltype(Exposure::placement)>);
static_assert(
    are<double, decltype(Clearance::clearance), decltype(Clearance::clearance_upper_bound),
        decltype(Exposure::total), decltype(Exposure::total_lower_bound),
        decltype(Maxian::mean_distance), decltype(Maxian::mean_distance_upper_bound)>);
static_assert(are<bool, decltype(Clearance::is_optimal), decltype(Exposure::is_optimal),
                  decltype(Maxian::is_optimal)>);
static_assert(are<Indices, decltype(Exposure::exposed)>);
static_assert(are<RealPoint, decltype(Maxian::point)>);
static_assert(are<Count, decltype(TooLittleRoom::size), decltype(TooLittleRoom::upper_bound)>);
static_assert(are<Index, decltype(ResidentsApart::resident)>);
static_assert(are<Unreachable, decltype(Covering::skipped), decltype(Uncoverable::demand)>);
static_assert(are<vector<Region::Stretch>, decltype(Unreachable::stretches)>);
static_assert(are<RealPoint, decltype(Unreachable::farthest)>);
static_assert(are<optional<RealPoint>, decltype(WorstServed::place)>);
static_assert(are<optional<Delta>, decltype(Step::units)>);
static_assert(are<vector<Step>, decltype(Staircase::steps)>);
static_assert(are<vector<GallaiSet>, decltype(Decomposition::set_of)>);
static_assert(
    are<GallaiSet, decltype(GallaiSet::x), decltype(GallaiSet::y), decltype(GallaiSet::z)>);
static_assert(are<Index, decltype(Decomposition::matching_size)>);

// What is thrown
static_assert(is_base_of_v<invalid_argument, Uncoverable> &&
              is_base_of_v<invalid_argument, TooFewPoints> &&
              is_base_of_v<invalid_argument, TooFewSites> &&
              is_base_of_v<invalid_argument, BadStart>);
static_assert(is_base_of_v<length_error, LimitError> && is_base_of_v<LimitError, TooManyPoints> &&
              is_base_of_v<LimitError, TooManySteps> && is_base_of_v<logic_error, InternalError>);
static_assert(are<Points, decltype(TooFewPoints::one_for_each)>);
static_assert(are<Index, decltype(BadStart::point)> &&
              are<Count, decltype(TooManyPoints::at_least)>);

class OwnWorker final : public Workers {
 public:
  Index free_count() override { return 1; }
  Count least_work() const override { return 0; }
  void submit(Index /*slot*/, const Bytes& batch) override {
    answer_ = batch.empty() ? run_packed_batch(batch, 1) : run_packed_batch(batch, 1, Callbacks());
  }
  optional<Bytes> poll(Index /*slot*/) override { return answer_; }

 private:
  Bytes answer_;
};
static_assert(!is_abstract_v<OwnWorker>);

// `network` is a RealNetwork, or an igraph_t and its lengths.
template <class... Given>
constexpr bool has_solvers(const Given&... network) {
  return are<Dispersion, decltype(disperse(network..., {1.5})),
             decltype(disperse(network..., {3, 2}, Options(), SiteRules()))> &&
         are<Separation, decltype(max_separation(network..., 2)),
             decltype(max_separation(network..., 2, Options(), SiteRules()))> &&
         are<Clearance, decltype(max_clearance(network..., 2, {1.5}, Demand(), {}, SiteRules()))> &&
         are<Exposure,
             decltype(min_exposure(network..., 2, {1.5}, {1}, Demand(), {}, SiteRules()))> &&
         are<Maxian, decltype(max_mean_distance(network..., Demand(), Options(), SiteRules()))> &&
         are<PriorityDispersion,
             decltype(prioritise(network..., {1.5}, vector<double>(), Options(), SiteRules()))> &&
         are<Covering, decltype(cover(network..., {1.5})),
             decltype(cover(network..., {3, 2}, Options(), SiteRules(), Demand()))> &&
         are<Centres, decltype(min_radius(network..., 2)),
             decltype(min_radius(network..., 2, Options(), SiteRules(), Demand()))> &&
         are<Allocation, decltype(max_coverage(network..., 2, {1.5})),
             decltype(max_coverage(network..., 2, {1.5}, Options(), SiteRules(), Demand())),
             decltype(min_mean_distance(network..., 2)),
             decltype(min_mean_distance(network..., 2, Options(), SiteRules(), Demand(), 9.0))> &&
         are<Service, decltype(service_table(network..., Points())),
             decltype(service_table(network..., Points(), Demand(), 1.5))> &&
         are<WorstServed, decltype(covering_radius(network..., Points())),
             decltype(covering_radius(network..., Points(), Demand()))>;
}

template <class... Given>
constexpr bool takes_conditions(const Given&... network) {
  return are<CheapestCover,
             decltype(cheapest_cover(network..., {1.5}, {}, {}, {}, Conditions()))> &&
         are<Centres, decltype(min_radius(network..., 2, {}, {}, {}, Conditions()))> &&
         are<Allocation, decltype(max_coverage(network..., 2, {1.5}, {}, {}, {}, Conditions())),
             decltype(min_mean_distance(network..., 2, {}, {}, {}, 9.0, Conditions()))> &&
         are<Service, decltype(service_table(network..., Points(), {}, 1.5, Conditions()))>;
}

static_assert(
    are<CheapestCover, decltype(cheapest_cover(Coordinates(), {1.5}, {}, {}, Conditions()))>);
static_assert(
    are<Allocation, decltype(max_coverage(DistanceTable(), 2, {1.5}, {}, {}, Conditions()))>);
static_assert(are<Service, decltype(service_table(DistanceTable(), Indices(), 1.5, Conditions()))>);

template <class Input>
constexpr bool has_listed_solvers =
    are<Allocation, decltype(max_coverage(Input(), 2, {1.5})),
        decltype(max_coverage(Input(), 2, {1.5}, Options(), Listed())),
        decltype(min_mean_distance(Input(), 2)),
        decltype(min_mean_distance(Input(), 2, Options(), Listed(), 9.0))>&&
        are<Covering, decltype(cover(Input(), {1.5}, Options(), Listed()))>&&
            are<Centres, decltype(min_radius(Input(), 2, Options(), Listed()))>&&
                are<Service, decltype(service_table(Input(), Indices(), 1.5))>;
static_assert(has_listed_solvers<DistanceTable> && has_listed_solvers<Coordinates>);

extern const igraph_t any_graph;
extern const igraph_vector_t* const any_lengths;
extern const RealNetwork any_network;
static_assert(has_solvers(any_network) && has_solvers(any_graph, any_lengths) &&
              has_solvers(any_graph, nullptr));
static_assert(takes_conditions(any_network) && takes_conditions(any_graph, any_lengths));
static_assert(are<vector<double>, decltype(arc_lengths(any_graph, any_lengths, IGRAPH_OUT))>);
static_assert(
    are<Decomposition, decltype(edmonds_gallai(any_graph)), decltype(edmonds_gallai(any_network))>);
static_assert(are<Staircase, decltype(dispersion_steps(any_network, {1.5})),
                  decltype(dispersion_steps(any_network, {3, 2}, Options(), SiteRules()))>);

// Braces depend on the order of the fields.
constexpr Delta fraction{3, 2};
constexpr RealPoint inside{none, 1, 0.5};
static_assert(fraction.numerator == 3 && inside.edge == 1 && inside.offset == 0.5);

double build_a_network() {
  RealNetwork path{{2, {0, 1}}, {1.0}};
  path.add_edge(1, path.add_vertex(), 2.0);
  const RealPoint point = path.point_on_edge(path.edge_count() - 1, 0.5);
  return point.is_vertex() || point == RealPoint::at_vertex(path.from(0)) || path.to(0) == none
             ? fraction.value()
             : path.length(0);
}
