"""Runs each benchmark beside its peer. docs/performance.md describes the methods."""
