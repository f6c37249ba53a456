"""Runs a government-bond trading venue by its rulebook."""

__version__ = "0.1.0"
