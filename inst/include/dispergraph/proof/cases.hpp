// Refutes that the points of a component beat a limit, by a tree of cases. Each case supposes how
// many points lie in some ball, and ends once its prices are absurd.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "../bound/tile_job.hpp"
#include "choices.hpp"
#include "part.hpp"

namespace dispergraph::proof {

// The loop of rows and cuts on a whole component, with all the cuts that there are.
class Workbench {
 public:
  Workbench(const Part& part, Count max_size, std::uint64_t seed, Control& given)
      : control(given),
        effort_{max_size, seed, 0, 0, 3, 4, bound::full_price / 10, 0.02F, {true, 15, 20}},
        separator_(separator_for(part.coarse().instance(), effort_, control)) {}

  Control& control;

  bound::Separator& separator() { return *separator_; }

  // Returns the work done since the last time.
  Count solve(bound::Relaxation& relaxation, int restarts, int steps) {
    for (int restart = 0; restart < restarts; ++restart)
      relaxation.solve(steps, effort_.most_slack, control);
    return std::exchange(relaxation.work, 0) + 20'000;
  }

  // After solve(). True if it found a row.
  bool strengthen(bound::Relaxation& relaxation, bool takes_cuts = true) {
    effort_.cut_passes = takes_cuts ? 3 : 0;
    return bound::strengthen(relaxation, *separator_, effort_, ++passes_, control);
  }

  // Passes of three kinds take turns, and each finds rows that the others miss.
  bool finds_any_row(bound::Relaxation& relaxation) {
    for (int kind = 0; kind < 3; ++kind) {
      if (strengthen(relaxation)) return true;
    }
    return false;
  }

 private:
  bound::Effort effort_;
  std::unique_ptr<bound::Separator> separator_;
  int passes_ = 0;
};

class CaseSearch {
 public:
  CaseSearch(const Part& part, Workbench& bench, Count limit, Count most_work)
      : part_(part),
        context_(part.context),
        bench_(bench),
        limit_(limit),
        work_left_(most_work),
        largest_size_(context_.refuted_size() + size_worth_checking) {}

  // Then more work would not help, or would give a proof too long to check.
  bool is_stuck() const { return is_stuck_; }

  // The line that the points count at most the limit, if the work is enough.
  LinePointer run(const bound::Relaxation& root) {
    beaten_ = suppose(part_.open(), -context_.side, -limit_ - 1);
    std::optional<Sum> absurd = refute({root, part_.open()}, 0);
    return absurd ? context_.refute(beaten_, std::move(*absurd)) : nullptr;
  }

 private:
  static constexpr int deepest = 200;
  static constexpr Index longest_repeated_sum = 3000;
  static constexpr Count size_worth_checking = 200'000'000;

  struct Case {
    bound::Relaxation relaxation;
    Intervals open;
    std::vector<LinePointer> closers{};

    void add(const LinePointer& line, const Intervals& positions) {
      if (line->limit != 0)
        return relaxation.rows.add(positions, {static_cast<Index>(line->limit), 0, 0, {}, line});
      for (const Interval& closed : positions)
        relaxation.rows.add_fixed(closed, bound::closed_price);
      open = without(open, positions);
      closers.push_back(line);
    }
  };

  LinePointer suppose(const Intervals& positions, Count value, Count limit) {
    return context_.suppose(part_.spots_of(positions), value, limit);
  }

  double excess(double value) const { return value - static_cast<double>(limit_ + 1); }

  std::optional<Sum> refute(Case own, int depth) {
    while (true) {
      std::optional<Settled> settled;
      for (double last = 1e18;;) {
        work_left_ -= 2 * bench_.solve(own.relaxation, /*restarts=*/3, /*steps=*/60);
        if (bench_.control.should_stop()) return std::nullopt;
        const double value = settled.emplace(own.relaxation).relaxation.value();
        if (excess(value) < 0.05)
          settled->simplify(own.relaxation, std::max(value, static_cast<double>(limit_ + 1)));
        if (settled->limit() <= limit_) return against_limit(own, *settled);
        is_stuck_ = context_.refuted_size() > largest_size_;
        if (is_stuck_ || work_left_ < 0) return std::nullopt;
        if (excess(value) >= 0.8 * std::exchange(last, excess(value))) break;
        bench_.strengthen(own.relaxation);
      }
      const Count before = position_count(own.open);
      const std::size_t closers = own.closers.size();
      close_hopeless_spots(own, *settled);
      if (position_count(own.open) < before - before / 50) continue;
      const std::optional<Choice> choice = best_choice(own);
      if (!choice && (own.closers.size() > closers || bench_.finds_any_row(own.relaxation)))
        continue;
      is_stuck_ = !bench_.control.should_stop() && (!choice || depth > deepest);
      if (!choice || is_stuck_) return std::nullopt;
      const LinePointer few = suppose(choice->positions, 1, choice->count);
      Case first = own;
      first.add(few, choice->positions);
      std::optional<Sum> absurd = refute(std::move(first), depth + 1);
      if (!absurd) return std::nullopt;
      own.add(context_.refute(few, std::move(*absurd)), choice->positions);
    }
  }

  // The priced lines, less what the points that beat the limit are paid.
  Sum against_limit(const Case& own, const Settled& settled) const {
    Sum sum = priced_lines(settled.relaxation.rows.rows);
    sum.push_back({beaten_, bound::full_price});
    return part_.with_closers(std::move(sum), own.closers);
  }

  // Prices that nearly prove the limit leave little to spare. No point lies where it would waste
  // more. And a witness that is worth more holds a point, so none lies where it conflicts with all
  // of that witness; which may go on for long.
  void close_hopeless_spots(Case& own, const Settled& settled) {
    const bound::AxisRows& rows = settled.relaxation.rows;
    const Sum sum = against_limit(own, settled);
    const Count spare = limit_of(sum);
    close(own, common(rows.paid_above(Count{context_.side} * bound::full_price + spare), own.open),
          sum, spare + settled.unit);
    // Each of these repeats the whole sum in its own proof.
    if (context_.side < 0 || size_of(sum) > longest_repeated_sum) return;
    std::vector<Occupied> occupied;
    for (const bound::AxisRows::Row& row : rows.rows) {
      if (row.line->rule == Rule::witness && row.limit == 1 && row.price > spare)
        occupied.push_back({row.line, rows.intervals_of(row)});
    }
    while (work_left_ > 0 && !bench_.control.should_stop() && close_rivals(own, sum, occupied)) {
    }
  }

  // The sum is nowhere negative, and at least `price` on the positions, which passes its limit.
  bool close(Case& own, const Intervals& positions, Sum sum, Count price) {
    if (positions.empty()) return false;
    const LinePointer used = suppose(positions, -1, -1);
    sum.push_back({used, price});
    own.add(context_.refute(used, std::move(sum)), positions);
    return true;
  }

  // A witness that holds a point, and the line that says so once it is needed.
  struct Occupied {
    LinePointer witness;
    Intervals positions;
    LinePointer line{};
  };

  bool close_rivals(Case& own, const Sum& nearly_absurd, std::vector<Occupied>& occupied) {
    auto& crowding = dynamic_cast<bound::Crowding&>(bench_.separator());
    Intervals unclosed = own.open;
    Sum sum;
    for (Occupied& each : occupied) {
      const Intervals left = common(each.positions, own.open);
      if (left.empty()) return false;
      work_left_ -= 2000 + 20 * Count{size_of(own.open)};
      for (const std::vector<Anchor>& wider : crowding.wider(left, own.open)) {
        const Intervals gained = common(without(crowding.axis.within(wider), left), unclosed);
        work_left_ -= 2000 + 20 * Count{size_of(own.open)};
        if (gained.empty()) continue;
        unclosed = without(unclosed, gained);
        if (!each.line) each.line = holds_point(each, nearly_absurd);
        sum.insert(sum.end(), {{own.relaxation.line_of(wider, 1), 1}, {each.line, 1}});
      }
    }
    return close(own, without(own.open, unclosed), part_.with_closers(sum, own.closers), 1);
  }

  LinePointer holds_point(const Occupied& occupied, Sum sum) {
    const LinePointer is_empty = suppose(occupied.positions, 1, 0);
    for (bound::Priced& term : sum) {
      if (term.line == occupied.witness) term.line = is_empty;
    }
    work_left_ -= 50 * Count{size_of(sum)};
    return context_.refute(is_empty, std::move(sum));
  }

  // Looks a few steps ahead into both cases of some choices.
  std::optional<Choice> best_choice(const Case& own) {
    constexpr Index most_tries = 6;
    const Length span = part_.coarse().instance().delta * (context_.side < 0 ? 2 : 1);
    std::optional<Choice> best;
    double best_score = 0;
    for (Choice& choice :
         doubtful_balls(bench_.separator(), span, own.relaxation.masses, own.open, most_tries)) {
      const double score =
          gain_of(own, choice, choice.count) * gain_of(own, choice, -choice.count - 1);
      if (score <= best_score) continue;
      best_score = score;
      best = std::move(choice);
    }
    return best;
  }

  double gain_of(Case trial, const Choice& choice, Count limit) {
    const double before = trial.relaxation.estimate;
    trial.add(std::make_shared<const Line>(Line{Rule::supposition, limit}), choice.positions);
    work_left_ -= bench_.solve(trial.relaxation, /*restarts=*/2, /*steps=*/50);
    return std::max(std::min(before - trial.relaxation.estimate, excess(before) + 0.05), 1e-3);
  }

  const Part& part_;
  Context& context_;
  Workbench& bench_;
  Count limit_;
  Count work_left_;
  Count largest_size_;
  LinePointer beaten_;
  bool is_stuck_ = false;
};

}  // namespace dispergraph::proof
