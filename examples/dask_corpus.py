"""Count the lemmas of a corpus with Dask. Needs `pip install 'morphotax[dask]'`.

    python examples/dask_corpus.py english corpus/*.txt

This starts a cluster on this machine; with `--scheduler ADDRESS` it uses yours, whose workers must see the files.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterable, Sequence

import dask.bag
from dask.distributed import Client, LocalCluster

import morphotax


def count_part(lines: Iterable[str], analyzer: morphotax.Analyzer) -> Counter[str]:
    """A word counts for the lemma of its best analysis, an unknown word for `+?`."""
    words = Counter(word for line in lines for word in re.findall(r"[^\W\d_]+", line.lower()))
    lemmas: Counter[str] = Counter()
    for count, analyses in zip(words.values(), analyzer.analyze_many(list(words)), strict=True):
        lemmas[analyses[0].lemma if analyses else "+?"] += count
    return lemmas


def count_lemmas(
    client: Client, analyzer: morphotax.Analyzer, paths: Sequence[str], blocksize: int = 16_000_000
) -> Counter[str]:
    # An analyzer pickles. Scattered, it goes to each worker once and not with every task.
    [shared] = client.scatter([analyzer], broadcast=True, hash=False)
    parts = client.compute(dask.bag.read_text(list(paths), blocksize=blocksize).to_delayed())
    return sum(client.gather(client.map(count_part, parts, analyzer=shared)), Counter())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Print the lemmas of a corpus, most frequent first.")
    parser.add_argument("grammar", help="a grammar, a .mtax file or a bundled name")
    parser.add_argument("corpus", nargs="+", help="text files in UTF-8")
    parser.add_argument("--scheduler", metavar="ADDRESS")
    options = parser.parse_args()
    try:
        analyzer = morphotax.load(options.grammar)
        with Client(options.scheduler or LocalCluster(host="127.0.0.1", dashboard_address=None)) as client:
            for lemma, count in count_lemmas(client, analyzer, options.corpus).most_common():
                print(count, lemma, sep="\t")
    except (morphotax.MorphotaxError, OSError) as error:
        parser.exit(1, f"{error}\n")
