"""The sources in a `.mtax` file can include each other and never a file on the disk, however they are read."""

import json
import pickle

import pytest

import morphotax
from morphotax.machine import storage
from morphotax.machine.storage import Carried, Source

CARRIED = {
    "morph": 'Class A\nInclude "{path}"\n',
    "toml": 'include = ["{path}"]\n',
    "dict": json.dumps({"include": ["PATH"]}).replace("{", "{{").replace("}", "}}").replace("PATH", "{path}"),
    "script": "source {path}\n",
}


def include(path):
    return morphotax.compile_string(f'Include "{path}"')


ROADS = {
    "compiled": morphotax.compile,
    "included": include,
    "one of several": lambda path: morphotax.compile([path, "english"]),
    "from another start": lambda path: morphotax.load(path, start="A"),
    "pickled": lambda path: pickle.loads(pickle.dumps(morphotax.load(path))).check(),
}


@pytest.mark.parametrize("road", ROADS)
@pytest.mark.parametrize("kind", CARRIED)
def test_altered_sources_reach_no_file(kind, road, tmp_path):
    (tmp_path / "private.morph").write_text("Class Private\nsecret\n")
    source = Source("a", kind, CARRIED[kind].format(path=(tmp_path / "private.morph").as_posix()))
    machine = morphotax.compile_string("Class A 1\na")._finder.machine
    (tmp_path / "a.mtax").write_bytes(b"".join(storage.dump(machine, Carried([source], {}))))
    with pytest.raises(morphotax.MorphotaxError, match="not among the sources"):
        ROADS[road](tmp_path / "a.mtax")
