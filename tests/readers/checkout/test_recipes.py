"""Recipes are followed as make and the shell would run them."""

import subprocess

import pytest
from support.checkouts import write
from support.programs import needs

from morphotax.project import open_sources
from morphotax.readers.checkout.building import Checkout
from morphotax.readers.checkout.contents import text_of
from morphotax.support.errors import Faults

FILES = {
    "a/configure.ac": "",
    "a/one.txt": "b+N 1\na/x 2\n\nc.d 3\nb+N 1\n",
    "a/two.txt": "x\ty\nz\tz\n",
    "a/s/k.in": "k\n",
}


def check(tmp_path, makefile):
    folder = write(tmp_path, FILES | {"a/Makefile.am": makefile})
    ours = text_of(Checkout(open_sources([str(folder)], None), 0, Faults()).read("out"))
    subprocess.run(["make", "-rsf", "Makefile.am", "SHELL=bash", "out"], cwd=folder, check=True)
    assert ours == (folder / "out").read_text() != ""


@needs("make", "perl", "awk")
@pytest.mark.parametrize(
    "command",
    [
        r"""echo a  "b  c" 'd $e' f\ g "\"\\n" `echo h   i` "$(echo j   k)" """,
        r"""printf '%s-%s\n' a b c; printf "x\ty%%\n"; echo -n z; echo -e 'p\nq'""",
        "X='a b'; for w in $X \"$X\" ${X}c; do echo $w.; done; echo ${Y:-none} ${X%b}",
        "read -r -a A <<< 'p q r'; echo ${A[@]::${#A[@]}-1} ${A[@]: -1:1}",
        "if test -f none -o a != a; then echo 1; elif [ ! -z x ]; then echo 2; else echo 3; fi",
        "false && echo 1 || echo 2; (exit 1) || { echo 3; }; ! grep -q zz one.txt && echo 4 2>/dev/null",
        "cat *.txt; cp one.txt t; echo more >> t; tail -n 2 t; head -1 t; cd s; cat k.in",
        r"grep -v 'b+N' one.txt; grep -E '^(a|c)' one.txt; grep -F c.d one.txt; grep -A1 '^a\|^z' one.txt",
        r"sed -e 's/\([+/]\)/%\1/g' -e '$ s/1/&;/' one.txt; sed '/^$/d;s:^:>:' one.txt",
        r"sed -E 's/(.) (.)/\2\1/' one.txt",
        r"sed 's/[^a-z]*$//;1d' one.txt; sed 's/[[:space:]]/_/g' two.txt",
        r"""perl -pe 's/^(\w)\+/$1$1/; s/\s+\d/!/g' one.txt; perl -0777 -pe 's/1$/;/' one.txt""",
        r"""perl -pe 's/^b\+/\\$&/g; s/^c/$1\t/g; s/^a+/x/g' one.txt; sed 's/^b/&&/g;s/^N/n/g' one.txt""",
        r"""perl -pe 'next if /^a/ || /z/ && /y/; s/\d/#/ unless $_ =~ /C/i; print "> "' one.txt""",
        r"""perl -e 'while (<>) { s/b/B/; my $l = $_; if ($l =~ /\d/ && $l !~ /^c/) {"""
        r""" my ($w, $n) = split(/\s+/, $l, 2);"""
        r""" (my $v = $w) =~ s/(\w)/$1-/g; $l = $w . ":$v\t" . $n; } elsif (/^$/) { next } else { $l =~ s/^/!/ }"""
        r""" print $l; }' one.txt""",
        "perl -e 'while (<>) { my $l = $_; s/b/B/; print $l; }' one.txt",
        r"""awk '$1 != $2 {printf("%s {%s}\n", $1, $2);}' two.txt; awk 'NR==2{$0="#"$0}1' two.txt""",
        r"tr 'a-c\n' 'A-C ' < one.txt; cut -f2 two.txt; paste two.txt two.txt; grep . one.txt | sort | uniq",
    ],
)
def test_commands_print_what_bash_prints(tmp_path, command):
    check(tmp_path, f"out:\n\t( {command.replace('$', '$$')} ) > $@\n")


@needs("make")
@pytest.mark.parametrize(
    "makefile",
    [
        "A=x.a y.b\nB:=$(A)\nA+=z.a\nC?=c\nout:\n\techo $(B) $(A:.a=.c) $(patsubst %.a,<%>,$(filter %.b,$A)) $C>$@",
        "out:\n\techo $(foreach x,a/b.c d,$(dir $x)$(basename $(notdir $x))$(if $(suffix $x),!,?)) $(shell echo 1) >$@",
        "define r\nout: $(1).txt\n\tcat $$< > $$@\nendef\nifeq ($(N),)\n$(eval $(call r,two))\nelse\nout:\nendif",
        "out: s/k.x\n\tcat $^ >$@\n%.x: %.in\n\techo long $* >$@\ns/%.x: s/%.in\n\techo short $* $(@D) >$@",
        "out: one.x\n\tcat $< >$@\no%.x: o%.y\n\techo chain >$@\n%.x: %.txt\n\techo direct >$@\n%.y: %.txt\n\ttouch $@",
        "out: one.x\n\tcat $< >$@\n%.x: %.none\n\tfalse\n%.x: %.y\n\tcat $< >$@\n%.y: %.txt\n\techo $V >$@\n%.y: V=v",
        "out: a.x b.x\n\tcat $^ >$@\na.x b.x: %.x: one.txt\n\t@echo $* \\\n\t$< >$@\n\t-false\nout: two.txt",
    ],
)
def test_make_chooses_and_expands_as_gnu_make(tmp_path, makefile):
    check(tmp_path, makefile + "\n")
