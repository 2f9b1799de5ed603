"""Text for users: translation, the error for bad input, and how values are quoted."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

_translate: Callable[[str], str] = str
_counts_deaths = ContextVar("counts_deaths", default=False)
_phrases: ContextVar[list[Phrase] | None] = ContextVar("phrases", default=None)


class Phrase(NamedTuple):
    """One call of `tr`, which another machine can repeat in its own language."""

    source: str
    values: dict[str, object]
    text: str


def set_translator(translate: Callable[[str], str]) -> None:
    """Route every text through `translate`. The plugin plugs Qt in here; the library alone speaks English."""
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """Translate a literal text, then fill in its `{placeholders}`.

    `{cases}` and `{Cases}` need no value: they are the word for what the run counts.
    """
    worded = _worded(text, values)
    if (phrases := _phrases.get()) is not None:
        plain = {key: value if isinstance(value, (int, float)) else format(value) for key, value in values.items()}
        phrases.append(Phrase(text, dict(plain), worded))
    return worded


def _worded(text: str, values: dict[str, object]) -> str:
    translated = _translate(text)
    if "ases}" not in translated:
        return translated.format(**values)
    word = tr("deaths") if _counts_deaths.get() else tr("cases")
    return translated.format(cases=word, Cases=word.capitalize(), **values)


@contextmanager
def noting_phrases() -> Iterator[list[Phrase]]:
    """Collect all that is translated within this."""
    phrases: list[Phrase] = []
    token = _phrases.set(phrases)
    try:
        yield phrases
    finally:
        _phrases.reset(token)


def reworded(message: str, phrases: Sequence[Phrase]) -> str:
    """A message that was made of these phrases on another machine, in this one's language."""
    here: dict[str, str] = {}

    def convert(text: str) -> str:
        # A single word is replaced only where it stands alone, since it may also be part of a name.
        sentences = sorted((known for known in here if " " in known), key=len, reverse=True)
        if text in here or not sentences:
            return here.get(text, text)
        return re.sub("|".join(map(re.escape, sentences)), lambda found: here[found[0]], text)

    for source, values, text in phrases:
        here[text] = _worded(
            source, {key: convert(each) if isinstance(each, str) else each for key, each in values.items()}
        )
    return convert(message)


@contextmanager
def speaking_of(deaths: bool) -> Iterator[None]:
    """Within this, `{cases}` reads "deaths" if that is what is counted."""
    token = _counts_deaths.set(deaths)
    try:
        yield
    finally:
        _counts_deaths.reset(token)


class InputError(ValueError):
    """Input that can't be analysed. The message names the cause and the remedy."""


def listed(items: Iterable[object], most: int = 1000) -> str:
    """Join items for a message, cutting a very long list.

    Japanese has a comma of its own. Numbers, codes and other ASCII keep the plain one, which a parameter takes back.
    """
    texts = [str(item) for item in items]
    is_prose = tr("en") == "ja" and not all(text.isascii() for text in texts[:most])
    shown = ("、" if is_prose else ", ").join(texts[:most])
    return shown if len(texts) <= most else tr("{items} and {count} more", items=shown, count=len(texts) - most)


def require_between(name: str, value: float, lowest: float, highest: float) -> None:
    """Refuse an option outside these limits, which are included."""
    if not lowest <= value <= highest:
        raise InputError(
            tr(
                "{name} is {value}. Give a value from {lowest} to {highest}.",
                name=name,
                value=f"{value:,.12g}",
                lowest=f"{lowest:,.12g}",
                highest=f"{highest:,.12g}",
            )
        )


def require_positive(name: str, value: float) -> None:
    """Refuse an option that is not a finite number above zero."""
    if not 0 < value < float("inf"):
        raise InputError(tr("{name} is {value}. Give a value above zero.", name=name, value=f"{value:g}"))
