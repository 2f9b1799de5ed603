"""Algorithms that map risk."""
