#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "runtime/pending_calls.h"
#include "runtime/request.h"
#include "support/failure.h"
#include "support/json.h"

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
// made in time throws Unanswered, which unwinds the probe and so closes what it holds.
class Probe {
 public:
  Probe(Request& request, Request::Record& record) : request_(request), record_(record) {}

  // False if the steps were cut short, so that nothing in the record is taken for complete.
  bool run(const Steps& steps);

  // Leaves `rest` to be run once the probe has returned and the request is told to resume its device.
  void pause(Steps rest) { record_.steps = std::move(rest); }

  Request& request() const { return request_; }

  // Learns something by a call that changes nothing. Requests that run at the same time may share the answer.
  template <class Query, class T = std::invoke_result_t<Query>>
  Answer<T> learn(const char* fact, const char* call, const Query& query, Wait wait = Wait::kUntilStuck) {
    return answerTo<T, true>(fact, call, std::cref(query), wait);
  }

  // Like `learn`, and the answer becomes a fact of the record.
  template <class Query, class T = std::invoke_result_t<Query>>
  Answer<T> ask(const char* fact, const char* call, const Query& query, Wait wait = Wait::kUntilStuck) {
    Answer<T> answer = learn(fact, call, query, wait);
    if (answer) note(fact, *answer);
    return answer;
  }

  // Makes a call that is this request's alone: an open, or a change.
  template <class Step, class T = std::invoke_result_t<Step>>
  Answer<T> perform(const char* fact, const char* call, const Step& step) {
    return answerTo<T, false>(fact, call, std::cref(step), Wait::kUntilStuck);
  }

  // Closes what the call of `fact` opened, even when the time is up.
  void close(const char* fact, const char* call, const std::function<void()>& step) noexcept;

  void note(const char* fact, const Json& value);
  void noteFailure(const char* fact, const char* call, const Failure& failure);

  // Adds a reply to the trace of the call under way. Without a trace, `describe` is not called.
  template <class Describe>
  void traceReply(const Describe& describe) {
    if (request_.keepsTrace_) replies_.push_back(describe());
  }

 private:
  // One copy for each type of answer, not for each query, which keeps the binary small.
  template <class T, bool kIsShareable>
  Answer<T> answerTo(const char* fact, const char* call, const std::function<T()>& query, Wait wait) {
    Answer<T> answer;
    const auto attempt = [&] {
      try {
        answer.value = query();
      } catch (const Failure& failure) {
        answer.failure = failure;
      }
    };
    if constexpr (kIsShareable) {
      const auto shared = make(fact, call, wait, attempt, [&] { return std::make_shared<Answer<T>>(answer); });
      if (shared) answer = *static_cast<const Answer<T>*>(shared.get());
    } else {
      make(fact, call, wait, attempt, nullptr);
    }
    if (!answer) noteFailure(fact, call, answer.failure);
    return answer;
  }

  void beginCall(const char* fact, const char* call);
  PendingCalls::Key keyOf(const char* fact) const { return {fact, record_.device, deviceHash_}; }
  PendingCalls::Outcome make(const char* fact, const char* call, Wait wait, const std::function<void()>& body,
                             const std::function<PendingCalls::Outcome()>& share);

  Request& request_;
  Request::Record& record_;
  const size_t deviceHash_ = std::hash<std::wstring>()(record_.device);
  std::vector<Json> replies_;
};

}  // namespace win_disks
