"""The tests that cannot run on Windows, each for want of something that only other systems have."""

import re
import sys

import pytest

_WANTING = {
    "a POSIX shell": r"test_a_closed_standard_output_is_reported|test_the_examples_of_a_page_run",
    "a pseudo-terminal": r"test_colour_is_for_terminals|test_tab_and_history_on_a_terminal",
    "select on a pipe": r"test_a_line_is_answered_before_the_next_one_comes|test_each_nul_is_answered_at_once",
    "the files in /dev": r"(export/test_export|learning/test_train)\.py::test_the_command$",
    "the right to make links": r"test_save_does_not_follow_a_link_onto_a_grammar",
    "reading a file while it is replaced": r"test_concurrent_writers_never_mix",
    "a C compiler and Node": r"tests/conformance/",
}
# Windows has these.
_WANTING_IN_WINE = {
    "a clock that moves in coarse steps, which Dask waits for": r"test_dask_corpus",
}


def _is_wine():
    import ctypes

    return hasattr(ctypes.windll.ntdll, "wine_get_version")


def skip_what_windows_lacks(items):
    if sys.platform != "win32":
        return
    wanting = _WANTING | _WANTING_IN_WINE if _is_wine() else _WANTING
    for item in items:
        for what, pattern in wanting.items():
            if re.search(pattern, item.nodeid):
                item.add_marker(pytest.mark.skip(reason=f"needs {what}"))
