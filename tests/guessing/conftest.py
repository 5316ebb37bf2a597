import pytest

import morphotax

VERBS = """
Feature tense inf pst ger
Class Verb 1 lemma
walk
jump
visit
bake
hope
carry
café
ma’am
stop  {doubles}
drop  {doubles}
beg   {doubles}
swim  {doubles}  past=swam
fall  past=fell
go    pst=went
thru  analysis-only

Open Verb /[a-z]+ (\\ [a-z]+)?/

Stems for Verb
past = citation + "^ed"

Table Tense for Verb
  inf  -
  pst  [past]
  ger  -ing

Rules
$C = [bdgmnpt]
in {doubles}: $C1 -> $C1 $C1 / _ ^
e -> 0 / _ ^ [ei]
y -> i / _ ^ e

Tagset UniMorph
V
NFIN    inf
PST     pst
V.PTCP  ger
"""


@pytest.fixture(scope="module")
def grammar(tmp_path_factory):
    path = tmp_path_factory.mktemp("verbs") / "verbs.morph"
    path.write_text(VERBS, "utf-8")
    return path


@pytest.fixture(scope="module")
def saved(grammar, tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "verbs.mtax"
    morphotax.compile(grammar).save(path)
    return path


@pytest.fixture(scope="module", params=["intersected", "deferred", "saved"])
def verbs(request, grammar, saved):
    if request.param == "saved":
        return morphotax.load(saved)
    return morphotax.compile(grammar, budget=0 if request.param == "deferred" else None)
