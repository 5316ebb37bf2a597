"""Reading a pipe without waiting for ever. `select` does not take pipes on Windows."""

import os
from concurrent.futures import ThreadPoolExecutor


def next_output(process, seconds=60):
    """What the process writes next. If that is nothing, it is ended."""
    with ThreadPoolExecutor(1) as pool:
        reading = pool.submit(os.read, process.stdout.fileno(), 10_000)
        try:
            assert (output := reading.result(seconds))
        except BaseException:
            process.kill()
            raise
    return output
