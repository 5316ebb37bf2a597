"""Lookup in a compiled machine. Nothing here reads a grammar or imports pyfoma."""
