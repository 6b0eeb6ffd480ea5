#pragma once

#include <compare>
#include <memory>
#include <numeric>
#include <typeindex>
#include <utility>
#include <vector>

namespace parsecheck {

// What is made, judged, shrunk and saved: one description of a language, with inputs for it. It
// holds the typed case of any kind, which is an ordered value with a vector called `inputs`. A Case
// never changes, so copies are cheap.
class Case {
 public:
  Case() = default;
  template <class Typed>
    requires requires(Typed typed) { typed.inputs; }
  Case(Typed typed) : held_(std::make_shared<const Holder<Typed>>(std::move(typed))) {}

  std::type_index type() const { return held_->type(); }
  std::size_t input_count() const { return held_->input_count(); }
  // The same case with only the inputs from `from` up to `to`.
  Case keeping_inputs(std::size_t from, std::size_t to) const {
    std::vector<std::size_t> places(to - from);
    std::iota(places.begin(), places.end(), from);
    return keeping_inputs(places);
  }
  Case keeping_inputs(const std::vector<std::size_t>& places) const {
    return held_->keeping(places);
  }

  std::strong_ordering operator<=>(const Case& other) const {
    return type() == other.type() ? held_->compare(other) : type() <=> other.type();
  }
  bool operator==(const Case& other) const { return (*this <=> other) == 0; }

  // Throws std::bad_cast for a case of another kind.
  template <class Typed>
  const Typed& get() const {
    return dynamic_cast<const Holder<Typed>&>(*held_).typed;
  }

 private:
  struct Held {
    virtual ~Held() = default;
    virtual std::type_index type() const = 0;
    virtual std::size_t input_count() const = 0;
    virtual Case keeping(const std::vector<std::size_t>& places) const = 0;
    virtual std::strong_ordering compare(const Case& other) const = 0;
  };

  template <class Typed>
  struct Holder final : Held {
    explicit Holder(Typed value) : typed(std::move(value)) {}
    std::type_index type() const override { return typeid(Typed); }
    std::size_t input_count() const override { return typed.inputs.size(); }
    Case keeping(const std::vector<std::size_t>& places) const override {
      Typed fewer = typed;
      fewer.inputs.clear();
      for (const std::size_t place : places) fewer.inputs.push_back(typed.inputs[place]);
      return fewer;
    }
    std::strong_ordering compare(const Case& other) const override {
      return typed <=> other.get<Typed>();
    }
    Typed typed;
  };

  std::shared_ptr<const Held> held_;
};

template <class Typed>
const Typed& as(const Case& subject) {
  return subject.get<Typed>();
}

}  // namespace parsecheck
