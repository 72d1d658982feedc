"""Experiments on a real BCT3253, for whoever has one. Please report the table that they print."""

from micropython import const

from ledcore._experiments import Experiments

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from bctled.bct3253 import BCT3253

_LEDON = const(0x01)
_SEL = const(0x02)
_LED1CC = const(0x03)
_LED1SLP = const(0x06)
_LED1CNT1 = const(0x09)
_LED3CNT4 = const(0x14)


def check(led: "BCT3253") -> None:
    """Test what the simulator only assumes, and print a table of the findings.

    It resets the chip, gives no light, and leaves it in standby.
    """
    values = {_SEL: 0x40}
    for i in range(3):
        counters = _LED1CNT1 + 4 * i
        values.update({_LED1SLP + i: 0x88, counters: 0xF8, counters + 2: 0x88, counters + 3: 0x88})
    # The chip has no flags, so the bus can tell nothing of its times or of its delay.
    with Experiments(led, [], _LED1CC) as chip:
        chip.reset(range(_LEDON, _LED3CNT4 + 1), values)
        chip.bursts()
