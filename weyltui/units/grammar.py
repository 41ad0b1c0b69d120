"""The one grammar of numbers, quantities and formulas. Nothing is ever run as Python."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from typing import Generic, NoReturn, TypeVar

from weyltui.units.errors import Malformed, quoted

_DEEPEST = 40
T = TypeVar("T")


class Grammar(ABC, Generic[T]):
    """A parser that finds the structure. A subclass says what each part means."""

    functions: Collection[str] = ()
    of_several: Collection[str] = ()
    marks: Collection[str] = ()  # names that are no words
    argument = "2"  # for advice

    def __init__(self, tokens: Sequence[str]) -> None:
        self._tokens, self._depth = ["", *reversed(tokens)], 0

    @abstractmethod
    def leaf(self, token: str) -> T:
        """Return the meaning of a number or a name."""

    @abstractmethod
    def call(self, name: str, arguments: list[T]) -> T:
        """Apply a function, or one of the signs + - √."""

    @abstractmethod
    def power(self, base: T, exponent: T) -> T: ...

    @abstractmethod
    def product(self, groups: list[tuple[str, list[T]]]) -> T:
        """Multiply groups. Each is * or /, with the factors that follow it side by side."""

    @abstractmethod
    def total(self, first: T, rest: list[tuple[str, T]]) -> T: ...

    def whole(self) -> T:
        value = self._sum()
        if self._tokens[-1]:
            self._unexpected(self._tokens[-1])
        return value

    def _unexpected(self, token: str) -> NoReturn:
        if token in (",", ")"):
            raise Malformed(f"has a stray {token!r}", "Match the brackets, and write decimals with a point.")
        raise Malformed(f"has {quoted(token)} in the wrong place" if token else "ends too early")

    def _take(self, *tokens: str) -> str:
        return self._tokens.pop() if self._tokens[-1] in tokens else ""

    def _sum(self) -> T:
        first, rest = self._product(), []
        while sign := self._take("+", "-"):
            rest.append((sign, self._product()))
        return self.total(first, rest)

    def _product(self) -> T:
        groups = [("*", self._side_by_side())]
        while sign := self._take("*", "/"):
            groups.append((sign, self._side_by_side()))
        return self.product(groups)

    def _side_by_side(self) -> list[T]:
        factors = [self._signed()]
        while (token := self._tokens[-1])[:1].isalpha() or token in ("(", "√", *self.marks):
            factors.append(self._signed())
        return factors

    def _signed(self) -> T:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise Malformed(
                "is nested too deeply", f"Use at most {_DEEPEST} levels of brackets, signs and powers."
            )
        if sign := self._take("+", "-", "√"):
            value = self.call(sign, [self._signed()])
        else:
            value = self._atom()
            if self._take("^"):
                value = self.power(value, self._signed())
        self._depth -= 1
        return value

    def _bracketed(self, several: bool = False) -> list[T]:
        values = [self._sum()]
        while several and self._take(","):
            values.append(self._sum())
        if not self._take(")"):
            if self._tokens[-1]:
                self._unexpected(self._tokens[-1])
            raise Malformed("lacks a ')'", "Close every bracket.")
        return values

    def _atom(self) -> T:
        token = self._tokens.pop()
        if token == "(":
            return self._bracketed()[0]
        if token in self.functions or token in self.of_several:
            if not self._take("("):
                raise Malformed(f"has {token} without brackets", f"Write {token}({self.argument}).")
            return self.call(token, self._bracketed(several=token in self.of_several))
        if is_number(token) or token[:1].isalpha() or token[:1] == "_" or token in self.marks:
            return self.leaf(token)
        self._unexpected(token)


def is_number(token: str) -> bool:
    return "0" <= token.removeprefix(".")[:1] <= "9"
