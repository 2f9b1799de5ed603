"""Algorithms that make results ready to hand on."""
