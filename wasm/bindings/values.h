// Small conversions between C++ and JavaScript values.
#pragma once

#include <emscripten/val.h>

#include <cmath>
#include <span>
#include <string>
#include <vector>

namespace ss::bindings {

using emscripten::val;

std::vector<double> readNumbers(const val& list);

/// A copy, as an Array,
val plainArray(std::span<const double> numbers);

/// or as a Float64Array.
val typedArray(std::span<const double> numbers);

/// Builds an object. What is absent, not finite or empty is left out, so no NaN reaches a result.
class Object {
 public:
  Object() : value_(val::object()) {}

  Object& number(const char* key, double number);
  Object& numbers(const char* key, std::span<const double> numbers);
  Object& text(const char* key, std::string_view text);
  Object& texts(const char* key, const std::vector<std::string>& texts);
  Object& flag(const char* key, bool flag);
  Object& set(std::string_view key, const val& value);
  Object& set(std::string_view key, const Object& object) { return set(key, object.value_); }

  /// At a path such as "variables.wind", whose objects are made if need be. An empty path sets nothing.
  Object& setAt(std::string_view path, const val& value);
  Object& setAt(std::string_view path, const Object& object) { return setAt(path, object.value_); }

  /// Appends to the list at `key`, which is made if need be.
  Object& push(const char* key, const Object& item);

  [[nodiscard]] const val& value() const { return value_; }

 private:
  val value_;
};

}  // namespace ss::bindings
