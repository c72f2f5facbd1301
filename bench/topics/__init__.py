"""What is measured, against whom, and with what goal. docs/benchmarks.md gives the reasons."""
