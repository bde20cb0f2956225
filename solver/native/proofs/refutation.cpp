#include "proofs/refutation.hpp"

#include "proofs/words.hpp"

namespace semistable {

constexpr std::size_t kLongestWord = 11;

Refutation::Refutation(const Graph* graph, int variables, std::int64_t most_bytes, bool transcribe)
    : graph_(graph), variables_(variables), most_bytes_(most_bytes), clauses_(variables) {
  if (transcribe) sink_ = [this](const Clause& clause) { this->transcribe(clause); };
}

void Refutation::add(Clause clause) {
  for (int literal : clause)
    require(literal != 0 && -variables_ <= literal && literal <= variables_, "no such variable");
  clauses_.add(std::move(clause));
  require(clauses_.bytes() <= most_bytes_, "its clauses take more memory than a proof may");
}

std::size_t Refutation::feed(std::string_view text) {
  std::size_t read = 0;
  while (read < text.size() && !finished_) {
    const char c = text[read++];
    if (!is_space(c)) {
      require(word_.size() < kLongestWord, "a word is too long for a number");
      word_ += c;
    } else if (!word_.empty()) {
      take_word();
      word_.clear();
    }
    lines_ += c == '\n';
    finished_ = c == '\n' && step_ == Step::done;
  }
  return read;
}

void Refutation::take_word() {
  require(step_ != Step::done, "text follows the empty clause");
  if (step_ == Step::none) {
    step_ = word_ == "d"   ? Step::deletion
            : word_ == "c" ? Step::scope
            : word_ == "t" ? Step::tree
                           : Step::lemma;
    if (step_ != Step::lemma) return;
  }
  const int number = number_in(word_);
  step_ == Step::tree ? take_case(number) : take_number(number);
}

void Refutation::take_number(int number) {
  if (number == 0) return end_list();
  require(-variables_ <= number && number <= variables_, "no such variable");
  require(numbers_.size() < 2 * static_cast<std::size_t>(variables_), "the list is too long");
  numbers_.push_back(number);
}

void Refutation::end_list() {
  const bool last = step_ == Step::lemma && numbers_.empty();
  if (step_ == Step::scope) {
    require(graph_, "no tree applies to this formula");
    for (int& number : numbers_) --number;
    const auto possible = [this](Argument one) {
      return !refuted() && !clauses_.is_false(one + 1);
    };
    cases_ = Cases::create(*graph_, numbers_, possible, sink_);
  } else if (step_ == Step::deletion) {
    clauses_.forget(numbers_);
  } else {
    require(clauses_.implies(numbers_), "this lemma does not follow");
    if (sink_) sink_(numbers_);
    add(numbers_);
  }
  numbers_.clear();
  step_ = last ? Step::done : Step::none;
}

void Refutation::take_case(int number) {
  require(cases_ != nullptr, "a tree needs a scope");
  if (!cases_->take(number)) return;
  add({-(cases_->root() + 1)});
  step_ = Step::none;
}

void Refutation::transcribe(const Clause& clause) {
  for (int literal : clause) transcript_ += std::to_string(literal) + ' ';
  transcript_ += "0\n";
}

}  // namespace semistable
