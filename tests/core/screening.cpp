#include "core/inference/screening.h"

#include "core/reliability/reliability.h"
#include "tests/core/support.h"

namespace ss::test {
namespace {

using Row = std::span<const double>;

/// Rows of three heavy-tailed arguments.
std::vector<double> studentRows(int count, std::uint64_t seed) {
  Random random(seed, 0);
  std::vector<double> cells;
  for (int i = 0; i < count; ++i) {
    const double spread = std::sqrt(3 / random.gamma(3));
    cells.insert(cells.end(), {0, random.normal() * spread, std::log(spread), random.normal()});
  }
  return cells;
}

}  // namespace

TEST_CASE("screened draws have the percentiles of all the draws, to a part of their Monte Carlo error") {
  constexpr int kCount = 10'000;
  const std::array shares{0.025, 0.975};
  const auto smooth = [](Row row) { return (4 + row[1] - row[3]) * std::exp(-row[2]); };
  const auto withCliff = [](Row row) { return row[3] > 2.1 ? -50 : row[1]; };
  const auto withCeiling = [](Row row) { return row[1] > 1 ? kInfinity : row[1] + row[2] * row[3]; };
  const auto wild = [](Row row) { return std::sin(40 * row[1]); };
  const std::array<FunctionRef<double(Row)>, 4> functions{smooth, withCliff, withCeiling, wild};
  for (std::size_t kind = 0; kind < functions.size(); ++kind) {
    CAPTURE(kind);
    const std::vector<double> cells = studentRows(kCount, kind);
    const Draws draws{cells, 4};
    int calls = 0;
    std::vector<double> found = screenedValues(draws, shares, [&](int row) {
      ++calls;
      return functions[kind](draws.row(row));
    });
    const std::vector<double> all = sorted(draws.map(functions[kind]));
    for (const double share : shares) {
      const double slack = 0.4 * std::sqrt(kCount * share * (1 - share));
      CHECK(quantile(found, share) >= all[static_cast<std::size_t>(share * kCount - slack)]);
      CHECK(quantile(found, share) <= all[static_cast<std::size_t>(share * kCount + slack)]);
    }
    if (kind != 0) continue;
    CHECK(calls < kCount / 4);
    CHECK(mean(found) == near(mean(all), 0.01));
  }
}

TEST_CASE("if the function fails at a screened draw, every failure is counted") {
  const std::vector<double> cells = studentRows(4000, 7);
  const Draws draws{cells, 4};
  const auto partial = [](Row row) { return row[3] > 2 ? kNaN : row[1]; };
  const auto failures = [](const std::vector<double>& values) {
    return std::count_if(values.begin(), values.end(), [](double x) { return std::isnan(x); });
  };
  CHECK(failures(screenedValues(draws, std::array{0.05}, [&](int row) { return partial(draws.row(row)); })) ==
        failures(draws.map(partial)));
}

TEST_CASE("a rough integral has nearly four digits") {
  Random random(23, 0);
  for (int trial = 0; trial < 300; ++trial) {
    const Distribution strength = anyMember(random);
    const Distribution stress = anyMember(random);
    CAPTURE(nameOf(strength));
    CAPTURE(nameOf(stress));
    Reliability reliability(trial % 3 == 0 ? System(2, 5) : System());
    const Probability exact = reliability.byPanels(strength, stress).probability;
    if (exact.slope() < 1e-280) continue;
    reliability.makeRough();
    const Probability rough = reliability(strength, stress).probability;
    CHECK(rough.failure == near(exact.failure, 3e-4));
    CHECK(rough.reliability == near(exact.reliability, 3e-4));
  }
}

}  // namespace ss::test
