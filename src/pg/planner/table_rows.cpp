#include "pg/planner/table_rows.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/restrictinfo.h"
}

namespace sqc::pg {
namespace {

RelOptInfo* parent_of(PlannerInfo* root, const RelOptInfo* rel) {
  return rel->reloptkind == RELOPT_OTHER_MEMBER_REL
             ? find_base_rel(root,
                             static_cast<int>(root->append_rel_array[rel->relid]->parent_relid))
             : nullptr;
}

}  // namespace

void estimate_rows_again(PlannerInfo* root, RelOptInfo* rel) {
  const auto rows_in_all = [rel](const Path* path) {
    return path->param_info != nullptr ? path->param_info->ppi_rows : rel->rows;
  };
  List* paths = list_concat_copy(rel->pathlist, rel->partial_pathlist);
  for (Path* path : Each<Path>(paths)) path->rows /= rows_in_all(path);

  for (RestrictInfo* clause : Each<RestrictInfo>(rel->baserestrictinfo)) {
    if (restriction_is_or_clause(clause)) clause->norm_selec = -1;
  }
  const double before = rel->rows;
  rel->rows = clamp_row_est(
      rel->tuples * clauselist_selectivity(root, rel->baserestrictinfo, 0, JOIN_INNER, nullptr));
  for (ParamPathInfo* info : Each<ParamPathInfo>(rel->ppilist)) {
    info->ppi_rows = get_parameterized_baserel_size(root, rel, info->ppi_clauses);
  }
  for (RelOptInfo* above = parent_of(root, rel); above != nullptr; above = parent_of(root, above)) {
    above->rows = clamp_row_est(above->rows + rel->rows - before);
  }

  for (Path* path : Each<Path>(paths)) path->rows = clamp_row_est(path->rows * rows_in_all(path));
}

}  // namespace sqc::pg
