#include "core/study/binned.h"

#include <algorithm>
#include <cstring>

#include "core/numerics/elementary.h"

namespace ss {

// The bits of a positive double rise with its value, so their leading ones number its bin.
void Binned::add(double x) {
  const double size = std::clamp(std::abs(x), 1e-150, 1e150);
  std::uint64_t bits = 0;
  std::memcpy(&bits, &size, sizeof bits);
  const auto index = static_cast<int>(bits >> shift_);
  Run& run = runs_[x < 0 ? 1 : 0];
  const auto place = static_cast<std::size_t>(index - run.first);
  if (place >= run.counts.size()) return add(Bin{x < 0 ? -index : index, 1});
  run.counts[place] += 1;
  count += 1;
}

double Binned::edge(int index) const {
  const std::uint64_t bits = static_cast<std::uint64_t>(index) << shift_;
  double size = 0;
  std::memcpy(&size, &bits, sizeof size);
  return size;
}

void Binned::add(const Bin& bin) {
  Run& run = runs_[bin.index < 0 ? 1 : 0];
  const int index = std::abs(bin.index);
  if (run.counts.empty()) run.first = index;
  if (index < run.first) run.counts.insert(run.counts.begin(), std::exchange(run.first, index) - index, 0);
  if (index - run.first >= std::ssize(run.counts)) run.counts.resize(index - run.first + 1);
  run.counts[index - run.first] += bin.count;
  count += bin.count;
}

void Binned::add(const Binned& other) {
  for (const Bin& bin : other.bins()) add(bin);
}

std::vector<Binned::Bin> Binned::bins() const {
  std::vector<Bin> found;
  for (const int sign : {-1, 1}) {
    const Run& run = runs_[sign < 0 ? 1 : 0];
    for (int i = 0; i < std::ssize(run.counts); ++i) {
      if (run.counts[i] > 0) found.push_back({sign * (run.first + i), run.counts[i]});
    }
    if (sign < 0) std::reverse(found.begin(), found.end());
  }
  return found;
}

double Binned::median() const {
  double left = count / 2;
  for (const auto& [index, held] : bins()) {
    if (left > held) {
      left -= held;
      continue;
    }
    const double inner = edge(std::abs(index));
    const double outer = edge(std::abs(index) + 1);
    if (inner <= 1e-150 || outer > 1e150) return index * (inner <= 1e-150 ? 0 : kInfinity) + 0.0;
    return index < 0 ? (outer - inner) * left / held - outer : inner + (outer - inner) * left / held;
  }
  return kNaN;
}

double Binned::medianSize() const {
  Binned sizes(52 - shift_);
  for (const auto& [index, held] : bins()) sizes.add(Bin{std::abs(index), held});
  return sizes.median();
}

}  // namespace ss
