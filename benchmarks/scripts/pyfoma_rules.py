"""Compile the four verb rules with pyfoma. Then apply them to any `analysis<TAB>try^ed` lines on standard input."""

import sys

from pyfoma.fst import FST

CONSONANT = "[bcdfghjklmnpqrstvwxz]"
RULES = [
    f"e:'' / _ '^' ed #, ({CONSONANT}|u) _ '^' ing #",
    "'':e / (s|z|x|ch|sh) '^' _ s #",
    f"y:(ie) / {CONSONANT} _ '^' s #",
    f"y:i / {CONSONANT} _ '^' ed #",
]

if __name__ == "__main__":
    rules = [FST.re(f"$^rewrite({rule})") for rule in RULES]  # type: ignore[no-untyped-call]
    for line in sys.stdin:
        analysis, underlying = line.split()
        forms = {underlying}
        for rule in rules:
            forms = {output for form in forms for output in rule.generate(form)}
        for form in forms:
            print(analysis, form.replace("^", ""), sep="\t")
