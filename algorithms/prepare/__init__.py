"""From official tables to counts for each area."""
