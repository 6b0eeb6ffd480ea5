#include "optimized/scanner/lazy_rule.hpp"

#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

namespace parsecheck::optimized {

class LazyRule::Compiler {
 public:
  Compiler(std::vector<Instruction>& program, Budget& budget)
      : program_(program), budget_(budget) {}

  void find_lazy(const Regex& regex, const std::vector<std::uint32_t>& numbers) {
    if (regex.kind == Regex::Kind::repeat && std::ranges::binary_search(numbers, repeats_++)) {
      lazy_.insert(&regex);
    }
    for (const Regex& part : regex.parts) find_lazy(part, numbers);
  }

  Address add(const Regex& regex, Address next) {
    if (regex.kind == Regex::Kind::bytes) return add({Op::read, next, 0, regex.bytes});
    if (regex.kind == Regex::Kind::text_end) return add({Op::text_end, next});
    if (regex.kind == Regex::Kind::repeat) return add_repeat(regex, next);
    std::optional<Address> entry;
    for (const Regex& part : regex.parts | std::views::reverse) {
      if (regex.kind == Regex::Kind::sequence || !entry) {
        entry = add(part, entry.value_or(next));
      } else {
        entry = add({Op::fork, add(part, next), *entry});
      }
    }
    return entry.value_or(next);
  }

 private:
  Address add(const Instruction& instruction) {
    budget_.spend(12);
    program_.push_back(instruction);
    return program_.size() - 1;
  }

  Address add_repeat(const Regex& regex, Address next) {
    const auto decision = [&](Address body) {
      return lazy_.contains(&regex) ? Instruction{Op::lazy_fork, next, body}
                                    : Instruction{Op::fork, body, next};
    };
    Address entry = next;
    if (regex.max == Regex::unbounded) {
      entry = add(Instruction{});
      const Address body = add(regex.parts[0], entry);
      program_[entry] = decision(body);
    } else {
      for (std::uint32_t i = regex.min; i < regex.max; ++i) {
        entry = add(decision(add(regex.parts[0], entry)));
      }
    }
    for (std::uint32_t i = 0; i < regex.min; ++i) entry = add(regex.parts[0], entry);
    return entry;
  }

  std::vector<Instruction>& program_;
  Budget& budget_;
  std::set<const Regex*> lazy_;
  std::uint32_t repeats_ = 0;
};

LazyRule::LazyRule(const Regex& pattern, const std::vector<std::uint32_t>& lazy_repeats,
                   Budget& budget) {
  Compiler compiler(program_, budget);
  compiler.find_lazy(pattern, lazy_repeats);
  entry_ = compiler.add(pattern, 0);
  visited_in_.resize(2 * program_.size());
  stack_ = {{entry_}};
  settle(false, budget);
  for (const Path& path : reads_) first_bytes_ = first_bytes_ | program_[path.at].bytes;
}

bool LazyRule::settle(bool at_text_end, Budget& budget) {
  ++round_;
  reads_.clear();
  ends_.clear();
  bool accepted = false;
  while (!stack_.empty()) {
    budget.spend();
    const auto [at, lazy] = stack_.back();
    stack_.pop_back();
    if (std::exchange(visited_in_[2 * at + (lazy ? 1 : 0)], round_) == round_) continue;
    const Instruction& instruction = program_[at];
    if (instruction.op == Op::accept) {
      accepted = true;
    } else if (instruction.op == Op::read) {
      if (!accepted || !lazy) reads_.push_back({at, lazy});
    } else if (instruction.op == Op::text_end) {
      if (at_text_end) stack_.push_back({instruction.next, lazy});
      if (!accepted || !lazy) ends_.push_back({instruction.next, lazy});
    } else {
      const bool now_lazy = lazy || instruction.op == Op::lazy_fork;
      stack_.push_back({instruction.other, now_lazy});
      stack_.push_back({instruction.next, now_lazy});
    }
  }
  return accepted;
}

void LazyRule::take(char byte) {
  for (const Path& path : reads_ | std::views::reverse) {
    const Instruction& read = program_[path.at];
    if (read.bytes.contains(byte)) stack_.push_back({read.next, path.lazy});
  }
}

bool LazyRule::matches_through_end(std::string_view text, std::size_t start, Budget& budget) {
  stack_ = {{entry_}};
  settle(false, budget);
  for (const char byte : text.substr(start)) {
    if (reads_.empty()) return false;
    take(byte);
    settle(false, budget);
  }
  stack_.assign(ends_.rbegin(), ends_.rend());
  return settle(true, budget);
}

std::optional<std::size_t> LazyRule::match_end(std::string_view text, std::size_t start,
                                               Budget& budget) {
  if (start == text.size() || !first_bytes_.contains(text[start])) return std::nullopt;
  stack_ = {{entry_}};
  settle(false, budget);
  std::optional<std::size_t> end;
  for (std::size_t at = start; at < text.size() && !reads_.empty(); ++at) {
    take(text[at]);
    if (settle(at + 1 == text.size(), budget)) end = at + 1;
  }
  return end;
}

}  // namespace parsecheck::optimized
