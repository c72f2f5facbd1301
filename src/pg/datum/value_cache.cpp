// A scan that reads each value once must not fill the budget. So a new value goes on trial, in a
// short queue, and is kept only if it is wanted again: while it is there, or soon enough after that
// a trace of it remains. That is the 2Q policy of Johnson and Shasha.
//
// Kept values are evicted at random. A join's values come in a cycle, and if that is larger than
// the budget, evicting the oldest would lose each one before its turn.
#include "pg/datum/value_cache.h"

#include <random>
#include <unordered_map>
#include <utility>

#include "core/host.h"

extern "C" {
#include "miscadmin.h"
#include "utils/memutils.h"
}

namespace sqc::pg {

uint64_t cache_clock = 0;

namespace {

struct Label {
  Derivation derivation;
  std::string_view source;

  friend bool operator==(const Label&, const Label&) = default;
};

Label label_of(Derivation derivation, Datum source) {
  const auto* bytes = static_cast<const char*>(DatumGetPointer(source));
  return {derivation, {bytes, VARSIZE_ANY(bytes)}};
}

size_t hash_of(std::string_view bytes) { return std::hash<std::string_view>()(bytes); }

// As a rule the ends of a long datum tell it from others: they hold a digest, or a box and some
// vertices. Hashing all of it would take longer than the rest of a search.
size_t hash_of_ends(std::string_view bytes) {
  constexpr size_t sample = 64;
  if (bytes.size() <= 2 * sample) return hash_of(bytes);
  return hash_of(bytes.substr(0, sample)) ^ hash_of(bytes.substr(bytes.size() - sample));
}

}  // namespace

// The bytes of its source follow it.
struct CacheEntry {
  Label label;
  Datum value;
  size_t bytes;              // that it takes in all
  size_t hash = 0;           // of its whole source
  size_t filed_under = 0;    // the hash of the source's ends, or `hash` if another entry had that
  uint64_t admitted_at = 0;  // by the count of admissions
  uint64_t used_at = 0;      // likewise
  uint64_t last_use = 0;     // by the count of uses
  size_t owners = 1;         // the cache until it evicts it, and each result that shares it
  CacheEntry* next_on_trial = nullptr;

  void release() {
    if (--owners > 0) return;
    pfree(DatumGetPointer(value));
    pfree(this);
  }
};

namespace {

// Remembers, by their hashes alone, most of the values that lately left the trial queue.
class Traces {
 public:
  void add(size_t hash) {
    if (tags_.empty()) tags_.resize(slots);
    tags_[hash % slots] = tag_of(hash);
  }
  bool has(size_t hash) const { return !tags_.empty() && tags_[hash % slots] == tag_of(hash); }

 private:
  static constexpr size_t slots = 1 << 18;  // about as many small values as fit the least budget
  static uint16_t tag_of(size_t hash) { return static_cast<uint16_t>(hash / slots) | 1U; }

  Vector<uint16_t> tags_;
};

// It lives in a memory context of its own, which must be current when it takes in a value.
class Cache {
 public:
  CacheEntry* find(const Label& label) {
    CacheEntry* entry = find_under(hash_of_ends(label.source), label);
    if (entry == nullptr) entry = find_under(hash_of(label.source), label);
    if (entry != nullptr) use(entry);
    return entry;
  }

  CacheEntry* admit(const Label& label, Datum value) {
    constexpr size_t least_budget = size_t{64} << 20;
    constexpr size_t trial_share = 16;
    const size_t budget = std::max(get_hash_memory_limit(), least_budget);
    CacheEntry* entry = make_entry(label, value);
    entry->admitted_at = ++admissions_;
    ++cache_clock;
    use(entry);
    entry->hash = hash_of(label.source);
    const bool is_back = traces_.has(entry->hash);
    end_trials(budget / trial_share, is_back ? 0 : entry->bytes);
    evict_kept(budget, entry->bytes);

    const size_t ends = hash_of_ends(label.source);
    entry->filed_under = entries_.contains(ends) ? entry->hash : ends;
    entries_.emplace(entry->filed_under, entry);
    if (is_back) {
      keep(entry);
    } else {
      (oldest_on_trial_ == nullptr ? oldest_on_trial_ : newest_on_trial_->next_on_trial) = entry;
      newest_on_trial_ = entry;
      trial_bytes_ += entry->bytes;
    }
    return entry;
  }

  MemoryContext context = CurrentMemoryContext;
  size_t users = 0;  // CacheUsers and shared results

 private:
  using Table = std::unordered_multimap<size_t, CacheEntry*, std::hash<size_t>, std::equal_to<>,
                                        HostAllocator<std::pair<const size_t, CacheEntry*>>>;

  static constexpr uint64_t admissions_per_row = 4;
  static constexpr uint64_t uses_per_row = 8;

  CacheEntry* find_under(size_t hash, const Label& label) const {
    for (auto [at, past] = entries_.equal_range(hash); at != past; ++at) {
      if (at->second->label == label) return at->second;
    }
    return nullptr;
  }

  // The clock makes whoever still holds a value ask for it again, so its last use stays recent.
  void use(CacheEntry* entry) {
    entry->used_at = admissions_;
    entry->last_use = ++uses_;
    if (uses_ % uses_per_row == 0) ++cache_clock;
  }

  // True of each value that may be borrowed, and of only a few in all. Admissions alone would not
  // do: a loop can use every kept value between two of them.
  bool is_of_current_row(const CacheEntry* entry) const {
    return admissions_ - entry->used_at <= admissions_per_row &&
           uses_ - entry->last_use <= uses_per_row;
  }

  static CacheEntry* make_entry(const Label& label, Datum value) {
    constexpr size_t bytes_in_table = 96;
    void* block = allocate(sizeof(CacheEntry) + label.source.size());
    char* source = static_cast<char*>(block) + sizeof(CacheEntry);
    std::ranges::copy(label.source, source);
    const size_t bytes =
        GetMemoryChunkSpace(block) + GetMemoryChunkSpace(DatumGetPointer(value)) + bytes_in_table;
    return new (block) CacheEntry{{label.derivation, {source, label.source.size()}}, value, bytes};
  }

  void keep(CacheEntry* entry) {
    kept_.push_back(entry);
    kept_bytes_ += entry->bytes;
  }

  void evict(CacheEntry* entry) {
    const auto [first, past] = entries_.equal_range(entry->filed_under);
    entries_.erase(std::ranges::find(first, past, entry, &Table::value_type::second));
    entry->release();
  }

  // Uses before the next admission do not count: they are other tests of the same row.
  void end_trials(size_t limit, size_t incoming) {
    while (oldest_on_trial_ != nullptr && trial_bytes_ + incoming > limit) {
      CacheEntry* entry = oldest_on_trial_;
      if (entry->admitted_at + 1 == admissions_) return;  // it may be borrowed
      const bool passed = entry->used_at > entry->admitted_at;
      if (passed) {
        keep(entry);
      } else {
        traces_.add(entry->hash);
      }
      oldest_on_trial_ = entry->next_on_trial;
      trial_bytes_ -= entry->bytes;
      if (!passed) evict(entry);
    }
  }

  // The values of the current row are spared, even if they alone are over the budget.
  void evict_kept(size_t budget, size_t incoming) {
    int tries = 8;
    while (!kept_.empty() && tries > 0 && trial_bytes_ + kept_bytes_ + incoming > budget) {
      CacheEntry*& slot = kept_[random_() % kept_.size()];
      if (is_of_current_row(slot)) {
        --tries;
        continue;
      }
      CacheEntry* entry = std::exchange(slot, kept_.back());
      kept_.pop_back();
      kept_bytes_ -= entry->bytes;
      evict(entry);
    }
  }

  Table entries_;
  CacheEntry* oldest_on_trial_ = nullptr;
  CacheEntry* newest_on_trial_ = nullptr;
  size_t trial_bytes_ = 0;
  Traces traces_;
  Vector<CacheEntry*> kept_;
  size_t kept_bytes_ = 0;
  uint64_t admissions_ = 0;
  uint64_t uses_ = 0;
  std::minstd_rand random_;
};

Cache* cache = nullptr;

// `entry` is the one that a result has shared, if any.
void leave_cache(void* entry) {
  if (entry != nullptr) static_cast<CacheEntry*>(entry)->release();
  if (--cache->users == 0) MemoryContextDelete(std::exchange(cache, nullptr)->context);
}

void use_cache_until_reset(MemoryContext context, MemoryContextCallback* callback,
                           CacheEntry* shared) {
  if (cache == nullptr) {
    const InContext scope(call([] {
      return AllocSetContextCreate(TopMemoryContext, "sqc value cache", ALLOCSET_DEFAULT_SIZES);
    }));
    cache = create<Cache>();
  }
  callback->func = leave_cache;
  callback->arg = shared;
  MemoryContextRegisterResetCallback(context, callback);
  ++cache->users;
  if (shared != nullptr) ++shared->owners;
}

}  // namespace

Datum CachedValue::borrow() const { return entry_->value; }

Datum CachedValue::share() const {
  use_cache_until_reset(CurrentMemoryContext, create<MemoryContextCallback>(), entry_);
  return entry_->value;
}

std::optional<CachedValue> CacheUser::find(Derivation derivation, Datum source) {
  if (on_reset_.func == nullptr) use_cache_until_reset(home_, &on_reset_, nullptr);
  CacheEntry* entry = cache->find(label_of(derivation, source));
  return entry != nullptr ? std::optional(CachedValue(entry)) : std::nullopt;
}

MemoryContext CacheUser::cache_context() { return cache->context; }

CachedValue CacheUser::adopt(Derivation derivation, Datum source, Datum value) {
  return CachedValue(cache->admit(label_of(derivation, source), value));
}

}  // namespace sqc::pg
