#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>

#include "support/failure.h"
#include "support/json.h"
#include "runtime/pending_calls.h"
#include "runtime/request.h"

namespace win_disks {

template <class T>
struct Answer {
  std::optional<T> value;
  Failure failure;

  explicit operator bool() const { return value.has_value(); }
  const T& operator*() const { return *value; }
  const T* operator->() const { return &*value; }
};

// One thread's conversation with one device. A failed call is recorded and the probe goes on; a call that cannot be
// made in time throws Stalled, which unwinds the probe and so closes what it holds.
class Probe {
 public:
  Probe(Job& job, Job::Record& record, const std::wstring& device) : job_(job), record_(record), device_(device) {}

  void run(const std::function<void(Probe&)>& body);

  Job& job() const { return job_; }

  // Learns something by a call that changes nothing. Jobs that run at the same time may share the answer.
  template <class Query, class T = std::invoke_result_t<Query>>
  Answer<T> learn(const char* fact, const char* call, const Query& query, Patience patience = Patience::kUntilStuck) {
    const Gate::Outcome outcome =
        pass(fact, call, patience, [&] { return std::make_shared<Answer<T>>(attempt(query)); });
    const Answer<T>& answer = *static_cast<const Answer<T>*>(outcome.get());
    if (!answer) noteFailure(fact, call, answer.failure);
    return answer;
  }

  // Like `learn`, and the answer becomes a fact of the record.
  template <class Query, class T = std::invoke_result_t<Query>>
  Answer<T> ask(const char* fact, const char* call, const Query& query, Patience patience = Patience::kUntilStuck) {
    Answer<T> answer = learn(fact, call, query, patience);
    if (answer) note(fact, *answer);
    return answer;
  }

  // Makes a call that is this job's alone: an open, or a change.
  template <class Step, class T = std::invoke_result_t<Step>>
  Answer<T> perform(const char* fact, const char* call, const Step& step) {
    Answer<T> answer;
    pass(fact, call, Patience::kUntilStuck, [&] {
      answer = attempt(step);
      return nullptr;
    });
    if (!answer) noteFailure(fact, call, answer.failure);
    return answer;
  }

  void note(const char* fact, const Json& value);
  void noteFailure(const char* fact, const char* call, const Failure& failure);

 private:
  template <class Call, class T = std::invoke_result_t<Call>>
  static Answer<T> attempt(const Call& call) {
    try {
      return {call(), {}};
    } catch (const Failure& failure) {
      return {std::nullopt, failure};
    }
  }

  Gate::Outcome pass(const char* fact, const char* call, Patience patience, const std::function<Gate::Outcome()>& body);

  Job& job_;
  Job::Record& record_;
  const std::wstring& device_;
};

}  // namespace win_disks
