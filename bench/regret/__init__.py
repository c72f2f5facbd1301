"""How much time the planner's choice loses, on drawn data and queries. See docs/benchmarks.md."""
