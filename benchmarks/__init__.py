"""morphotax beside foma, HFST and pyfoma: `python -m benchmarks [NAME ...]` from the top of the checkout.

`workloads` writes each grammar for both sides, `cases` compares them, `timing` runs the commands, `report` prints.
"""
