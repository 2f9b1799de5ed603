"""Processing models that chain our algorithms."""
