"""``i2cled check``: a real chip's answers beside the simulator's."""

import contextlib

from ledcli._claim import claim
from ledcli._connect import chosen_part, open_bus, open_led
from ledcli._options import Parser
from ledcore._experiments import at_home


def check(parser: Parser, words: list[str]) -> None:
    """Test on a real chip what the simulator only assumes. It resets the chip."""
    parser.add_chip()
    parser.add_bus()
    options = parser.read(words)
    part = chosen_part(options)
    i2c = open_bus(options)
    options.no_burst = True  # whether bursts work is one of the questions
    led = open_led(i2c, options)
    if part.vendor in ("wdled", "lpled"):
        at_home(led)  # before an earlier command is ended for nothing
    if options.simulate:
        print("This chip is simulated.")
    with claim(options), i2c.board() if options.simulate else contextlib.nullcontext():
        part.check(led)
