"""Arguments as an answer spells them."""

from semistable._core.framework import Named
from semistable._formats.styles import STYLES, default_style
from semistable._native import Names, Printer


class Spelling:
    """For a framework that was read from a file. The style follows its format unless named."""

    def __init__(self, framework: Named[str], style: str | None = None) -> None:
        assert isinstance(framework._names, Names)
        self.style = STYLES[style or default_style(framework._format)]
        self.printer = Printer(framework._names, *self.style.extension)
        self.number = framework._number
        self._names = framework._names

    def extension(self, names: frozenset[str] | list[str]) -> str:
        """One line, without its end."""
        return self.printer.render(list(map(self.number, names))).decode().removesuffix("\n")

    def arguments(self) -> list[str]:
        """Every name, quoted where it must be."""
        printer = Printer(self._names, "", "", "")
        return [printer.render([argument]).decode() for argument in range(len(self._names))]
