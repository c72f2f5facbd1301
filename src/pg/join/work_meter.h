// Counts the work of a plan from the rows and pages that it reads. Unlike a clock, it gives the
// same figure each time.
#pragma once

#include "core/host.h"
#include "pg/guard.h"

extern "C" {
#include "nodes/execnodes.h"
}

namespace sqc::pg {

// Work is in units of cpu_operator_cost. It lives in the query's memory context.
class WorkMeter {
 public:
  static constexpr double per_row = 16;

  // The plan's scans are made to count the rows that they do not return. It must not have run yet,
  // but must have started: a parallel worker's scan that counts would expect to report its counts.
  explicit WorkMeter(PlanState* plan);

  // Only differences mean anything. The pages are those of all plans.
  double of_hidden_rows() const;
  static double of_pages();

 private:
  Vector<const PlanState*> scans_;
};

}  // namespace sqc::pg
