"""Experiments on a real WD315x, for whoever has one. Please report the table that they print."""

from micropython import const

from ledcore._experiments import Experiments, at_home

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._experiments import Writes
    from wdled._wd315x import WD315x

_RSTR = const(0x00)
_GCR = const(0x01)
_ISR = const(0x02)
_FCTR = const(0x03)
_LCTR = const(0x30)
_LCFG0 = const(0x31)
_PWM0 = const(0x34)
_LED0T0 = const(0x37)
_LED0T1 = const(0x38)
_LED0T2 = const(0x39)
_LED2T2 = const(0x3F)
_LEDSYN = const(0x4A)
_IADR = const(0x77)

_CHIPEN = const(0x01)  # GCR
_LIE0 = const(0x20)
_LIS0 = const(0x20)  # ISR
_LOG_EN = const(0x01)  # FCTR
_CHRG_EN = const(0x04)
_OTP_EN = const(0x10)
_LE0 = const(0x01)  # LCTR
_IMAX_5_MA = const(0x01)  # LCFG0
_MD = const(0x10)
_RAMP_1040 = const(0x30)  # LED0T0 and LED0T1, whose value 0 is 130 ms
_DELAY_1040 = const(0x40)  # LED0T2
_SYN_EN = const(0x04)  # LEDSYN


def check(led: "WD315x") -> None:
    """Test what the simulator only assumes, and print a table of the findings.

    It resets the chip, lights its first output at 5 mA, and leaves it in standby.
    """
    at_home(led)
    enable = [(_GCR, _LIE0 | _CHIPEN)]
    registers = [_RSTR, _GCR, _IADR] + list(range(_LCTR, _LED2T2 + 1))
    if led._EXTRAS:
        enable.append((_FCTR, _OTP_EN | _CHRG_EN))
        registers += [_FCTR, _LEDSYN]
    ended = (_ISR, _LIS0, _LIS0)
    with Experiments(led, enable, _PWM0) as chip:
        chip.reset(registers, {_RSTR: led._ID, _FCTR: _OTP_EN | _LOG_EN, _IADR: led._ADDRESS})
        chip.bursts()
        chip.standby([(_GCR, 0)], keeps_writes=False, keeps_registers=False)
        chip.length("one breath at full peak", _pattern(255, _RAMP_1040, 1), ended, 2340)
        chip.length("one breath at half peak", _pattern(128, _RAMP_1040, 1), ended, 1304)
        if led._EXTRAS:
            in_step = [(_LEDSYN, _SYN_EN)] + list(_pattern(128, _RAMP_1040, 1))
            chip.length("the same with SYN_EN", in_step, ended, 2340)
        chip.length("the delay runs once", _pattern(255, 0, _DELAY_1040 | 3), ended, 1040 + 3 * 520)


def _pattern(peak: int, ramps: int, delay_and_count: int) -> "Writes":
    return (
        (_LCFG0, _IMAX_5_MA),
        (_PWM0, peak),
        (_LED0T0, ramps),
        (_LED0T1, ramps),
        (_LED0T2, delay_and_count),
        (_LCFG0, _MD | _IMAX_5_MA),
        (_LCTR, _LE0),
    )
