"""Tools for the grammar writer, one to a module or package. Each is given a `Language`; `findings` is shared."""
