"""What each paper publishes, and how to get the same from dehn. `scripts/reproduce` runs these."""
