"""Lays out numbers, tables and remarks as text and as HTML. All text in HTML is escaped here."""

import html
import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

Rows = Sequence[Sequence[str]]

_CELL = 'style="text-align:left"'
_ALERT = 'style="border-left:4px solid #d33;padding-left:8px;white-space:pre-wrap"'


@dataclass(frozen=True)
class Page:
    """Warnings come first, where they cannot be overlooked.

    Attributes:
        facts: Rows of a name and a value.
        table: Rows under a row of headings; none if there is no table.
    """

    warnings: Sequence[str]
    facts: Rows
    table: Rows
    notes: Sequence[str]

    def text(self) -> str:
        parts = [f"Warning: {each}" for each in self.warnings]
        parts += [_columns(rows) for rows in (self.facts, self.table) if rows]
        return "\n\n".join([*parts, *(f"Note: {each}" for each in self.notes)])

    def html(self) -> str:
        parts = [f"<p {_ALERT}><b>Warning:</b> {html.escape(each)}</p>" for each in self.warnings]
        if self.facts:
            rows = (f"<tr>{_cells('th', row[:1])}{_cells('td', row[1:])}</tr>" for row in self.facts)
            parts.append(f"<table>{''.join(rows)}</table>")
        if self.table:
            rows = (f"<tr>{_cells('td' if index else 'th', row)}</tr>" for index, row in enumerate(self.table))
            parts.append(f"<table>{''.join(rows)}</table>")
        parts += [f"<p><b>Note:</b> {html.escape(each)}</p>" for each in self.notes]
        # These classes keep a notebook from reading text between dollar signs as TeX.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def float_or_decimal(exact: str | Decimal) -> float | Decimal:
    """Returns a float, unless the number lies beyond the range in which that keeps its digits."""
    value = float(exact)
    return value if sys.float_info.min <= abs(value) < math.inf or not Decimal(exact) else Decimal(exact)


def number(value: float | Decimal | None, digits: int = 4) -> str:
    if value is None or math.isnan(value):
        return "unknown"
    return f"{value:.{digits}g}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")


def percent(share: float) -> str:
    return f"{number(100 * share, 2 if share < 0.1 else 3)}%" if math.isfinite(share) else "unknown"


def digits_for(relative_error: float) -> int:
    """Returns the digits that an error leaves meaningful, and one more."""
    return max(3, min(7, math.ceil(1 - math.log10(relative_error)))) if 0 < relative_error < math.inf else 6


def _columns(rows: Rows) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _cells(tag: str, texts: Sequence[str]) -> str:
    return "".join(f"<{tag} {_CELL}>{html.escape(text)}</{tag}>" for text in texts)
