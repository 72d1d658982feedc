"""Experiments on a real LP581x, for whoever has one. Please report the table that they print."""

from micropython import const

from ledcore._experiments import Experiments, at_home

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._experiments import Writes
    from lpled._lp581x import LP581x

_CONTROL = const(0x00)
_DEV_CONFIG1 = const(0x02)
_DEV_CONFIG3 = const(0x04)
_DEV_CONFIG4 = const(0x05)
_ENGINE_CONFIG4 = const(0x0A)
_ENGINE_CONFIG6 = const(0x0C)
_UPDATE_CMD = const(0x0F)
_START_CMD = const(0x10)
_PAUSE_CONTINUE = const(0x12)
_OUT0_DC = const(0x14)
_OUT0_MANUAL_PWM = const(0x18)
_PATTERN0_PAUSE_TIME = const(0x1C)
_PATTERN0_REPEAT_TIME = const(0x1D)
_PATTERN0_PWM1 = const(0x1F)
_PATTERN0_PWM2 = const(0x20)
_PATTERN0_SLOPER_TIME1 = const(0x23)
_PATTERN0_SLOPER_TIME2 = const(0x24)
_FLAG = const(0x40)

_CHIP_EN = const(0x01)  # CONTROL
_OUT0_EN = const(0x01)  # DEV_CONFIG1
_OUT0_AUTO_EN = const(0x01)  # DEV_CONFIG3
_E0O0_EN = const(0x01)  # ENGINE_CONFIG4
_UPDATE_KEY = const(0x55)
_START_KEY = const(0xFF)
_RAMP_1000_HOLD_100 = const(0x2B)  # PATTERN0_SLOPER_TIMEx
_JUMP_HOLD_200 = const(0x40)
_JUMP_HOLD_50 = const(0x10)
_PAUSES_OF_500 = const(0xAA)  # PATTERN0_PAUSE_TIME
_ENGINE_BUSY = const(0x04)  # FLAG


def check(led: "LP581x") -> None:
    """Test what the simulator only assumes, and print a table of the findings.

    It resets the chip, lights its first output at 0.1 mA, and leaves it in standby.
    """
    at_home(led)
    registers = list(range(_CONTROL, _DEV_CONFIG4))
    registers += [first + i for first in (_OUT0_DC, _OUT0_MANUAL_PWM) for i in range(3)]
    if led._ENGINES:
        registers.extend(range(_DEV_CONFIG4, _ENGINE_CONFIG6 + 1))
        registers += [_PAUSE_CONTINUE] + list(range(_PATTERN0_PAUSE_TIME, _FLAG))
    with Experiments(led, [(_CONTROL, led._OBEY | _CHIP_EN)], _OUT0_MANUAL_PWM) as chip:
        chip.reset(registers, {})
        chip.bursts()
        chip.standby([(_CONTROL, led._OBEY)], keeps_writes=True, keeps_registers=True)
        if led._ENGINES:
            ended = (_FLAG, _ENGINE_BUSY, 0)
            chip.length("one breath at full peak", _pattern(255, _RAMP_1000_HOLD_100), ended, 2200)
            chip.length("one breath at half peak", _pattern(128, _RAMP_1000_HOLD_100), ended, 2200)
            # One play or run more or fewer, or a pause in each play, would be far out of 12 %.
            chip.length("three plays", _pattern(255, _JUMP_HOLD_200, 3), ended, 1200)
            chip.length("two runs", _pattern(255, _JUMP_HOLD_200, runs=2), ended, 800)
            pausing = _pattern(255, _JUMP_HOLD_50, 2, _PAUSES_OF_500)
            chip.length("the pauses come once", pausing, ended, 2 * 500 + 2 * 100)
            chip.length("jumps take no time", _pattern(255, _JUMP_HOLD_50, 14), ended, 1400)


def _pattern(peak: int, slopes: int, plays: int = 1, pauses: int = 0, runs: int = 1) -> "Writes":
    """A pulse whose rise and hold are ``slopes``, as its fall and rest are."""
    return (
        (_OUT0_DC, 1),
        (_DEV_CONFIG1, _OUT0_EN),
        (_DEV_CONFIG3, _OUT0_AUTO_EN),
        (_ENGINE_CONFIG4, _E0O0_EN),
        (_ENGINE_CONFIG6, runs - 1),
        (_PATTERN0_PAUSE_TIME, pauses),
        (_PATTERN0_REPEAT_TIME, plays),
        (_PATTERN0_PWM1, peak),
        (_PATTERN0_PWM2, peak),
        (_PATTERN0_SLOPER_TIME1, slopes),
        (_PATTERN0_SLOPER_TIME2, slopes),
        (_UPDATE_CMD, _UPDATE_KEY),
        (_START_CMD, _START_KEY),
    )
