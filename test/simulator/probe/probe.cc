// An addon that makes any Win32 call that it is told to, so that tests can check the simulator from outside.
#include <napi.h>
#include <windows.h>

#include <array>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

namespace {

// Every argument of the calls that matter is an integer or a pointer, and 64-bit Windows ignores spare ones.
using Word = uint64_t;

struct Invocation {
  Word(WINAPI* function)(Word, Word, Word, Word, Word, Word, Word, Word) = nullptr;
  std::array<Word, 8> words{};
  Word result = 0;
  DWORD error = 0;

  void Run() {
    SetLastError(0);
    result = std::apply(function, words);
    error = GetLastError();
  }

  Napi::Object Outcome(Napi::Env env) const {
    auto outcome = Napi::Object::New(env);
    outcome.Set("result", Napi::BigInt::New(env, result));
    outcome.Set("error", static_cast<double>(error));
    return outcome;
  }
};

FARPROC Lookup(const std::string& name) {
  for (const wchar_t* dll :
       {L"kernel32", L"advapi32", L"ntdll", L"cfgmgr32", L"setupapi", L"virtdisk", L"ole32", L"shell32", L"propsys"}) {
    if (const FARPROC address = GetProcAddress(LoadLibraryW(dll), name.c_str())) return address;
  }
  return nullptr;
}

Word AddressOf(Napi::Value buffer) { return reinterpret_cast<Word>(buffer.As<Napi::Uint8Array>().Data()); }

Word WordOf(Napi::Value value) {
  bool lossless = false;
  return value.IsBigInt() ? value.As<Napi::BigInt>().Uint64Value(&lossless) : AddressOf(value);
}

// Takes the function's name or address, then BigInts and Buffers.
Invocation Prepare(const Napi::CallbackInfo& info) {
  Invocation invocation;
  const Word address =
      info[0].IsString() ? reinterpret_cast<Word>(Lookup(info[0].As<Napi::String>())) : WordOf(info[0]);
  if (!address) throw Napi::Error::New(info.Env(), "no such function");
  invocation.function = reinterpret_cast<decltype(invocation.function)>(address);
  for (size_t at = 1; at < info.Length(); ++at) invocation.words.at(at - 1) = WordOf(info[at]);
  return invocation;
}

Napi::Value Call(const Napi::CallbackInfo& info) {
  Invocation invocation = Prepare(info);
  invocation.Run();
  return invocation.Outcome(info.Env());
}

// Returns the thread's handle, and a function that waits for the outcome.
Napi::Value Start(const Napi::CallbackInfo& info) {
  const auto invocation = std::make_shared<Invocation>(Prepare(info));
  const auto run = [](void* given) -> DWORD {
    static_cast<Invocation*>(given)->Run();
    return 0;
  };
  const HANDLE thread = CreateThread(nullptr, 0, run, invocation.get(), 0, nullptr);
  auto started = Napi::Object::New(info.Env());
  started.Set("thread", Napi::BigInt::New(info.Env(), reinterpret_cast<Word>(thread)));
  started.Set("join", Napi::Function::New(info.Env(), [invocation, thread](const Napi::CallbackInfo& joined) {
                WaitForSingleObject(thread, INFINITE);
                CloseHandle(thread);
                return invocation->Outcome(joined.Env());
              }));
  return started;
}

struct Event {
  DWORD action;
  DWORD thread;
  std::vector<BYTE> data;
};

SRWLOCK events_lock = SRWLOCK_INIT;
std::vector<Event> events;

// The context is a handle to close when the device is about to be removed, or null.
DWORD CALLBACK OnNotification(void*, HANDLE context, DWORD action, const BYTE* data, DWORD size) {
  constexpr DWORD kQueryRemove = 2;
  if (context && action == kQueryRemove) CloseHandle(context);
  AcquireSRWLockExclusive(&events_lock);
  events.push_back({action, GetCurrentThreadId(), {data, data + size}});
  ReleaseSRWLockExclusive(&events_lock);
  return 0;
}

Napi::Value TakeEvents(const Napi::CallbackInfo& info) {
  AcquireSRWLockExclusive(&events_lock);
  const auto taken = std::exchange(events, {});
  ReleaseSRWLockExclusive(&events_lock);
  auto list = Napi::Array::New(info.Env());
  for (const Event& event : taken) {
    auto item = Napi::Object::New(info.Env());
    item.Set("action", static_cast<double>(event.action));
    item.Set("thread", static_cast<double>(event.thread));
    item.Set("data", Napi::Buffer<BYTE>::Copy(info.Env(), event.data.data(), event.data.size()));
    list.Set(list.Length(), item);
  }
  return list;
}

// The context is a buffer of text, to which each name is added as a line.
BOOL CALLBACK OnPageFile(wchar_t* names, void*, const wchar_t* name) {
  lstrcatW(lstrcatW(names, name), L"\n");
  return TRUE;
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("call", Napi::Function::New(env, Call));
  exports.Set("start", Napi::Function::New(env, Start));
  exports.Set("takeEvents", Napi::Function::New(env, TakeEvents));
  exports.Set("notificationCallback", Napi::BigInt::New(env, reinterpret_cast<Word>(&OnNotification)));
  exports.Set("pageFileCallback", Napi::BigInt::New(env, reinterpret_cast<Word>(&OnPageFile)));
  exports.Set("addressOf", Napi::Function::New(env, [](const Napi::CallbackInfo& info) {
                return Napi::BigInt::New(info.Env(), AddressOf(info[0]));
              }));
  return exports;
}

}  // namespace

NAPI_MODULE_INIT() { return Init(Napi::Env(env), Napi::Object(env, exports)); }
