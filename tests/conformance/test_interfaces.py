"""What is special to each client: the C example, the native program's input and options, and the npm package."""

import itertools
import subprocess
import unicodedata

import pytest
from support import clients

import morphotax

GRAMMAR = """
Feature num sg pl
Class Noun 1 lemma
cat
café "coffee house"
city
Class Number 1
<sg>: U[num sg]
<pl>:s U[num pl]
Constraints
Noun << Number
Rules
y -> ie / _ ^ s
Open Noun /[a-z]+/
"""
BAD_CALLS = r"""
#include <morphotax.h>
#include <stdio.h>
#include <string.h>
int main(int argc, char** argv) {
  morphotax_analyzer *good, *none;
  morphotax_results *found, *failed;
  const char* lemma;
  if (argc != 2 || morphotax_open(argv[1], &good)) return 1;
  printf("%d ", morphotax_open("absent.mtax", &none));
  printf("%d %d ", !none, !!strstr(morphotax_error(), "cannot read absent.mtax"));
  printf("%d ", morphotax_open_memory(NULL, 0, NULL, &none));
  printf("%d ", morphotax_analyze(good, "\xff", NULL, 0, &failed));
  printf("%d ", morphotax_analyze(NULL, "a", NULL, 0, &failed));
  printf("%d ", morphotax_analyze(good, NULL, NULL, 0, &failed));
  printf("%d ", morphotax_analyze(good, "a", NULL, 0, NULL));
  printf("%d ", morphotax_analyze(good, "a", "guess", 0, &failed));
  printf("%d ", morphotax_analyze(good, "cities", NULL, 0, &found));
  morphotax_close(good);
  printf("%d %d ", morphotax_lemma(found, 1, &lemma), !morphotax_text(found, 1));
  morphotax_lemma(found, 0, &lemma);
  printf("%s %s", lemma, morphotax_version());
  morphotax_free(found), morphotax_free(failed), morphotax_close(none);
  return 0;
}
"""


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder, analyzer = tmp_path_factory.mktemp("files"), morphotax.compile_string(GRAMMAR)
    analyzer.save(folder / "plain.mtax")
    analyzer.save(folder / "lénient.mtax", sources=False, fallback="tolerant,guess")
    return folder / "plain.mtax", folder / "lénient.mtax"


def lookup(*arguments, stdin=b""):
    done = subprocess.run([clients.lookup_program(), *arguments], input=stdin, capture_output=True, timeout=60)
    return done.returncode, done.stdout.decode(), done.stderr.decode().replace("\r", "")


@pytest.mark.parametrize("static", [False, True])
def test_the_c_example(files, tmp_path, static):
    program = clients.c_program(clients.ROOT / "examples" / "lookup.c", tmp_path, static)
    assert subprocess.check_output([program, files[0], "Cities", "dog"]) == b"Cities\tcity<pl>\tcity\n"


def test_bad_calls_in_c_get_a_status(files, tmp_path):
    (tmp_path / "calls.c").write_text(BAD_CALLS)
    printed = subprocess.check_output([clients.c_program(tmp_path / "calls.c", tmp_path), files[0]], text=True)
    assert printed == f"2 1 1 2 4 1 1 1 1 0 1 1 city {morphotax.__version__}"


@pytest.mark.parametrize("options", [[], ["--format", "jsonl"], ["--threads", "3", "--best", "1"], ["--fallback"]])
def test_the_program_takes_input_as_the_command_does(files, command, options):
    lines = ["\ufeffcats\r\ncat\r", unicodedata.normalize("NFD", "cafés\n"), " ca\xadt \n\n", "é" * 30_000, "\ncitys"]
    block = "".join(lines).encode() + b"\n\xffa\n\0\n" + b"cities\ndogs\n" * 1500 + b"Cat"
    status, output, errors = command("analyze", files[1], *options, stdin=block)
    assert lookup(files[1], *options, stdin=block) == (
        status,
        output,
        errors.replace("morphotax:", "morphotax-lookup:"),
    )
    assert "line 6: " in errors and "line 8: this line is not valid UTF-8" in errors


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_the_program_reads_utf_16(files, encoding):
    text = "\ufeff" + "cafés\r\n\U0001f600\r\n" * 2000
    assert lookup(files[0], stdin=text.encode(encoding))[1] == "cafés\tcafé<pl>\n\n\U0001f600\t+?\n\n" * 2000


def test_the_program_answers_a_line_before_the_next_comes(files):
    command = [clients.lookup_program(), files[0], "--threads", "2"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as child:
        child.stdin.write(b"cats\n")
        assert child.stdout.readline() == b"cats\tcat<pl>\n"


def test_the_program_says_what_a_file_does_not_carry(files):
    status, output, errors = lookup(files[0], "--fallback", stdin=b"cafes\n")
    assert (status, output) == (0, "cafes\tcafé<pl>\ttolerant\taccents\n\n") and "without --fallback" in errors
    status, _, errors = lookup(files[0], "--fallback", "guess")
    assert status == 1 and "holds no guesser" in errors
    assert lookup(files[1], "--fallback", stdin=b"citys\n")[1:] == ("citys\tcity<pl>\ttolerant\tskipped rule 1\n\n", "")


@pytest.mark.parametrize(
    "options", [["--best", "0"], ["--format", "xml"], ["--fast"], ["b"], ["--generate", "--best=1"]]
)
def test_a_wrong_call_of_the_program(files, options):
    status, output, errors = lookup(files[0], *options)
    assert (status, output) == (2, "") and errors.startswith("usage: morphotax-lookup")


def test_the_npm_package(files):
    script = """
        const limits = {MORPHOTAX_MAX_WORD_LENGTH: 9};
        const grammar = await morphotax.load(new Uint8Array(readFileSync(given)), {limits});
        const [cafes] = grammar.analyze("cafés");
        const failure = (work) => { try { work() } catch (error) { return error.code ?? error.name } };
        return [`${cafes}`, cafes.lemma, cafes.features, cafes.morphemes[0].meaning, grammar.generate(cafes),
            grammar.inflect("city", {num: ["pl"]}), grammar.analyze("cat\\0s"), grammar.analyze("\\ud800"),
            grammar.analyze("Dogs", {fallback: true, best: 1})[0].method, grammar.paradigm("cat").cells.length,
            [() => grammar.analyze(1), () => grammar.analyze("a".repeat(10)),
             () => grammar.inflect("a", {x: 1})].map(failure)];
    """
    found = clients.node(script, str(files[1]))
    assert found[:6] == ["café<pl>", "café", {"num": "pl"}, "coffee house", ["cafés"], ["cities"]]
    assert found[6:] == [[], [], "guess", 2, ["TypeError", "limit", "request"]]


def test_javascript_gets_letters_of_every_length(tmp_path):
    letters = ["a", "é", "ക", "\U00010400", "\ufeff"]
    analyzer = morphotax.compile_string(
        "Class A 1..3\n" + "\n".join(f"{x}{y}:{x}" for x in letters[:4] for y in letters[:4])
    )
    analyzer.save(tmp_path / "letters.mtax")
    words = ["", "e\u0301", "a" * 300, *map("".join, itertools.product(letters, repeat=3))]
    script = (
        "const grammar = await morphotax.load(given[0]); return given[1].map((w) => grammar.analyze(w).map(String))"
    )
    found = clients.node(script, [str(tmp_path / "letters.mtax"), words])
    assert found == [[each.text for each in analyzer.analyze(word)] for word in words] and len(found[3]) == 64


def test_the_package_has_the_version_of_the_rest():
    assert f'"version": "{morphotax.__version__}"' in (clients.ROOT / "js" / "package.json").read_text("utf-8")
