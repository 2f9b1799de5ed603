"""Algorithms that model clusters by reversible-jump sampling."""
