// Independent units that are seen only in part: at inspections, below a limit, rounded, or through a window.
#include "core/distributions/wrappers/truncated.h"
#include "core/input_error.h"
#include "core/numerics/summaries.h"
#include "core/schemes/scheme.h"

namespace ss {
namespace {

std::vector<double> negated(std::vector<double> values) {
  for (double& x : values) x = -x;
  return values;
}

std::vector<double> distinct(std::vector<double> values) {
  values = sorted(std::move(values));
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

class Inspected final : public Scheme {
 public:
  /// Rounded values lie on a grid through `anchor`.
  Inspected(Sample planned, const std::string& field, double anchor)
      : below_(Censoring::planned(negated(planned.leftAt), planned.leftChance, field + ".leftChance")),
        above_(Censoring::planned(planned.censorAt, planned.censorChance, field + ".censorChance")),
        window_(planned.window.value_or(Support{})),
        anchor_(anchor) {
    design = std::move(planned);
    units = mostValues = design.n.value_or(0);
    offered = offers::kValues | offers::kCounts | offers::kResampling;
    inspections_ = design.inspectAt.size() + design.inspectOnceAt.size() + design.inspectEvery.size() > 0;
    if (!inspections_ && !design.resolution && below_.empty() && above_.empty())
      offered |= offers::kNoIntervals;
  }

  void observe(const Sample& sample, Observations& out) const override {
    std::vector<Interval> seen;
    for (const double x : sample.values) addExact(x, seen, out);
    for (const double x : sample.censored) seen.push_back({x, kInfinity, 1});
    for (const double x : sample.left) seen.push_back({-kInfinity, x, 1});
    for (std::size_t i = 0; i < sample.intervals.size(); i += 2)
      seen.push_back({sample.intervals[i], sample.intervals[i + 1], 1});
    finish(std::move(seen), out);
  }

  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    scratch.resize(units);
    const FamilyPointer whole(FamilyPointer(), population.family);
    const FamilyPointer visible = design.window ? truncated(whole, window_) : whole;
    Distribution{visible.get(), population.w}.draw(random, scratch);
    std::vector<Interval> seen;
    for (std::size_t unit = 0; unit < scratch.size(); ++unit) {
      const double x = scratch[unit];
      const double floor = below_.empty() ? -kInfinity : -below_.draw(random);
      const double ceiling = above_.empty() ? kInfinity : above_.draw(random);
      if (x <= floor) {
        seen.push_back({-kInfinity, floor, 1});
      } else if (inspections_ && random.uniform() < design.inspectChance.value_or(1)) {
        seen.push_back(inspect(x, unit, ceiling, random));
      } else if (x > ceiling) {
        seen.push_back({ceiling, kInfinity, 1});
      } else {
        addExact(design.resolution
                     ? anchor_ + *design.resolution * std::round((x - anchor_) / *design.resolution)
                     : x,
                 seen, out);
      }
    }
    finish(std::move(seen), out);
  }

 private:
  void addExact(double x, std::vector<Interval>& seen, Observations& out) const {
    if (!design.resolution) return out.values.push_back(x);
    seen.push_back({x - *design.resolution / 2, x + *design.resolution / 2, 1});
  }

  /// The inspections on either side of x. There is none after `ceiling`, when the unit is withdrawn.
  Interval inspect(double x, std::size_t unit, double ceiling, Random& random) const {
    Interval found{-kInfinity, kInfinity, 1};
    if (const std::vector<double>& once = design.inspectOnceAt; !once.empty()) {
      (x <= once[unit % once.size()] ? found.upper : found.lower) = once[unit % once.size()];
    } else if (const std::vector<double>& every = design.inspectEvery; !every.empty()) {
      const double width = every[unit % every.size()];
      found.lower = x - width * random.uniform();
      found.upper = std::min(found.lower + width, ceiling);
      if (x > ceiling) found = {ceiling, kInfinity, 1};
    } else {
      const std::vector<double>& times = design.inspectAt;
      const auto last = std::upper_bound(times.begin(), times.end(), ceiling);
      const auto next = std::lower_bound(times.begin(), last, x);
      if (next != times.begin()) found.lower = *(next - 1);
      if (next != last) found.upper = *next;
    }
    return found;
  }

  void finish(std::vector<Interval> seen, Observations& out) const {
    for (Interval& own : seen)
      own = {std::max(own.lower, window_.lower), std::min(own.upper, window_.upper), 1};
    std::erase_if(seen,
                  [](const Interval& own) { return own.lower == -kInfinity && own.upper == kInfinity; });
    out.addIntervals(std::move(seen));
    if (design.window) out.windows.push_back({window_.lower, window_.upper, static_cast<double>(units)});
  }

  Censoring below_;  ///< Of −x.
  Censoring above_;
  Support window_;
  double anchor_;
  bool inspections_ = false;
};

void checkSeen(const SampleAt& at) {
  const Sample& sample = at.sample;
  const Support window = sample.window.value_or(Support{});
  const auto check = [&](const char* list, std::size_t index, bool inside) {
    if (!inside)
      throw InputError(element(at.field + "." + list, index),
                       "this lies outside the window, so it cannot have been seen");
  };
  for (std::size_t i = 0; i < sample.values.size(); ++i)
    check("values", i, sample.values[i] >= window.lower && sample.values[i] <= window.upper);
  for (std::size_t i = 0; i < sample.censored.size(); ++i)
    check("censored", i, sample.censored[i] < window.upper);
  for (std::size_t i = 0; i < sample.left.size(); ++i) check("left", i, sample.left[i] > window.lower);
  for (std::size_t i = 0; 2 * i < sample.intervals.size(); ++i) {
    const double lower = sample.intervals[2 * i];
    const double upper = sample.intervals[2 * i + 1];
    if (!(lower < upper)) {
      throw InputError(element(at.field + ".intervals", i),
                       "the upper end, " + text(upper) + ", must be above the lower, " + text(lower) +
                           (lower == upper ? "; an exact value goes among the values" : ""));
    }
    check("intervals", i, upper > window.lower && lower < window.upper);
  }
}

/// How the units seem to have been watched. Intervals that never straddle another's end show one schedule for
/// all; otherwise each unit keeps its own spacing. With no values and no intervals, each was looked at once.
Sample designBehind(const Sample& sample) {
  const std::size_t intervals = sample.intervals.size() / 2;
  Sample design{
      .n = static_cast<int>(sample.values.size() + sample.censored.size() + sample.left.size() + intervals),
      .resolution = sample.resolution,
      .window = sample.window};
  std::vector<double> points = sample.left;
  points.insert(points.end(), sample.censored.begin(), sample.censored.end());
  if (sample.values.empty() && intervals == 0) {
    design.inspectOnceAt = sorted(points);
    return design;
  }
  // As a rule the first interval shows that there is no schedule, which saves sorting.
  const auto isInFirst = [&](double x) { return x > sample.intervals[0] && x < sample.intervals[1]; };
  std::vector<double> times;
  if (std::none_of(sample.intervals.begin(), sample.intervals.end(), isInFirst)) {
    times = sample.intervals;
    if (sample.values.empty()) times.insert(times.end(), points.begin(), points.end());
    times = distinct(std::move(times));
  }
  std::vector<double> uppers = sample.values;
  std::vector<double> lowers = sample.values;
  for (std::size_t i = 0; i < intervals; ++i) {
    lowers.push_back(sample.intervals[2 * i]);
    uppers.push_back(sample.intervals[2 * i + 1]);
    design.inspectEvery.push_back(uppers.back() - lowers.back());
    if (!times.empty() && *std::upper_bound(times.begin(), times.end(), lowers.back()) != uppers.back())
      times.clear();
  }
  if (!times.empty()) design.inspectEvery.clear();
  design.inspectAt = times;
  if (intervals > 0 && !sample.values.empty())
    design.inspectChance = static_cast<double>(intervals) / static_cast<double>(uppers.size());
  if (!sample.values.empty() || times.empty()) {
    lowers.insert(lowers.end(), sample.censored.begin(), sample.censored.end());
    const Censoring below = Censoring::estimated(negated(lowers), negated(sample.left));
    design.leftAt = negated(below.points);
    design.leftChance = below.chances();
  }
  const Censoring above = Censoring::estimated(uppers, sample.censored);
  design.censorAt = above.points;
  design.censorChance = above.chances();
  return design;
}

}  // namespace

SchemePointer inspectedScheme(const SampleAt& at) {
  const auto& [sample, field, observed, partner] = at;
  if (sample.resolution && !(*sample.resolution > 0))
    throw InputError(field + ".resolution", "must be above 0");
  if (sample.window && !(sample.window->lower < sample.window->upper))
    throw InputError(field + ".window.upper", "must be above the lower end");
  if (observed) {
    checkSeen(at);
    Sample design = designBehind(sample);
    if (design.n == 0) throw InputError(field, "this sample has no values");
    if (sample.n && sample.n != design.n)
      throw InputError(field + ".n", "n is " + text(*sample.n) + ", but there are " +
                                         text(design.n.value_or(0)) + " values");
    return std::make_shared<Inspected>(std::move(design), field,
                                       sample.values.empty() ? 0 : sample.values[0]);
  }
  const int kinds = (sample.inspectAt.empty() ? 0 : 1) + (sample.inspectOnceAt.empty() ? 0 : 1) +
                    (sample.inspectEvery.empty() ? 0 : 1);
  if (kinds > 1) throw InputError(field, "give one of inspectAt, inspectOnceAt and inspectEvery");
  if (sample.inspectChance && (kinds == 0 || !(*sample.inspectChance >= 0 && *sample.inspectChance <= 1)))
    throw InputError(field + ".inspectChance", "must be from 0 to 1, and goes with inspections");
  for (std::size_t i = 0; i < sample.inspectEvery.size(); ++i) {
    if (!(sample.inspectEvery[i] > 0))
      throw InputError(element(field + ".inspectEvery", i), "must be above 0");
  }
  Sample design = sample;
  design.n = at.units(1);
  design.inspectAt = distinct(sample.inspectAt);
  return std::make_shared<Inspected>(std::move(design), field, 0);
}

}  // namespace ss
