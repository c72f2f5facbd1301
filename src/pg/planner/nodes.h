// Walking the server's lists and nodes without a cast on every line.
//
//     for (RestrictInfo* clause : Each<RestrictInfo>(rel->baserestrictinfo)) ...
//
// Nothing here checks a node's type or has a destructor, so a server error may pass through it.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/nodeFuncs.h"
#include "nodes/pg_list.h"
#include "optimizer/cost.h"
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

inline List* integers_of(std::initializer_list<int> items) {
  List* list = NIL;
  for (const int item : items) list = lappend_int(list, item);
  return list;
}

inline bool is_null_constant(const Expr* expression) {
  return IsA(expression, Const) && reinterpret_cast<const Const*>(expression)->constisnull;
}

// Of evaluating an expression or a RestrictInfo once.
inline Cost cost_of(PlannerInfo* root, void* expression) {
  QualCost cost;
  cost_qual_eval_node(&cost, as_node(expression), root);
  return cost.per_tuple;
}

// Before version 16 the server declares its callbacks without parameters.
template <class Result, class Visited>
auto as_callback(Result (*function)(Visited*, void*)) {
#if PG_VERSION_NUM >= 160000
  return function;
#else
  return reinterpret_cast<Result (*)()>(reinterpret_cast<void (*)()>(function));
#endif
}

// Whether test(node) holds for an expression or any part of it.
template <class Test>
bool any_node(Node* expression, Test test) {
  const auto visit =
      +[](Node* part, void* own) { return any_node(part, *static_cast<Test*>(own)); };
  return expression != nullptr &&
         (test(expression) || expression_tree_walker(expression, as_callback(visit), &test));
}

// A copy of an expression, in which each node for which replace(node) is not null is that instead.
template <class Replace>
Node* rewritten(Node* expression, Replace replace) {
  if (expression == nullptr) return nullptr;
  if (Node* replacement = replace(expression)) return replacement;
  const auto visit =
      +[](Node* part, void* own) { return rewritten(part, *static_cast<Replace*>(own)); };
  return expression_tree_mutator(expression, as_callback(visit), &replace);
}

}  // namespace sqc::pg
