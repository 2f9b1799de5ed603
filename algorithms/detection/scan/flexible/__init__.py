"""The search over flexibly shaped windows."""
