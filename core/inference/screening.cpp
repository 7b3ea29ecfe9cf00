#include "core/inference/screening.h"

#include <numeric>

#include "core/numerics/special.h"

namespace ss {
namespace {

/// The pilot, which is a random sample, has at least so many rows, so many for each term of the regression,
constexpr int kFewestPilots = 160;
constexpr int kPilotsPerTerm = 5;
/// and so many beyond each percentile, which would show a way to get there that the regression misses.
constexpr double kPilotsInTail = 3;

/// More arguments than this get no products among the terms.
constexpr int kMostWithProducts = 7;

/// Errors are in normal scores. A larger one leaves too little to skip.
constexpr double kWorstError = 0.5;

/// Rows are computed from the most doubtful on, in batches of at least so many, until at most this share of a
/// batch was foretold on the wrong side. What is then left is a small part of the Monte Carlo error.
constexpr int kLeastBatch = 64;
constexpr double kMostMisplaced = 0.02;

/// A quadratic in the arguments, each brought to a spread of 1 with its far values drawn in.
class Quadratic {
 public:
  explicit Quadratic(int arguments) : arguments_(arguments), centre_(arguments), perSpread_(arguments) {}

  [[nodiscard]] int terms() const {
    return 1 + arguments_ + (arguments_ > kMostWithProducts ? arguments_ : arguments_ * (arguments_ + 1) / 2);
  }

  /// By least squares. Gives the standard error of a prediction, or NaN.
  double fit(const Draws& draws, std::span<const int> rows, std::span<const double> scores) {
    std::vector<double> column(rows.size());
    for (int j = 0; j < arguments_; ++j) {
      for (std::size_t i = 0; i < rows.size(); ++i) column[i] = draws.row(rows[i])[1 + j];
      centre_[j] = quantile(column, 0.5);
      const double spread = quantile(column, 0.84) - quantile(column, 0.16);
      perSpread_[j] = spread > 0 ? 2 / spread : 0;
    }
    Matrix normal = Matrix::Identity(terms(), terms()) * 1e-6;
    Vector moments = Vector::Zero(terms());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      expand(draws.row(rows[i]));
      for (int j = 0; j < terms(); ++j) {
        moments[j] += scores[i] * terms_[j];
        for (int k = 0; k < terms(); ++k) normal(k, j) += terms_[j] * terms_[k];
      }
    }
    Matrix inverse;
    if (!invertPositive(normal, inverse)) return kNaN;
    coefficients_ = inverse.lazyProduct(moments);
    double squares = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) squares += square(scores[i] - at(draws.row(rows[i])));
    const auto count = static_cast<double>(rows.size());
    return std::sqrt(squares * count) / (count - terms());
  }

  double at(std::span<const double> row) {
    expand(row);
    return std::inner_product(terms_.begin(), terms_.end(), coefficients_.data(), 0.0);
  }

  /// How the error grows with the distance of the row last given from the middle.
  [[nodiscard]] double doubt() const { return doubt_; }

 private:
  void expand(std::span<const double> row) {
    terms_.resize(terms());
    auto next = terms_.begin();
    double squares = 0;
    for (int j = 0; j < arguments_; ++j) {
      const double u = (row[1 + j] - centre_[j]) * perSpread_[j];
      squares += u * u;
      *next++ = u / std::sqrt(1 + u * u / 25);
    }
    for (int j = 0; j < arguments_; ++j) {
      for (int k = arguments_ > kMostWithProducts ? j : 0; k <= j; ++k) *next++ = terms_[j] * terms_[k];
    }
    *next = 1;
    doubt_ = 1 + squares / arguments_;
  }

  int arguments_;
  std::vector<double> centre_;
  std::vector<double> perSpread_;
  std::vector<double> terms_;
  Vector coefficients_;
  double doubt_ = 1;
};

std::vector<double> normalScoresOf(const std::vector<double>& values) {
  const std::vector<double> rising = sorted(values);
  std::vector<double> scores;
  for (const double value : values) {
    const auto [first, last] = std::equal_range(rising.begin(), rising.end(), value);
    const auto twiceRank = static_cast<double>((first - rising.begin()) + (last - rising.begin()));
    scores.push_back(normalQuantile(twiceRank / 2 / static_cast<double>(values.size())));
  }
  return scores;
}

class Screen {
 public:
  Screen(const Draws& draws, FunctionRef<double(std::span<const double>)> function)
      : draws_(draws), function_(function) {
    rows_.reserve(draws.count());
    for (int place = 0; place < draws.count(); ++place) {
      if (!std::isnan(draws.row(place)[0])) rows_.push_back({place});
    }
  }

  std::vector<double> values(std::span<const double> shares) {
    const bool foretold = foretell(shares);
    for (std::size_t i = 0; i < shares.size() && foretold; ++i) computeAround(shares[i]);
    if (foretold && !failed_) fillIn();
    std::vector<double> all(draws_.count(), kNaN);
    // Draws that fail must all be counted.
    for (Row& row : rows_) all[row.place] = foretold && !failed_ ? row.value : valueOf(row);
    return all;
  }

 private:
  struct Row {
    int place;
    bool computed = false;
    double value = kNaN;
    double score = 0;  ///< By the regression.
    double doubt = 0;
  };

  /// A percentile, of the scores and of the values.
  struct Cut {
    double score;
    double value;

    [[nodiscard]] bool misplaces(const Row& row) const {
      return row.score < score ? row.value > value : row.value < value;
    }
  };

  [[nodiscard]] int count() const { return static_cast<int>(rows_.size()); }

  double valueOf(Row& row) {
    if (!std::exchange(row.computed, true)) row.value = function_(draws_.row(row.place));
    failed_ = failed_ || std::isnan(row.value);
    return row.value;
  }

  bool foretell(std::span<const double> shares) {
    Quadratic regression(draws_.width - 1);
    pilots_ = std::max({kFewestPilots, kPilotsPerTerm * regression.terms(), count() / 200});
    for (const double share : shares)
      pilots_ =
          std::max(pilots_, static_cast<int>(kPilotsInTail / std::max(std::min(share, 1 - share), 1e-6)));
    if (2 * pilots_ > count()) return false;
    std::vector<int> places;
    std::vector<double> values;
    for (Row& row : std::span(rows_).first(pilots_)) {
      places.push_back(row.place);
      values.push_back(valueOf(row));
    }
    if (failed_ || !(regression.fit(draws_, places, normalScoresOf(values)) < kWorstError)) return false;
    for (Row& row : rows_) {
      row.score = regression.at(draws_.row(row.place));
      row.doubt = regression.doubt();
      if (!std::isfinite(row.score + row.doubt)) return false;
    }
    return true;
  }

  void computeAround(double share) {
    std::vector<double> scores;
    for (const Row& row : rows_) scores.push_back(row.score);
    Cut cut{quantile(scores, share), kNaN};
    const auto sureness = [&](const Row& row) { return std::abs(row.score - cut.score) / row.doubt; };
    std::vector<std::pair<double, Row*>> open;
    std::vector<double> known;
    int foretoldBelow = 0;
    for (Row& row : rows_) {
      if (row.computed) {
        known.push_back(row.value);
      } else {
        open.emplace_back(sureness(row), &row);
        foretoldBelow += row.score < cut.score ? 1 : 0;
      }
    }
    for (auto next = open.begin(); next != open.end();) {
      const auto size = std::max<std::ptrdiff_t>({kLeastBatch, count() / 200, (next - open.begin()) / 3});
      const std::span batch(&*next, std::min(size, open.end() - next));
      next += std::ssize(batch);
      std::nth_element(next - std::ssize(batch), next - 1, open.end());
      for (const auto& [sure, row] : batch) {
        known.push_back(valueOf(*row));
        foretoldBelow -= row->score < cut.score ? 1 : 0;
      }
      if (failed_) return;
      cut.value =
          quantile(known, (share * (count() + 1) - foretoldBelow) / static_cast<double>(known.size() + 1));
      const auto misplaced = std::count_if(batch.begin(), batch.end(),
                                           [&](const auto& own) { return cut.misplaces(*own.second); });
      // A pilot stands for many rows, so the batches must reach past any that is misplaced.
      const auto warns = [&](const Row& pilot) {
        return cut.misplaces(pilot) && 1.3 * sureness(pilot) > batch.back().first;
      };
      if (static_cast<double>(misplaced) <= kMostMisplaced * static_cast<double>(batch.size()) &&
          std::none_of(rows_.begin(), rows_.begin() + pilots_, warns))
        break;
    }
    cuts_.push_back(cut);
  }

  /// The k-th of the pilots by score stands for the k-th by value, with straight lines between some of them.
  void fillIn() {
    std::array<std::vector<double>, 2> rising;
    for (const Row& row : std::span(rows_).first(pilots_)) {
      rising[0].push_back(row.score);
      rising[1].push_back(row.value);
    }
    for (std::vector<double>& own : rising) own = sorted(std::move(own));
    std::vector<double> scores;
    std::vector<double> values;
    for (int k = 0; k < pilots_; k += 1 + std::min(k, pilots_ - 1 - k) / 4) {
      scores.push_back(rising[0][k]);
      values.push_back(rising[1][k]);
    }
    for (Row& row : rows_) {
      if (row.computed) continue;
      const auto i = static_cast<std::size_t>(std::upper_bound(scores.begin(), scores.end(), row.score) -
                                              scores.begin());
      if (i > 0 && i < scores.size()) {
        const double along = (row.score - scores[i - 1]) / (scores[i] - scores[i - 1]);
        row.value =
            values[i] == values[i - 1] ? values[i] : values[i - 1] + along * (values[i] - values[i - 1]);
      }
      // Beyond the pilots, and between a finite one and an infinite one, there is no line.
      if (std::isnan(row.value) || (std::isinf(row.value) && values[i] != values[i - 1])) valueOf(row);
      for (std::size_t j = 0; j < cuts_.size() && !row.computed; ++j)
        row.value = row.score < cuts_[j].score ? std::fmin(row.value, cuts_[j].value)
                                               : std::fmax(row.value, cuts_[j].value);
    }
  }

  const Draws& draws_;
  FunctionRef<double(std::span<const double>)> function_;
  std::vector<Row> rows_;  ///< Those that were drawn, the pilots first.
  int pilots_ = 0;
  std::vector<Cut> cuts_;
  bool failed_ = false;
};

}  // namespace

std::vector<double> screenedValues(const Draws& draws, std::span<const double> shares,
                                   FunctionRef<double(std::span<const double>)> function) {
  return Screen(draws, function).values(shares);
}

}  // namespace ss
