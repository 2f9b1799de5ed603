"""Algorithms that plan a study."""
