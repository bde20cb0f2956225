// Reads the refutation of a formula piece by piece, and checks each step as it comes.
// docs/proofs.md has the format.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "proofs/cases.hpp"

namespace semistable {

class Refutation {
 public:
  // Trees are allowed only if there is a `graph`, and the models are then its admissible sets. The
  // clauses may take `most_bytes`. If it is to `transcribe`, it also writes plain DRAT.
  Refutation(const Graph* graph, int variables, std::int64_t most_bytes, bool transcribe);

  // Adds a clause of the formula. Like `feed`, it throws std::invalid_argument with the cause.
  void add(Clause clause);
  // Reads on up to the end of the line with the empty clause, and returns the number of bytes read.
  std::size_t feed(std::string_view text);
  bool refuted() const { return clauses_.refuted(); }
  // Whether the empty clause was read, with the end of its line, and follows.
  bool finished() const { return finished_; }
  // The number of line ends that were read.
  std::int64_t lines() const { return lines_; }
  std::string take_transcript() { return std::exchange(transcript_, {}); }

 private:
  enum class Step { none, lemma, deletion, scope, tree, done };

  void take_word();
  void take_number(int number);
  void take_case(int number);
  void end_list();
  void transcribe(const Clause& clause);

  const Graph* const graph_;
  const int variables_;
  const std::int64_t most_bytes_;
  Clauses clauses_;
  Cases::Sink sink_;
  std::unique_ptr<Cases> cases_;
  Step step_ = Step::none;
  std::string word_, transcript_;
  Clause numbers_;  // Of the step under way.
  std::int64_t lines_ = 0;
  bool finished_ = false;
};

}  // namespace semistable
