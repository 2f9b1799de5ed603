"""Algorithms that test for clusters."""
