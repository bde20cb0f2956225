#include "proofs/refutation.hpp"

#include <algorithm>
#include <charconv>

namespace semistable {
namespace {

constexpr std::size_t kLongestWord = 11;

void require(bool condition, const char* cause) {
  if (!condition) throw std::invalid_argument(cause);
}

}  // namespace

Refutation::Refutation(const Graph& graph, int variables, std::int64_t most_bytes, bool transcribe)
    : graph_(graph), variables_(variables), most_bytes_(most_bytes), clauses_(variables) {
  if (transcribe) sink_ = [this](const Clause& clause) { this->transcribe(clause); };
}

void Refutation::add(Clause clause) {
  for (int literal : clause)
    require(literal != 0 && -variables_ <= literal && literal <= variables_, "no such variable");
  clauses_.add(std::move(clause));
  require(clauses_.bytes() <= most_bytes_, "its clauses take more memory than a proof may");
}

void Refutation::feed(std::string_view text) {
  for (char c : text) {
    if (c != ' ' && c != '\n' && c != '\r') {
      require(word_.size() < kLongestWord, "a word is too long for a number");
      word_ += c;
    } else if (!word_.empty()) {
      take_word();
      word_.clear();
    }
    lines_ += c == '\n';
  }
}

void Refutation::take_word() {
  require(!finished_, "text follows the empty clause");
  if (step_ == Step::none) {
    step_ = word_ == "d"   ? Step::deletion
            : word_ == "c" ? Step::scope
            : word_ == "t" ? Step::tree
                           : Step::lemma;
    if (step_ != Step::lemma) return;
  }
  int number = 0;
  const auto [end, error] = std::from_chars(word_.data(), word_.data() + word_.size(), number);
  require(error == std::errc() && end == word_.data() + word_.size(), "expected a number");
  step_ == Step::tree ? take_case(number) : take_number(number);
}

void Refutation::take_number(int number) {
  if (number == 0) return end_list();
  require(-variables_ <= number && number <= variables_, "no such variable");
  require(numbers_.size() < 2 * static_cast<std::size_t>(variables_), "the list is too long");
  numbers_.push_back(number);
}

void Refutation::end_list() {
  if (step_ == Step::scope) {
    require(numbers_.size() <= Cases::kWidest, "the scope is too wide");
    scope_.clear();
    for (int number : numbers_) {
      require(0 < number && number <= graph_.size(), "no such argument");
      scope_.push_back(number - 1);
    }
    std::sort(numbers_.begin(), numbers_.end());
    require(std::adjacent_find(numbers_.begin(), numbers_.end()) == numbers_.end(),
            "the scope holds an argument twice");
    cases_ = Cases::create(graph_, scope_, clauses_, sink_);
  } else if (step_ == Step::deletion) {
    clauses_.forget(numbers_);
  } else {
    require(clauses_.implies(numbers_), "this lemma does not follow");
    if (sink_) sink_(numbers_);
    finished_ = numbers_.empty();
    add(numbers_);
  }
  numbers_.clear();
  step_ = Step::none;
}

void Refutation::take_case(int number) {
  require(0 <= number && number <= static_cast<int>(scope_.size()), "no such place in the scope");
  if (numbers_.empty()) {
    require(number > 0, "a tree begins with its argument");
    numbers_.push_back(-(scope_[number - 1] + 1));
    cases_->begin(number - 1);
  } else if (number > 0) {
    require(cases_->depth() <= scope_.size(), "the tree is deeper than its scope is wide");
    cases_->split(number - 1);
  } else {
    require(cases_->close(), "a case of this tree is not impossible");
    if (cases_->depth() > 0) return;
    add(std::exchange(numbers_, {}));
    step_ = Step::none;
  }
}

void Refutation::transcribe(const Clause& clause) {
  for (int literal : clause) transcript_ += std::to_string(literal) + ' ';
  transcript_ += "0\n";
}

}  // namespace semistable
