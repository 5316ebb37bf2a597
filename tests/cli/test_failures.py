"""The command line when its input is bad, or its surroundings fail."""

import os
import select
import signal
import subprocess
import sys

import pytest

import morphotax
from fuzz.mutations import assembled, sealed, sections

pytestmark = pytest.mark.skipif(sys.platform == "darwin", reason="needs /dev/full and /proc")

COMMAND = [sys.executable, "-m", "morphotax"]
PATIENCE = 120  # seconds; only so that a hang fails
NOUNS = "Class Stem 1 lemma\ncat\ncafé\nClass Number 0..1\n<pl>:s\nConstraints\nStem << Number\n"
AMBIGUOUS = "Class A\nx:a\ny:a\nb\n"
# Intersected, these have 2^30 states.
ENDLESS = "".join(f"Class C{n} 0..1\nm{n}\n" for n in range(30))


def run(*arguments, stdin=b"", stdout=subprocess.PIPE, before=""):
    """`before` is Python that sets the scene in the command's own process."""
    program = f"{before}\nimport sys, morphotax.cli\nsys.exit(morphotax.cli.main())"
    command = [sys.executable, "-B", "-c", program, *arguments]
    done = subprocess.run(command, input=stdin, stdout=stdout, stderr=subprocess.PIPE, timeout=PATIENCE)
    assert b"Traceback" not in done.stderr
    return done.returncode, (done.stdout or b"").decode(), done.stderr.decode()


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    for name, text in {"nouns": NOUNS, "ambiguous": AMBIGUOUS, "endless": ENDLESS}.items():
        (tmp_path / f"{name}.morph").write_text(text, "utf-8")
    morphotax.compile("nouns.morph").save("nouns.mtax")


@pytest.mark.parametrize("threads", ["1", "2"])
def test_a_bad_line_keeps_its_place_and_the_run_goes_on(threads):
    lines = [b"b", b"a" * 60, b"b", b"\xff\xfe", b"b" * 1_000_000, b"b\0", b"", b"b"]
    status, output, errors = run("analyze", "ambiguous.morph", "--threads", threads, stdin=b"\n".join(lines))
    results = [line.rpartition("\t")[2] for line in output.split("\n") if line]
    assert (status, results) == (0, ["b", "+?", "b", "+?", "+?", "+?", "+?", "b"])
    problems = errors.split("morphotax: input line ")[1:]
    assert [problem[0] for problem in problems] == ["2", "4", "5"]
    for problem, advice in zip(problems, ("MAX_RESULTS", "--encoding", "MAX_WORD_LENGTH"), strict=True):
        assert advice in problem


def test_an_include_cycle_is_spelt_out(tmp_path):
    (tmp_path / "a.morph").write_text('Include "b.morph"\n')
    (tmp_path / "b.morph").write_text('Class B\nb\nInclude "./a.morph"\n')
    status, _, errors = run("compile", "a.morph")
    assert status == 1
    assert errors.startswith("b.morph:3:") and "a.morph -> b.morph -> a.morph" in errors


WRITERS = [
    ("analyze", "nouns.mtax", "cats"),
    ("analyze", "nouns.mtax", "cats", "--format", "jsonl"),
    ("generate", "nouns.mtax", "cat<pl>"),
    ("words", "ambiguous.morph"),
    ("explain", "nouns.mtax", "cats"),
    ("compile", "nouns.morph", "-o", "/dev/stdout"),
    ("export", "nouns.mtax", "-o", "/dev/stdout"),
]


@pytest.mark.parametrize("call", WRITERS, ids=" ".join)
def test_a_full_disk_gets_one_message(call):
    with open("/dev/full", "wb") as full:
        status, _, errors = run(*call, stdout=full)
    assert (status, errors.lower().count("no space left"), errors.count("\n")) == (1, 1, 1)


@pytest.mark.parametrize("call", WRITERS, ids=" ".join)
def test_a_closed_pipe_ends_the_command_quietly(call):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as pipe:
        assert run(*call, stdout=pipe) == (141, "", "")


@pytest.mark.parametrize(("action", "status"), [("SIG_IGN", 1), ("SIG_DFL", -25)], ids=["fails", "is killed"])
def test_a_compile_that_stops_halfway_through_writing_keeps_the_old_file(tmp_path, action, status):
    old = (tmp_path / "nouns.mtax").read_bytes()
    scene = (
        "import resource, signal; resource.setrlimit(resource.RLIMIT_CORE, (0, 0));"
        f"resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)); signal.signal(signal.SIGXFSZ, signal.{action})"
    )
    assert run("compile", "ambiguous.morph", "-o", "nouns.mtax", before=scene)[0] == status
    assert (tmp_path / "nouns.mtax").read_bytes() == old
    assert [path.stat().st_size for path in tmp_path.glob(".*.tmp")] == [100] * (status < 0)


@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, -signal.SIGTERM)])
def test_a_long_compile_shows_its_stage_on_a_terminal_and_can_be_stopped(tmp_path, sent, status):
    old = (tmp_path / "nouns.mtax").read_bytes()
    screen, terminal = os.openpty()
    command = [*COMMAND, "compile", "endless.morph", "--budget", "all", "-o", "nouns.mtax"]
    with subprocess.Popen(
        command,
        stderr=terminal,
        env={**os.environ, "MORPHOTAX_MAX_ARCS": "100000000"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits SIG_IGN
    ) as process:
        try:
            shown = b""
            while b"intersect constraints (" not in shown:
                assert select.select([screen], [], [], PATIENCE)[0], shown
                shown += os.read(screen, 1000)
            process.send_signal(sent)
            assert process.wait(PATIENCE) == status
        finally:
            process.kill()
            os.close(screen)
            os.close(terminal)
    assert (tmp_path / "nouns.mtax").read_bytes() == old


def test_ctrl_c_stops_a_search_inside_the_kernel(monkeypatch):
    """The alarm counts CPU time, so it rings in the one call that takes any."""
    monkeypatch.setenv("MORPHOTAX_MAX_RESULTS", str(10**14))
    monkeypatch.setenv("MORPHOTAX_MAX_SEARCH_STEPS", str(10**14))
    morphotax.compile_string(AMBIGUOUS).save("alike.mtax")
    scene = (
        "import signal, morphotax.cli.analyze; signal.signal(signal.SIGVTALRM, signal.default_int_handler);"
        "signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)"
    )
    assert run("analyze", "alike.mtax", "a" * 60, before=scene) == (130, "", "")


def test_running_out_of_memory_gets_a_message():
    scene = "import resource; resource.setrlimit(resource.RLIMIT_AS, (150 << 20, 150 << 20))"
    assert run("compile", "endless.morph", "--budget", "all", before=scene) == (1, "", "morphotax: out of memory\n")


@pytest.mark.parametrize(
    ("line", "options"),
    [(b"cats\n", ()), (b"cats\n", ("--threads", "2")), (b"cats ", ())],
    ids=["lines", "threads", "one endless line"],
)
def test_memory_does_not_grow_with_the_input(line, options):
    def peak(megabytes):
        scene = "import atexit, sys; atexit.register(lambda: sys.stderr.write(open('/proc/self/status').read()))"
        words = line * (megabytes * 200_000)
        status, _, errors = run("analyze", "nouns.mtax", *options, stdin=words, stdout=subprocess.DEVNULL, before=scene)
        assert status == 0
        return int(errors.partition("VmHWM:")[2].split()[0]) / 1000

    assert peak(24) < peak(4) + 10


@pytest.mark.parametrize(
    ("harm", "message"),
    [
        (lambda data: data[:-1], "is damaged: it is cut short"),
        (lambda data: data.replace(b"cat", b"bat"), "is damaged: its checksum is wrong"),
        (lambda data: assembled([(b"fst", b"\xff" * 24), *sections(data)[1:]]), "is damaged: an automaton"),
        (lambda data: sealed(data[24:], version=4), "has format 4, newer"),
    ],
)
def test_a_bad_analyzer_file_exits_with_1(tmp_path, harm, message):
    (tmp_path / "bad.mtax").write_bytes(harm((tmp_path / "nouns.mtax").read_bytes()))
    status, output, errors = run("analyze", "bad.mtax", "cats")
    assert (status, output) == (1, "")
    assert errors.startswith(f"morphotax: bad.mtax {message}")


@pytest.mark.parametrize("command", ["analyze", "generate", "explain"])
def test_a_file_of_rules_among_the_words_gets_a_note(command, tmp_path):
    (tmp_path / "a.lexc").write_text("LEXICON Root\ncat # ;\n")
    (tmp_path / "a.twol").write_text("Alphabet c a t ;\nRules\n")
    done = subprocess.run([*COMMAND, command, "a.lexc", "a.twol", "cat"], cwd=tmp_path, capture_output=True, text=True)
    assert "morphotax compile a.lexc a.twol -o" in done.stderr and "cat" in done.stdout
