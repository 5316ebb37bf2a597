// What threads share. Nothing is made while a lock is held: making may ask for the host's own lock, which a thread that
// waits here may hold.
#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <unordered_map>

#ifndef __wasm__
#include <mutex>
#endif
#ifdef __MINGW32__
#include <cxxabi.h>
extern "C" void* __dso_handle;
#endif

namespace kernel {

#ifdef __wasm__
struct Mutex {  // there is one thread
  void lock() {}
  void unlock() {}
};
#else
using Mutex = std::mutex;
#endif

class Lock {
 public:
  explicit Lock(Mutex& mutex) : mutex_(mutex) { mutex.lock(); }
  Lock(const Lock&) = delete;
  ~Lock() { mutex_.unlock(); }

 private:
  Mutex& mutex_;
};

// For a `thread_local` that has a destructor. When a thread ends, MinGW frees such a variable before it destroys it,
// so there the value is kept on the heap.
template <class T>
class PerThread {
#ifdef __MINGW32__
  T* value_ = nullptr;

 public:
  T& get() {
    if (!value_)
      abi::__cxa_thread_atexit([](void* value) { delete static_cast<T*>(value); }, value_ = new T(), &__dso_handle);
    return *value_;
  }
#else
  T value_;

 public:
  T& get() { return value_; }
#endif
};

// Made when it is first needed. Of several threads that make it at once, the first to finish wins.
template <class T>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  ~Lazy() { delete made_.load(); }

  template <class Make>
  const T& get(Make make) const {
    const T* known = made_.load(std::memory_order_acquire);
    if (known) return *known;
    std::unique_ptr<const T> fresh(new T(make()));
    return made_.compare_exchange_strong(known, fresh.get()) ? *fresh.release() : *known;
  }
  const T* if_made() const { return made_.load(std::memory_order_acquire); }

 private:
  mutable std::atomic<const T*> made_{nullptr};
};

// Remembers up to `most` values, and then starts afresh.
template <class T>
class Cache {
 public:
  explicit Cache(std::size_t most) : most_(most) {}

  std::shared_ptr<const T> find(const std::string& key) const {
    Lock lock(mutex_);
    auto found = values_.find(key);
    return found == values_.end() ? nullptr : std::static_pointer_cast<const T>(found->second);
  }

  template <class Make>
  std::shared_ptr<const T> get(const std::string& key, Make make) const {
    if (auto known = find(key)) return known;
    std::shared_ptr<const T> fresh(new T(make()));
    Lock lock(mutex_);
    if (values_.size() >= most_) values_.clear();
    return values_[key] = fresh, fresh;
  }

 private:
  std::size_t most_;
  mutable Mutex mutex_;
  mutable std::unordered_map<std::string, std::shared_ptr<const void>>
      values_;  // one type of table keeps the code small
};

}  // namespace kernel
