"""Texts in English and German."""

from typing import Any, Literal, Self, TypeAlias

Language: TypeAlias = Literal["en", "de"]
NoteKind: TypeAlias = Literal["remark", "assumption", "data", "not_checked", "hint"]
# How a text begins that a spreadsheet would run as a formula.
FORMULA_START = r"^(?:\s*[=+\-@]|[\t\r])"


class Text(str):
    """An English string that also knows its German form. A plain string serves as both."""

    de: str

    def __new__(cls, en: str, de: str | None = None) -> Self:
        text = super().__new__(cls, en)
        text.de = translate(en, "de") if de is None else de
        return text

    def format(self, *args: Any, **values: Any) -> "Text":
        """Fill both languages; the German gets decimal commas."""
        return Text(
            super().format(*args, **values),
            self.de.format(*map(_in_german, args), **{k: _in_german(v) for k, v in values.items()}),
        )


class Note(Text):
    """A remark on a result. Reports sort notes by `kind`. Only a hint goes with a refusal."""

    kind: NoteKind = "remark"


def translate(text: str, language: Language) -> str:
    return text.de if language == "de" and isinstance(text, Text) else str(text)


def joined(separator: str, texts: list[str]) -> Text:
    return Text(separator.join(texts), separator.join(translate(text, "de") for text in texts))


class _DecimalComma(float):
    def __format__(self, specification: str) -> str:
        return format(float(self), specification).replace(".", ",")


def _in_german(value: object) -> object:
    if isinstance(value, float):
        return _DecimalComma(value)
    return value.de if isinstance(value, Text) else value
