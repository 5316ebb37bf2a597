import pytest

import morphotax

distributed = pytest.importorskip("distributed", reason="the dask extra is not installed")

GRAMMAR = """
Class Stem 1 lemma
city
cat
Class Number 1
<sg>:
<pl>:s
Constraints
Stem << Number
Rules
y -> ie / _ ^ s #
"""


def test_worker_processes_count_the_lemmas_of_a_corpus(tmp_path):
    from examples.dask_corpus import count_lemmas

    (tmp_path / "a.txt").write_text("Cities, cats; citys.\n" * 100)
    (tmp_path / "b.txt").write_text("city 42 cities\n" * 10)
    paths = [str(tmp_path / "a.txt"), str(tmp_path / "b.txt")]
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path / "dask"),
    )
    with cluster, distributed.Client(cluster) as client:
        lemmas = count_lemmas(client, morphotax.compile_string(GRAMMAR), paths, blocksize=500)
    assert lemmas == {"city": 120, "cat": 100, "+?": 100}
