#pragma once

#include <windows.h>

#include <algorithm>
#include <array>

// Sleep() takes whole milliseconds only.
extern "C" __declspec(dllimport) LONG NTAPI NtDelayExecution(BOOLEAN alertable, LARGE_INTEGER* interval);

namespace sim {

inline double NowMs() {
  static const double ticks_per_ms = [] {
    LARGE_INTEGER frequency;
    QueryPerformanceFrequency(&frequency);
    return static_cast<double>(frequency.QuadPart) / 1000;
  }();
  LARGE_INTEGER now;
  QueryPerformanceCounter(&now);
  return static_cast<double>(now.QuadPart) / ticks_per_ms;
}

inline void SleepFor(double milliseconds) {
  LARGE_INTEGER interval;
  interval.QuadPart = -static_cast<LONGLONG>(milliseconds * 10000);
  NtDelayExecution(FALSE, &interval);
}

// How much later than asked a sleeper wakes on this machine. Measured once, so that every subject gets the same.
inline double UsualOversleepMs() {
  static const double median = [] {
    std::array<double, 21> samples;
    for (double& sample : samples) {
      const double start = NowMs();
      SleepFor(1);
      sample = NowMs() - start - 1;
    }
    std::ranges::sort(samples);
    return std::max(0.0, samples[samples.size() / 2]);
  }();
  return median;
}

// The sleep to ask for, so as to wake after `milliseconds`.
inline double LessOversleep(double milliseconds) {
  return milliseconds - std::min(UsualOversleepMs(), milliseconds / 4);
}

}  // namespace sim
