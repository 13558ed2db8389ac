// The parts of the engine behind maximal covering and the p-median.
#include <doctest/doctest.h>

#include "listed_case.hpp"

using namespace testing;

namespace engine_tests {

using namespace dispergraph::allocation;

constexpr Cost grain = Cost{1} << 30;

Instance random_instance(Random& random, Kind kind, Index site_count, Index demand_count) {
  Instance instance{kind, site_count, 1 + random.below(4), {}, {}, {}};
  for (Index demand = 0; demand < demand_count; ++demand) {
    Indices sites = random.permutation(site_count);
    sites.resize(random.below(std::min(site_count, 5) + 1));
    if (kind == Kind::cover) std::sort(sites.begin(), sites.end());
    Cost entry = instance.best_entry();
    for (const Index site : sites) {
      instance.add_entry(site, entry);
      entry = kind == Kind::shares ? entry - entry / 4 * random.below(3)
                                   : entry + grain * random.below(3);
    }
    instance.close_demand((kind == Kind::median ? entry : 0) + grain * (1 + random.below(5)));
  }
  return instance;
}

Kind kind_of(int turn) { return static_cast<Kind>(turn % 3); }

// Fees that are paid, or a budget with or without a limit, or neither. Half of them have needs.
Instance with_conditions(Instance instance, Random& random) {
  const Index form = random.below(4);
  for (Index site = 0; site < instance.site_count && form != 3; ++site)
    instance.purse.fees.push_back((form == 0 ? grain : 1) * random.below(7));
  if (form < 2) instance.limit = instance.site_count;
  if (form == 1 || form == 2) instance.purse = {instance.purse.fees, true, random.below(14)};
  if (form != 3 && random.below(2) == 0) return instance;
  for (Index demand = 0; demand < instance.demand_count(); ++demand)
    instance.needs.push_back(1 + random.below(3));
  instance.is_graded = form == 0;
  return instance;
}

// Every second one is a cover with conditions.
Instance any_instance(Random& random, int turn, Index site_count, Index demand_count) {
  if (turn % 4 < 2) return random_instance(random, kind_of(turn), site_count, demand_count);
  return with_conditions(random_instance(random, Kind::cover, site_count, demand_count), random);
}

// Without fees, another site never hurts.
template <class Visit>
void for_each_cost(const Instance& instance, Visit visit) {
  const Index most = std::min(instance.limit, instance.site_count);
  for (Index count = instance.purse.fees.empty() ? most : 0; count <= most; ++count) {
    for_each_choice(instance.site_count, count, [&](const Indices& sites) {
      if (instance.affords(sites)) visit(sites, instance.cost_of(sites));
    });
  }
}

Cost least_cost(const Instance& instance) {
  Cost least = endless_cost;
  for_each_cost(instance, [&](const Indices&, Cost cost) { least = std::min(least, cost); });
  return least;
}

Guess first_guess(const Instance& instance) {
  return {{}, {instance.caps.begin(), instance.caps.end()}, {}};
}

TEST_CASE("any prices bound every choice, and fix only sites that the cheap choices agree on") {
  Random random(1);
  for (int turn = 0; turn < 900; ++turn) {
    CAPTURE(turn);
    const Instance instance = any_instance(random, turn, 8, 12);
    std::vector<double> guesses;
    for (const Cost cap : instance.caps)
      guesses.push_back((1.4 * random.uniform() - 0.2) * static_cast<double>(cap));
    Prices prices(instance, guesses, grain * random.below(8));
    if (turn % 2 == 0) prices.polish();
    const Cost cutoff = least_cost(instance) + grain * random.below(3);
    for_each_cost(instance, [&](const Indices& sites, Cost cost) {
      CHECK(prices.ranking().bound() <= cost);
      const Flags is_chosen = instance.flags_of(sites);
      for (Index site = 0; site < instance.site_count && cost <= cutoff; ++site) {
        const State state = prices.ranking().state_within(prices.earnings()[site], cutoff);
        CHECK(state != (is_chosen[site] != 0 ? State::closed : State::open));
      }
    });
  }
}

TEST_CASE("a part and a simplification keep the least cost of what the states allow") {
  Random random(2);
  Control control;
  for (int turn = 0; turn < 900; ++turn) {
    CAPTURE(turn);
    const Instance instance = any_instance(random, turn, 8, 12);
    States states(instance.site_count, State::free);
    for (Index count = random.below(4); count > 0; --count) states[random.below(8)] = State::closed;
    if (random.below(2) == 0) states[random.below(8)] = State::open;
    const Part part = restricted(instance, states);
    Cost least = endless_cost;
    for_each_cost(part.instance, [&](const Indices& sites, Cost cost) {
      const Cost whole = instance.cost_of(part.lifted(sites));
      CHECK(cost <= whole + (instance.kind == Kind::shares ? 12 : 0));
      CHECK(cost >= whole - (instance.kind == Kind::shares ? 200 : 0));
      least = std::min(least, cost);
    });
    CHECK(least_cost(Simplification(instance, states, control).instance()) == least);
  }
}

TEST_CASE("swaps keep their cost, end where none gains, and a mix is no worse than its parents") {
  Random random(3);
  Control control;
  for (int turn = 0; turn < 300; ++turn) {
    Instance instance = random_instance(random, turn % 2 == 0 ? Kind::cover : Kind::median, 30, 40);
    instance.limit = 8;
    const auto some = [&] {
      Indices sites = random.permutation(instance.site_count);
      sites.resize(instance.limit);
      return sites;
    };
    Choice best = choice_of(instance, some());
    const auto check = [&](auto swaps) {
      swaps.assign(some());
      for (Index slot = 0; slot < instance.limit; ++slot) swaps.move(slot, grain, random);
      CHECK(swaps.cost() == instance.cost_of(swaps.chosen()));
      const Cost least = std::min(best.cost, swaps.cost());
      CHECK(instance.cost_of(Recombination(instance, best.sites, swaps.chosen()).best()) <= least);
      absorb(instance, best, swaps.chosen());
      CHECK(size_of(best.sites) <= instance.limit);
      swaps.descend(control, 1'000'000'000);
      Indices other = swaps.chosen();
      for (other[0] = 0; other[0] < instance.site_count; ++other[0])
        CHECK(instance.cost_of(other) >= swaps.cost());
    };
    turn % 2 == 0 ? check(Swaps<false>(instance)) : check(Swaps<true>(instance));
  }
}

TEST_CASE("flips keep the limit and the budget, and a mix of theirs is no worse than its parents") {
  Random random(12);
  Control control;
  for (int turn = 0; turn < 300; ++turn) {
    CAPTURE(turn);
    const Instance instance = with_conditions(random_instance(random, Kind::cover, 30, 40), random);
    Flips flips(instance);
    Indices sites = random.permutation(instance.site_count);
    sites.resize(random.below(12));
    flips.assign(sites);
    const Choice first = choice_of(instance, flips.chosen());
    flips.anneal(grain, 20, 1'000'000, random, control);
    flips.descend(control, 1'000'000'000);
    const Choice second = choice_of(instance, flips.chosen());
    for (const Choice& choice : {first, second})
      CHECK((instance.affords(choice.sites) && size_of(choice.sites) <= instance.limit));
    for (Index site = 0; site < instance.site_count; ++site) {
      Indices other = second.sites;
      if (std::count(other.begin(), other.end(), site) > 0 || other.empty()) continue;
      other[0] = site;
      CHECK(instance.cost_of(other) >= second.cost);
    }
    Choice best = first;
    absorb(instance, best, second.sites);
    CHECK(best.cost == instance.cost_of(best.sites));
    CHECK(best.cost <= std::min(first.cost, second.cost));
    CHECK(size_of(best.sites) <= instance.limit);
  }
}

TEST_CASE("the engine proves covers with fees and needs, whose windows add up to a true bound") {
  Random random(13);
  Control control;
  for (int turn = 0; turn < 12; ++turn) {
    CAPTURE(turn);
    // The copies share no demand, so their least costs add up.
    Instance block = random_instance(random, Kind::cover, 7, 20);
    for (Index site = 0; site < 7; ++site)
      block.purse.fees.push_back(grain * (1 + random.below(3)));
    for (Index demand = 0; demand < 20; ++demand)
      block.needs.push_back(1 + random.below(1 + turn % 2));
    block.limit = 7;
    block.is_graded = true;
    constexpr Index copies = 8;
    Instance whole{Kind::cover, 7 * copies, 7 * copies, {}, {}, {}, 0, {}, {}, true};
    for (Index copy = 0; copy < copies; ++copy) {
      for (const Cost fee : block.purse.fees) whole.purse.fees.push_back(fee);
      for (Index demand = 0; demand < 20; ++demand) {
        for (const Index site : block.sites_of[demand]) whole.add_entry(7 * copy + site, 0);
        whole.close_demand(block.caps[demand]);
        whole.needs.push_back(block.needs[demand]);
      }
    }
    const Cost least = copies * least_cost(block);
    Engine engine(whole, first_guess(whole), {}, {grain, 0}, Options(), turn, control);
    for (; !engine.is_proven(); engine.run_round()) CHECK(engine.bound() <= least);
    CHECK(engine.best().cost == least);
  }
}

TEST_CASE("branch and bound alone finds the least cost, with a true bound after every job") {
  Random random(4);
  Control control;
  for (int turn = 0; turn < 300; ++turn) {
    CAPTURE(turn);
    const Instance instance = any_instance(random, turn, turn % 4 < 2 ? 13 : 11, 50);
    const Cost least = least_cost(instance);
    const Precision precision{instance.kind == Kind::shares ? 1 : grain, 1000};
    Guess guess = first_guess(instance);
    guess.prices.assign(instance.demand_count(), 0);
    guess.shares.assign(instance.site_count, 0);
    Tree tree(instance, States(instance.site_count, State::free), guess, 0, precision, control);
    Choice best = choice_of(instance, {});
    while (tree.bound() <= precision.cutoff(best.cost)) {
      CHECK(std::min(tree.bound(), best.cost) <= least + precision.tolerance);
      for (Tree::Job& job : tree.jobs(2)) {
        tree.run(job, best.cost, 1, control);
        if (job.best.cost < best.cost) best = choice_of(instance, job.best.sites);
        tree.take_back(job, best.cost);
      }
    }
    CHECK(size_of(best.sites) <= instance.limit);
    CHECK(best.cost <= least + precision.tolerance);
  }
}

TEST_CASE("any windows at any prices cost no more than the whole, and joined they cost the same") {
  Random random(7);
  for (int turn = 0; turn < 600; ++turn) {
    Instance given = any_instance(random, turn, 8, 12);
    given.is_graded = true;
    Instance instance = restricted(given, States(8, State::free)).instance;
    if (instance.purse.has_budget) {
      const Instance free =
          charged(instance, {{}, {}, {}, grain * random.uniform(), 1, grain * random.uniform()});
      for_each_cost(instance,
                    [&](const Indices& sites, Cost cost) { CHECK(free.cost_of(sites) <= cost); });
      instance = free;
    }
    DisjointSets sets(instance.site_count);
    for (Index count = random.below(12); count > 0 && instance.site_count > 0; --count)
      sets.unite(random.below(instance.site_count), random.below(instance.site_count));
    const Partition windows = sets.partition();
    Costs prices;
    for (const Cost cap : instance.caps) prices.push_back(cap / 4 * random.below(5));
    const Windows cut(instance, prices, windows);
    for_each_cost(instance, [&](const Indices& sites, Cost cost) {
      Cost sum = cut.offset;
      for (const Part& part : cut.parts) sum += part.instance.cost_of(part.projected(sites));
      CHECK(sum <= cost);
      if (quarrels_of(instance, prices, windows, cut, sites).empty()) CHECK(sum == cost);
    });
  }
}

TEST_CASE("the knapsack finds the cheapest numbers of sites at any price of a site") {
  Random random(8);
  for (int turn = 0; turn < 600; ++turn) {
    std::vector<Costs> costs(3);
    for (Costs& own : costs) {
      for (Index count = random.below(5); count >= 0; --count) own.push_back(random.below(30));
    }
    const Index limit = random.below(8);
    Cost least = endless_cost;
    for (Index way = 0; way < 125; ++way) {
      Cost sum = 0;
      Index used = 0;
      for (Index window = 0, rest = way; window < 3; ++window, rest /= 5) {
        used += rest % 5;
        sum += rest % 5 < size_of(costs[window]) ? costs[window][rest % 5] : 1000;
      }
      if (used <= limit) least = std::min(least, sum);
    }
    const Cost most = least - 2 + random.below(9);
    Count work = 0;
    const Apportionment best =
        apportion(costs, limit, most, random.below(9), work).value_or(Apportionment{{0, 0, 0}, -1});
    CHECK(best.cost == (least <= most ? least : -1));
    CHECK(best.counts[0] + best.counts[1] + best.counts[2] <= limit);
    if (least <= most)
      CHECK(costs[0][best.counts[0]] + costs[1][best.counts[1]] + costs[2][best.counts[2]] ==
            least);
  }
}

// A town with a site at each home, and a few heavy farms that are about equally far from them all.
Instance town_with_farms(Random& random, Index count) {
  std::vector<std::pair<double, double>> places;
  for (Index place = 0; place < count; ++place) {
    const double east = random.uniform() + (place % 40 == 0 ? 1 + random.uniform() : 0);
    places.emplace_back(east, random.uniform());
  }
  Instance instance{Kind::median, count, 40, {}, {}, {}};
  for (const auto& [east, north] : places) {
    std::vector<std::pair<Cost, Index>> list;
    for (Index site = 0; site < count; ++site) {
      const double way = std::hypot(east - places[site].first, north - places[site].second);
      const double weight = east > 1 ? 5 : 1;
      if (way < 0.1 || east > 1) list.emplace_back(static_cast<Cost>(weight * way * grain), site);
    }
    std::sort(list.begin(), list.end());
    for (const auto& [entry, site] : list) instance.add_entry(site, entry);
    instance.close_demand(list.back().first + grain / 10);
  }
  return instance;
}

TEST_CASE("the prices of a median converge although some demand is heavy and remote") {
  Random random(12);
  Control control;
  for (int turn = 0; turn < 10; ++turn) {
    CAPTURE(turn);
    const Instance instance = town_with_farms(random, 300);
    Guess guess = first_guess(instance);
    guess.prices.assign(instance.demand_count(), 0);
    guess.shares.assign(instance.site_count, 0);
    Bounding bounding(instance, guess);
    for (int epoch = 0; epoch < 16; ++epoch) bounding.run_epoch(15 + 8 * epoch, cost_room, control);
    CHECK(static_cast<double>(bounding.bound()) ==
          doctest::Approx(bounding.ceiling()).epsilon(1e-3));
  }
}

// Rings of five sites, each with a demand between neighbours, and a few demands across the rings.
// The relaxation halves the rings' sites, so its bound falls short in each.
Instance linked_rings(Random& random, Kind kind) {
  Instance instance{kind, 15, 4 + random.below(5), {}, {}, {}};
  for (Index demand = 0; demand < 21; ++demand) {
    const Index first = demand < 15 ? demand : random.below(15);
    const Index second =
        demand < 15 ? first / 5 * 5 + (first + 1) % 5 : (first + 5 + random.below(5)) % 15;
    instance.add_entry(std::min(first, second), instance.best_entry());
    instance.add_entry(std::max(first, second), kind == Kind::shares
                                                    ? whole_share / 4 * (3 + random.below(2))
                                                    : grain * random.below(2));
    instance.close_demand(grain * (demand < 15 ? 8 + random.below(3) : 2 + random.below(4)));
  }
  return instance;
}

TEST_CASE("the windows' bound holds at every step, and often passes that of the prices") {
  Random random(9);
  Control control;
  int gains = 0;
  for (int turn = 0; turn < 90; ++turn) {
    const Instance instance = linked_rings(random, kind_of(turn));
    const Cost least = least_cost(instance);
    Guess guess = first_guess(instance);
    guess.prices.assign(instance.demand_count(), 0);
    guess.shares.assign(instance.site_count, 0);
    Bounding bounding(instance, guess);
    for (int epoch = 0; epoch < 8; ++epoch) bounding.run_epoch(50, cost_room, control);
    allocation::Decomposition windows(instance, bounding.guess(), {1, 1000}, 1, control);
    const Cost cutoff = least - 1 + grain * random.below(3);
    for (int step = 0; step < 200 && !windows.is_over() && windows.bound() <= cutoff; ++step) {
      windows.run(
          1, [&] { return cutoff; },
          [&](const Indices& sites) { CHECK(size_of(sites) <= instance.limit); });
      CHECK(windows.bound() <= least);
    }
    gains += windows.bound() > bounding.bound() + grain / 10 ? 1 : 0;
  }
  CHECK(gains >= 10);
}

TEST_CASE("groups of demand never cost more than their members") {
  Random random(10);
  Control control;
  for (int turn = 0; turn < 300; ++turn) {
    const ListedCase own(random);
    TableMetric metric(own.pairs);
    const std::vector<double> radii(own.pairs.demand_count, 1 + random.below(9));
    Question question{true, 1 + random.below(3), own.listed.weights, radii};
    question.weights[0] *= random.below(2);
    GroupedMetric groups(metric, question,
                         metric.neighbourhoods(1 + random.below(6), random, control));
    const Indices all = first_indices(metric.site_count());
    const Instance members =
        Tabulation(metric, question, radii, 200, 1).instance(all, false, control);
    const Instance grouped =
        Tabulation(groups, groups.question(), groups.question().distances, 200, 1)
            .instance(all, false, control);
    for_each_cost(members, [&](const Indices& sites, Cost cost) {
      CHECK(grouped.cost_of(sites) <= cost);
      if (sites.size() == 1) CHECK(grouped.cost_of(sites) >= cost - cost_room / 10'000'000);
    });
  }
}

}  // namespace engine_tests
