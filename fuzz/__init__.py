"""Fuzzing the readers and the `.mtax` loader. `make fuzz` runs them all; docs/limits.md says how."""
