"""Tools for the grammar writer. Each is given a `Language`."""
