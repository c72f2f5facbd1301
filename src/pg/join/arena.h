// Memory for many small rows, which are all freed at once. It has no header for each.
#pragma once

#include <utility>

#include "core/host.h"
#include "pg/guard.h"

extern "C" {
#include "utils/memutils.h"
}

namespace sqc::pg {

class Arena {
 public:
  // It takes blocks from the context. They grow to a small share of the budget.
  Arena(MemoryContext context, size_t budget)
      : context_(context), largest_block_(std::min(budget / 64, size_t{1} << 20)) {}

  // What take() would allocate. A large piece gets a block of its own.
  size_t growth_for(size_t bytes) const {
    return bytes <= unused_.size() ? 0 : bytes > block_size_ / 8 ? bytes : block_size_;
  }

  // The size must be aligned.
  char* take(size_t bytes) {
    if (const size_t size = growth_for(bytes)) [[unlikely]] {
      const InContext scope(context_);
      char* block = HostAllocator<char>().allocate(size);
      if (size == bytes) return block;
      unused_ = {block, size};
      if (block_size_ < largest_block_) block_size_ *= 2;
    }
    return std::exchange(unused_, unused_.subspan(bytes)).data();
  }

  // Resets the context.
  void clear() {
    MemoryContextReset(context_);
    unused_ = {};
  }

 private:
  MemoryContext context_;
  size_t largest_block_;
  size_t block_size_ = size_t{4} << 10;
  std::span<char> unused_;  // of the last block
};

}  // namespace sqc::pg
