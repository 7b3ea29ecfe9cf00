#pragma once

#include <array>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <utility>

namespace ss {

/// Input that cannot be analysed. `field` names the place, as in "stress.data[0].values[2]".
class InputError : public std::runtime_error {
 public:
  InputError(std::string field, const std::string& reason, int character = 0)
      : std::runtime_error(reason), field_(std::move(field)), character_(character) {}

  [[nodiscard]] const std::string& field() const { return field_; }

  /// The place within the field's text, counted from 1; or 0.
  [[nodiscard]] int character() const { return character_; }

 private:
  std::string field_;
  int character_;
};

/// A number for a message.
inline std::string text(double number, int digits = 12) {
  std::array<char, 32> buffer{};
  const int length = std::snprintf(buffer.data(), buffer.size(), "%.*g", digits, number);
  return {buffer.data(), static_cast<std::size_t>(length)};
}

inline std::string text(int number) { return std::to_string(number); }
inline std::string text(std::size_t number) { return std::to_string(number); }

inline std::string element(const std::string& list, std::size_t index) {
  return list + "[" + text(index) + "]";
}

/// Squares and products of larger numbers would overflow.
inline void checkSize(double value, const std::string& field) {
  if (std::abs(value) <= 1e100 && (value == 0 || std::abs(value) >= 1e-100)) return;
  throw InputError(field, text(value) + " is out of range: sizes from 1e-100 to 1e100 can be used");
}

/// No data support a smaller failure probability, so no sentence gives one.
inline constexpr double kLeastWorthSaying = 1e-9;

}  // namespace ss
