"""How figures are measured, compared and shown. What is measured is in ../topics."""
