"""Rows of the Markdown table, each judged against its target."""

from dataclasses import dataclass

from benchmarks.timing import Measure

HEADER = "| Work | Ours | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|"


@dataclass(frozen=True)
class Row:
    work: str
    ours: str = ""
    peer: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None  # None: there is no target

    def __str__(self) -> str:
        verdict = {True: "yes", False: "**no**", None: ""}[self.met]
        return f"| {' | '.join([self.work, self.ours, self.peer, self.ratio, self.target, verdict])} |"


def show(measure: Measure) -> str:
    time = f"{measure.seconds * 1e6:.1f} µs" if measure.seconds < 0.001 else f"{measure.seconds:.3f} s"
    return f"{time}, {measure.megabytes:.0f} MB"


def speed(work: str, ours: Measure, name: str, peer: Measure, at_least: float | None) -> Row:
    ratio = peer.seconds / ours.seconds
    target, met = ("", None) if at_least is None else (f"at least {at_least:g}", ratio >= at_least)
    return Row(work, show(ours), f"{name}: {show(peer)}", f"{ratio:.2f} × the speed", target, met)


def duration(work: str, ours: Measure, name: str, peer: Measure, at_most: float) -> Row:
    return _cost(work, ours, name, peer, ours.seconds / peer.seconds, "time", at_most)


def memory(work: str, ours: Measure, name: str, peer: Measure, at_most: float) -> Row:
    return _cost(work, ours, name, peer, ours.megabytes / peer.megabytes, "memory", at_most)


def alone(work: str, ours: Measure, at_most: float | None = None) -> Row:
    if at_most is None:
        return Row(work, show(ours))
    return Row(work, show(ours), target=f"at most {at_most:g} s", met=ours.seconds <= at_most)


def _cost(work: str, ours: Measure, name: str, peer: Measure, ratio: float, unit: str, at_most: float) -> Row:
    cells = show(ours), f"{name}: {show(peer)}", f"{ratio:.2f} × the {unit}", f"at most {at_most:g}"
    return Row(work, *cells, met=ratio <= at_most)
