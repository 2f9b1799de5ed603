"""Lawson and Clark's cluster centres: one sampler for area counts and for case locations."""
