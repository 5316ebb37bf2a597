"""The tests that cannot run on Windows, each for want of something that only other systems have."""

import re
import sys

import pytest

_WANTING = {
    "a POSIX shell": r"test_a_closed_standard_output_is_reported",
    "a pseudo-terminal": r"test_colour_is_for_terminals|test_tab_and_history_on_a_terminal|its_stage_on_a_terminal",
    "/dev or /proc": r"test_failures.*(/dev/stdout|a_full_disk|memory_does_not_grow)|to_standard_output",
    "limits on a process": r"test_failures.*(stops_halfway|ctrl_c_stops_a_search|running_out_of_memory)",
    "the right to make links": r"test_save_does_not_follow_a_link_onto_a_grammar",
    "a variable that is empty": r"test_a_limit_must_be_a_whole_number\[\]",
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
