import pytest
from support.checkouts import APERTIUM, GIELLA, write

import morphotax
from morphotax import project


@pytest.mark.parametrize(
    ("files", "analyser", "generator"),
    [(GIELLA, "analyser-gt-norm", "generator-gt-norm"), (APERTIUM, "automorf", "autogen")],
)
def test_a_generator_is_saved_without_the_index_for_analysis(tmp_path, monkeypatch, files, analyser, generator):
    monkeypatch.setattr(project, "_LARGE", 0)
    checkout, saved = write(tmp_path, files), tmp_path / "a.mtax"
    for target in (analyser, generator):
        analyzer = morphotax.compile(checkout, target=target)
        analyzer.save(saved)
        assert (b"+index" in saved.read_bytes()) == (target == analyser)
        word, analysis = next(iter(analyzer.words()))
        assert analysis.text in [each.text for each in morphotax.load(saved).analyze(word)]
