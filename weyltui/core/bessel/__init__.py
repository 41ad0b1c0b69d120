"""Roots of Bessel functions by index, from their phase.

A wall is `None` for f = 0, or the number c in x·f′ + c·f = 0.
"""
