"""The one reader for tables as they are published, and matching their rows to areas."""
