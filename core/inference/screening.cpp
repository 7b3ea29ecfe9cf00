#include "core/inference/screening.h"

#include <numeric>

#include "core/numerics/lanes.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

using lanes::Lanes;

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

/// A quadratic in the arguments, each brought to a spread of 1 with its far values drawn in. It takes the
/// rows two at a time.
class Quadratic {
 public:
  explicit Quadratic(const Draws& draws)
      : draws_(draws),
        arguments_(draws.width - 1),
        centre_(arguments_),
        perSpread_(arguments_),
        terms_(terms()) {}

  [[nodiscard]] int terms() const {
    return 1 + arguments_ + (arguments_ > kMostWithProducts ? arguments_ : arguments_ * (arguments_ + 1) / 2);
  }

  /// By least squares, on an even number of rows. Gives the standard error of a prediction, or NaN.
  double fit(std::span<const int> rows, std::span<const double> scores) {
    std::vector<double> column(rows.size());
    for (int j = 0; j < arguments_; ++j) {
      for (std::size_t i = 0; i < rows.size(); ++i) column[i] = draws_.row(rows[i])[1 + j];
      centre_[j] = quantile(column, 0.5);
      const double spread = quantile(column, 0.84) - quantile(column, 0.16);
      perSpread_[j] = spread > 0 ? 2 / spread : 0;
    }
    const int size = terms();
    Matrix normal = Matrix::Identity(size, size) * 1e-6;
    Vector moments = Vector::Zero(size);
    for (std::size_t i = 0; i < rows.size(); i += 2) {
      expand(rows[i], rows[i + 1]);
      for (int j = 0; j < size; ++j) {
        moments[j] += lanes::sum(lanes::loadBoth(scores, i) * terms_[j]);
        for (int k = 0; k <= j; ++k) normal(k, j) += lanes::sum(terms_[j] * terms_[k]);
      }
    }
    for (int j = 0; j < size; ++j) {
      for (int k = 0; k < j; ++k) normal(j, k) = normal(k, j);
    }
    Matrix inverse;
    if (!invertPositive(normal, inverse)) return kNaN;
    coefficients_ = inverse.lazyProduct(moments);
    double squares = 0;
    for (std::size_t i = 0; i < rows.size(); i += 2) {
      const Lanes miss = lanes::loadBoth(scores, i) - at(rows[i], rows[i + 1]).score;
      squares += lanes::sum(miss * miss);
    }
    const auto count = static_cast<double>(rows.size());
    return std::sqrt(squares * count) / (count - size);
  }

  struct Foretold {
    Lanes score;
    Lanes trust;  ///< The error grows with the distance from the middle, as the inverse of this.
  };

  Foretold at(int first, int second) {
    const Lanes squares = expand(first, second);
    Lanes sum{};
    for (std::size_t j = 0; j < terms_.size(); ++j) sum += coefficients_.data()[j] * terms_[j];
    return {sum, static_cast<double>(arguments_) / (static_cast<double>(arguments_) + squares)};
  }

 private:
  Lanes expand(int first, int second) {
    const double* const a = draws_.row(first).data() + 1;
    const double* const b = draws_.row(second).data() + 1;
    Lanes* next = terms_.data();
    Lanes squares{};
    for (int j = 0; j < arguments_; ++j) {
      const Lanes u = (Lanes{a[j], b[j]} - centre_[j]) * perSpread_[j];
      squares += u * u;
      *next++ = u / lanes::sqrt(1.0 + 0.04 * u * u);
    }
    for (int j = 0; j < arguments_; ++j) {
      for (int k = arguments_ > kMostWithProducts ? j : 0; k <= j; ++k) *next++ = terms_[j] * terms_[k];
    }
    *next = lanes::both(1);
    return squares;
  }

  const Draws& draws_;
  int arguments_;
  std::vector<double> centre_;
  std::vector<double> perSpread_;
  std::vector<Lanes> terms_;
  Vector coefficients_;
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
  Screen(const Draws& draws, FunctionRef<double(int)> function) : draws_(draws), function_(function) {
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
    double trust = 0;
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
    if (!std::exchange(row.computed, true)) row.value = function_(row.place);
    failed_ = failed_ || std::isnan(row.value);
    return row.value;
  }

  bool foretell(std::span<const double> shares) {
    Quadratic regression(draws_);
    pilots_ = std::max({kFewestPilots, kPilotsPerTerm * regression.terms(), count() / 200});
    for (const double share : shares)
      pilots_ =
          std::max(pilots_, static_cast<int>(kPilotsInTail / std::max(std::min(share, 1 - share), 1e-6)));
    pilots_ += pilots_ % 2;
    if (2 * pilots_ > count()) return false;
    std::vector<int> places;
    std::vector<double> values;
    for (Row& row : std::span(rows_).first(pilots_)) {
      places.push_back(row.place);
      values.push_back(valueOf(row));
    }
    if (failed_ || !(regression.fit(places, normalScoresOf(values)) < kWorstError)) return false;
    Lanes all{};
    for (int i = 0; i < count(); i += 2) {
      const std::array pair{&rows_[i], &rows_[std::min(i + 1, count() - 1)]};
      const auto [score, trust] = regression.at(pair[0]->place, pair[1]->place);
      for (const int lane : {0, 1})
        std::tie(pair[lane]->score, pair[lane]->trust) = std::pair{score[lane], trust[lane]};
      all += score / trust;
    }
    return std::isfinite(lanes::sum(all));
  }

  void computeAround(double share) {
    std::vector<double> numbers(rows_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) numbers[i] = rows_[i].score;
    Cut cut{quantile(numbers, share), kNaN};
    const auto sureness = [&](const Row& row) { return std::abs(row.score - cut.score) * row.trust; };
    std::vector<double> known;
    int foretoldBelow = 0;
    std::size_t open = 0;
    for (const Row& row : rows_) {
      if (row.computed) {
        known.push_back(row.value);
      } else {
        numbers[open++] = sureness(row);
        foretoldBelow += row.score < cut.score ? 1 : 0;
      }
    }
    // The rows are put in order only as far as the batches have come, and somewhat further.
    std::vector<std::pair<double, Row*>> queue;
    double queuedTo = -1;
    for (std::size_t done = 0; done < open;) {
      const std::size_t size =
          std::min(std::max<std::size_t>({kLeastBatch, rows_.size() / 200, done / 3}), open - done);
      if (done + size > queue.size()) {
        const double limit = quantile({numbers.data(), open},
                                      3.0 * static_cast<double>(done + size) / static_cast<double>(open));
        for (Row& row : rows_) {
          const double own = sureness(row);
          if (own <= limit && own > queuedTo && !row.computed) queue.emplace_back(own, &row);
        }
        queuedTo = limit;
      }
      const std::span batch(&queue[done], size);
      std::nth_element(batch.data(), &batch.back(), queue.data() + queue.size());
      done += size;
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
    std::vector<double> padded = scores;
    while (padded.size() == scores.size() || (padded.size() & (padded.size() - 1)) != 0)
      padded.push_back(kInfinity);
    for (Row& row : rows_) {
      if (row.computed) continue;
      std::size_t i = 0;  // How many are no higher. A search that branches would guess wrong half the time.
      for (std::size_t stride = padded.size() / 2; stride > 0; stride /= 2)
        i += stride * static_cast<std::size_t>(padded[i + stride - 1] <= row.score);
      if (i > 0 && i < scores.size()) {
        const double along = (row.score - scores[i - 1]) / (scores[i] - scores[i - 1]);
        row.value =
            values[i] == values[i - 1] ? values[i] : values[i - 1] + along * (values[i] - values[i - 1]);
      }
      // Beyond the pilots, and between a finite one and an infinite one, there is no line.
      if (std::isnan(row.value) || (std::isinf(row.value) && values[i] != values[i - 1])) valueOf(row);
      for (std::size_t j = 0; j < cuts_.size() && !row.computed; ++j)
        row.value = row.score < cuts_[j].score ? std::min(row.value, cuts_[j].value)
                                               : std::max(row.value, cuts_[j].value);
    }
  }

  const Draws& draws_;
  FunctionRef<double(int)> function_;
  std::vector<Row> rows_;  ///< Those that were drawn, the pilots first.
  int pilots_ = 0;
  std::vector<Cut> cuts_;
  bool failed_ = false;
};

}  // namespace

std::vector<double> screenedValues(const Draws& draws, std::span<const double> shares,
                                   FunctionRef<double(int)> function) {
  return Screen(draws, function).values(shares);
}

}  // namespace ss
