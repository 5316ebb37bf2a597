"""Which of a stem's tags can make a difference to its affixes and their spelling. The others only choose its stems."""

from __future__ import annotations

from collections.abc import Iterable

from ..grammar.model import Grammar, Operand, Selector
from ..lowering.core import Signature
from ..lowering.tables import atoms


class Telling:
    def __init__(self, grammar: Grammar) -> None:
        self._asked, self._for_tables = _telling_tags(grammar)
        self._asked |= {
            tag for each in grammar.imported for block in each.blocks for tag in block.tags
        }  # continuations

    def tells(self, written: str, in_tables: bool = False) -> bool:
        """What a tag does to tables, the tags that lowering adds show as well."""
        name = written.partition("=")[0]
        return written.startswith(" ") or name in self._asked or in_tables and name in self._for_tables

    def reduced(self, signature: Signature) -> Signature:
        """Without the hidden features, such as `{type=1}`, that make none."""
        return signature._replace(
            tags=frozenset(tag for tag in signature.tags if "=" not in tag or self.tells(tag, True))
        )


def tags_in(selectors: Iterable[Selector]) -> set[str]:
    """Of `{type=1}`, the name before the sign."""
    return {atom.name.partition("=")[0] for each in selectors for operand in each for atom in operand.atoms}


def _telling_tags(grammar: Grammar) -> tuple[set[str], set[str]]:
    """The tags that constraints and rules ask for, and those that choose among the tables for stems."""
    tables = grammar.tables.values()
    patterns = [*(pattern for pattern, _ in grammar.words), *(table.pattern for table in tables if table.pattern)]
    conditions = [each for rule in grammar.rules for each in rule.conditions]
    conditions += [each for traits in grammar.all_traits() for each in traits.conditions]
    stacked = any(table.base for table in tables)
    selectors = [
        *(order.operands for order in grammar.orders),
        *((count.operand,) for count in grammar.counts),
        *((Operand(tuple(atoms(pattern))),) for pattern in patterns),
        *(each.selector for each in conditions),
        *(table.selector or () for table in tables if stacked),
    ]
    spelt = {label.text.strip("{}").partition("=")[0] for each in grammar.spellings for label in each.labels}
    bundled = {tag.text.partition("=")[0] for bundle in grammar.bundles.values() for tag in bundle.traits.tags}
    hidden = {name.text for name in grammar.hidden}
    shown = {name for t in grammar.all_traits() for tag in t.tags if (name := tag.text.partition("=")[0]) != tag.text}
    return tags_in(selectors) | spelt | bundled | shown - hidden, tags_in(table.selector or () for table in tables)
