// Walking the server's lists and nodes without a cast on every line.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/pg_list.h"
}

namespace sqc::pg {

// A list of pointers to T, for a range-based for. The list must not change meanwhile.
template <class T>
class Each {
 public:
  struct Iterator {
    const ListCell* at;

    T* operator*() const { return static_cast<T*>(lfirst(at)); }
    void operator++() { ++at; }
    bool operator==(const Iterator&) const = default;
  };

  explicit Each(const List* list) : list_(list) {}
  Iterator begin() const { return {list_head(list_)}; }
  Iterator end() const { return {list_head(list_) + list_length(list_)}; }

 private:
  const List* list_;
};

inline Node* as_node(void* node) { return static_cast<Node*>(node); }

inline List* list_of(std::initializer_list<void*> items) {
  List* list = NIL;
  for (void* item : items) list = lappend(list, item);
  return list;
}

}  // namespace sqc::pg
