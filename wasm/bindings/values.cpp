#include "wasm/bindings/values.h"

#include <emscripten/emscripten.h>

// A result has hundreds of numbers, and `val::set` calls JavaScript five times for each.
// clang-format off
EM_JS(void, setNumber, (emscripten::EM_VAL object, const char* key, double number), {
  Emval.toValue(object)[UTF8ToString(key)] = number;
});

EM_JS(void, setValue, (emscripten::EM_VAL object, const char* key, int length, emscripten::EM_VAL value), {
  Emval.toValue(object)[UTF8ToString(key, length)] = Emval.toValue(value);
});

EM_JS(emscripten::EM_VAL, copyNumbers, (const double* from, int count), {
  const list = [];
  for (let i = 0; i < count; i++) list.push(HEAPF64[(from >>> 3) + i]);
  return Emval.toHandle(list);
});
// clang-format on

namespace ss::bindings {
namespace {

val viewOf(std::span<const double> numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data()));
}

}  // namespace

std::vector<double> readNumbers(const val& list) {
  if (list.isUndefined()) return {};
  std::vector<double> numbers(list["length"].as<unsigned>());
  viewOf(numbers).call<void>("set", list);
  return numbers;
}

val plainArray(std::span<const double> numbers) {
  return val::take_ownership(copyNumbers(numbers.data(), static_cast<int>(numbers.size())));
}

val typedArray(std::span<const double> numbers) { return viewOf(numbers).call<val>("slice"); }

Object& Object::number(const char* key, double number) {
  if (std::isfinite(number)) setNumber(value_.as_handle(), key, number + 0.0);  // Adding 0 turns −0 into 0.
  return *this;
}

Object& Object::numbers(const char* key, std::span<const double> numbers) {
  return set(key, plainArray(numbers));
}

Object& Object::text(const char* key, std::string_view text) {
  return text.empty() ? *this : set(key, val(std::string(text)));
}

Object& Object::texts(const char* key, const std::vector<std::string>& texts) {
  const val list = val::array();
  for (const std::string& item : texts) list.call<void>("push", item);
  value_.set(key, list);
  return *this;
}

Object& Object::flag(const char* key, bool flag) {
  value_.set(key, flag);
  return *this;
}

Object& Object::set(std::string_view key, const val& value) {
  setValue(value_.as_handle(), key.data(), static_cast<int>(key.size()), value.as_handle());
  return *this;
}

Object& Object::push(const char* key, const Object& item) {
  if (value_[key].isUndefined()) value_.set(key, val::array());
  value_[key].call<void>("push", item.value_);
  return *this;
}

Object& Object::setAt(std::string_view path, const val& value) {
  if (path.empty()) return *this;
  const std::size_t dot = path.find('.');
  if (dot == std::string_view::npos) return set(path, value);
  const std::string outer(path.substr(0, dot));
  if (value_[outer].isUndefined()) value_.set(outer, val::object());
  value_[outer].set(std::string(path.substr(dot + 1)), value);
  return *this;
}

}  // namespace ss::bindings
