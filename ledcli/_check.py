"""``i2cled check``: a real chip's answers beside the simulator's."""

from typing import Any

from ledcli._claim import Claim, claim
from ledcli._connect import chosen_part, on_its_board, open_bus, open_led
from ledcli._options import Parser
from ledcore._experiments import at_home


class _TakenOver(BaseException):
    """A later command wants the chip."""


class _PoliteBus:
    """A bus that begins no transfer once a later command is waiting for the chip."""

    held: Claim | None = None

    def __init__(self, i2c: Any) -> None:
        self._i2c = i2c

    def __getattr__(self, name: str) -> Any:
        return getattr(self._i2c, name)

    def try_lock(self) -> bool:
        if self.held and self.held.wanted:
            raise _TakenOver
        return bool(self._i2c.try_lock())


def check(parser: Parser, words: list[str]) -> None:
    """Test on a real chip what the simulator only assumes. It resets the chip."""
    parser.add_chip()
    parser.add_bus()
    options = parser.read(words)
    part = chosen_part(options)
    i2c = open_bus(options)
    polite = _PoliteBus(i2c)
    options.no_burst = True  # whether bursts work is one of the questions
    led = open_led(polite, options)
    if part.vendor in ("wdled", "lpled"):
        at_home(led)  # before an earlier command is ended for nothing
    if options.simulate:
        print("This chip is simulated.")
    try:
        with claim(options) as polite.held, on_its_board(i2c, options):
            part.check(led)
    except _TakenOver:
        print("\nA later command has taken the chip over, so this check is not complete.")
