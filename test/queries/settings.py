"""Settings that change the plan and must not change the answer."""

from dice import Dice

WORKERS = "max_parallel_workers_per_gather = 2"
GENERIC_PLAN = "plan_cache_mode = force_generic_plan"
PARALLEL = (
    WORKERS,
    "min_parallel_index_scan_size = 0",
    "min_parallel_table_scan_size = 0",
    "parallel_setup_cost = 0",
    "parallel_tuple_cost = 0",
)

# Workers divide the table `ids` among them, and each reads all of the other input by an index.
FOR_SHARED_SUBQUERIES = (
    *PARALLEL,
    "parallel_leader_participation = off",
    "enable_seqscan = off",
    "enable_nestloop = off",
    "enable_hashjoin = on",
    "enable_sort = on",
)

# The Cell Join takes the place of a nested loop over an index. It makes lookups where rows are dear.
FOR_LOOKUPS = (
    "sqc.enable_cell_join = on",
    "sqc.enable_postgis_shortcuts = on",
    "enable_nestloop = on",
    "enable_indexscan = on",
    "enable_seqscan = on",
    "random_page_cost = 1",
)
PRICES_OF_ROWS = ("cpu_tuple_cost = 0.01", "cpu_tuple_cost = 0.1", "cpu_tuple_cost = 1")

# The plan stays the same, and the leader runs all of it.
NO_WORKERS = "max_parallel_workers = 0"

# Each group, and the share of queries that get it. A server skips the names that it does not have.
GROUPS: dict[tuple[str, ...], float] = {
    ("enable_seqscan = off",): 0.6,
    ("enable_indexscan = off",): 0.1,
    ("enable_indexonlyscan = off",): 0.1,
    ("enable_bitmapscan = off",): 0.3,
    ("enable_hashjoin = off", "enable_mergejoin = off"): 0.5,
    ("enable_nestloop = off",): 0.2,
    ("sqc.enable_cell_join = off",): 0.4,
    ("sqc.enable_postgis_shortcuts = off",): 0.15,
    ("sqc.enable_cell_scan = off",): 0.05,
    ("enable_material = off",): 0.2,
    ("enable_memoize = off",): 0.2,
    ("enable_sort = off",): 0.5,
    ("enable_incremental_sort = off",): 0.1,
    ("enable_hashagg = off",): 0.4,
    ("enable_partition_pruning = off",): 0.05,
    ("enable_partitionwise_join = on",): 0.8,
    ("enable_partitionwise_aggregate = on",): 0.4,
    ("constraint_exclusion = on",): 0.1,
    ("join_collapse_limit = 1",): 0.1,
    ("random_page_cost = 1",): 0.3,
    ("work_mem = '64kB'", "hash_mem_multiplier = 1"): 0.6,
    (GENERIC_PLAN,): 0.8,
    (WORKERS, "force_parallel_mode = on", "debug_parallel_query = on"): 0.03,
    PARALLEL: 0.05,
}


def random_settings(dice: Dice, known: frozenset[str]) -> tuple[str, ...]:
    chosen = [setting for group, share in GROUPS.items() if dice.chance(share) for setting in group]
    return tuple(setting for setting in chosen if setting.split()[0] in known)
