// A C++ host. No error jumps over a frame, so every destructor runs.

#include <libscheme.h>

#include <atomic>
#include <functional>
#include <iostream>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

namespace scheme {

// A value that may be kept anywhere, such as in a std::vector.
class Value {
 public:
  explicit Value(SCM raw) : raw_(scmx_retain(raw)) {}
  Value(const Value &other) : Value(other.raw_) {}
  Value &operator=(const Value &) = delete;
  ~Value() { scmx_release(raw_); }
  operator SCM() const { return raw_; }

 private:
  SCM raw_;
};

std::string take_text(char *text) { return std::unique_ptr<char, void (*)(void *)>(text, scmx_free).get(); }

struct Error : std::runtime_error {
  explicit Error(SCM raw) : runtime_error(take_text(scmx_error_message(raw))), exception(raw) {}
  Value exception;
};

template <typename Function, typename... Arguments>
Value attempt(Function function, Arguments... arguments) {
  SCM out = SCM_UNSPECIFIED;
  if (function(arguments..., &out))
    throw Error(out);
  return Value(out);
}

int64_t to_integer(SCM value) {
  int64_t n;
  attempt(scmx_try_to_int64, value, &n);
  return n;
}

std::string to_string(SCM value) {
  char *text;
  attempt(scmx_try_to_utf8, value, &text, nullptr);
  return take_text(text);
}

Value eval(const char *source, scmx_limits limits = {}) {
  return attempt(scmx_try_eval_limited, source, SCM_BOOL_F, &limits);
}

Value call(SCM procedure, const std::vector<Value> &arguments) {
  std::vector<SCM> raw(arguments.begin(), arguments.end());
  return attempt(scmx_try_call, procedure, raw.size(), raw.data());
}

using Function = std::function<Value(SCM)>;

// No C++ exception may leave a callback, so each becomes a returned error.
SCM trampoline(void *data, size_t, const SCM *argv) noexcept {
  try {
    return (*static_cast<Function *>(data))(argv[0]);
  } catch (const Error &error) {
    return scmx_raise(error.exception);
  } catch (const std::exception &error) {
    return scmx_fail(error.what());
  }
}

void define(const char *name, Function function) {
  auto data = std::make_unique<Function>(std::move(function));
  auto release = +[](void *data) { delete static_cast<Function *>(data); };
  Value closure = attempt(scmx_try_make_closure, name, 1, 0, 0, trampoline, data.get(), release);
  data.release();
  attempt(scmx_try_define, SCM_BOOL_F, name, closure);
}

}  // namespace scheme

using namespace scheme;

static std::string failure(const char *source, scmx_limits limits = {}) {
  try {
    return to_string(eval(source, limits));
  } catch (const Error &error) {
    return error.what();
  }
}

int main() {
  std::map<std::string, int> prices{{"tea", 3}, {"café", 4}};
  define("price", [prices](SCM item) { return attempt(scmx_try_from_int64, prices.at(to_string(item))); });
  Value bill = eval("(lambda (item n) (gc) (* n (price item)))");
  auto order = [&](const char *item, int n) {
    return to_integer(call(bill, {attempt(scmx_try_from_utf8, item, size_t(-1)), attempt(scmx_try_from_int64, n)}));
  };
  std::cout << "bill: " << order("café", 2) << '\n';
  std::cout << "host error: " << to_string(eval("(catch #t (lambda () (price \"gin\")) (lambda (key . _) key))")) << '\n';

  // The error passes through a C++ frame, whose share of the resource must be given back.
  auto resource = std::make_shared<int>();
  define("with-resource", [&](SCM thunk) {
    auto held = resource;
    return call(thunk, {});
  });
  std::cout << "script error: " << failure("(with-resource (lambda () (error \"out of tea\")))") << '\n';
  std::cout << "limit: " << failure("(with-resource (lambda () (let loop () (loop))))", {0.05, 0, 0, nullptr}) << '\n';

  std::atomic<int64_t> total{0};
  std::vector<std::thread> threads;
  for (int first = 0; first < 4; first++)
    threads.emplace_back([&, first] {
      for (int n = first; n < 100; n += 4)
        total += order("tea", n);
    });
  for (auto &thread : threads)
    thread.join();
  std::cout << "threads: " << total << '\n';
  return resource.use_count() == 1 ? 0 : 1;
}
