"""Why a text cannot be read."""


def quoted(text: str) -> str:
    """Quote typed text for a message: short, on one line, and without control characters."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


class Refusal(Exception):
    """The rest of a sentence that begins with the text. The reader that was called makes it an InputError."""

    def __init__(self, cause: str, advice: str = "") -> None:
        self.cause, self.advice = cause, advice

    def line(self, typed: str, examples: str) -> str:
        return f"{quoted(typed)} {self.cause}. {self.advice or examples}"


class Malformed(Refusal):
    """The grammar does not allow it."""


class UnknownName(Malformed):
    def __init__(self, name: str) -> None:
        super().__init__(f"has the unknown name {quoted(name)}")
        self.name = name


def ambiguous(advice: str) -> Refusal:
    return Refusal("is ambiguous", advice)
