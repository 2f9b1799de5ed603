"""Reversible-jump models of how many clusters there are, and where."""
