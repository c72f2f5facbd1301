# Random queries on random schemas, judged by plain copies of the tables. The default run is brief
# and always the same. For others: `make random-queries QUERY_SECONDS=1200 SEED=7 KEEP_GOING=1`.
# ROUND=n runs one round alone, and SHRINK_SECONDS limits the work on each reproduction.

# Autovacuum would make plans depend on timing, and a plan with a disabled node would be compiled.
# Workers are slow to start, so only the queries that ask for them get them.
QUERY_SERVER = -c autovacuum=off -c jit=off -c max_parallel_workers_per_gather=0 \
  -c statement_timeout=60000

.PHONY: random-queries
random-queries: all
	scripts/with-server $(QUERY_SERVER) python3 test/queries/run.py $(SEED:%=--seed %) \
	  $(QUERY_SECONDS:%=--seconds %) $(ROUND:%=--round %) $(SHRINK_SECONDS:%=--shrink-seconds %) \
	  $(if $(KEEP_GOING),--keep-going)
