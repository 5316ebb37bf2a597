import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Tests neither read nor fill the user's own cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def data():
    """The folder of public data."""
    if not os.environ.get("MORPHOTAX_DATA"):
        pytest.skip("MORPHOTAX_DATA does not name the folder of public data")
    return Path(os.environ["MORPHOTAX_DATA"])
