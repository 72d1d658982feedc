"""Experiments on a real AW2026, for whoever has one. Please report the table that they print."""

from micropython import const

from ledcore._experiments import Experiments

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from awled.aw2026 import AW2026
    from ledcore._experiments import Writes

_RSTIDR = const(0x00)
_GCR = const(0x01)
_STATUS = const(0x02)
_IMAX = const(0x03)
_LCFG1 = const(0x04)
_LEDEN = const(0x07)
_PATRUN = const(0x09)
_ILED1_1 = const(0x10)
_ILED1_2 = const(0x13)
_PWM1 = const(0x1C)
_PWM3 = const(0x1E)
_PAT1_T1 = const(0x30)
_PAT1_T2 = const(0x31)
_PAT1_T3 = const(0x32)
_PAT1_T4 = const(0x33)
_PAT1_T5 = const(0x34)
_PAT3_T5 = const(0x3E)

_CHIPEN = const(0x01)  # GCR
_RESERVE = const(0x02)
_LS1 = const(0x01)  # STATUS
_LED1EN = const(0x01)  # LEDEN
_RUN1 = const(0x01)  # PATRUN
_RAMP_1040_HOLD_130 = const(0x61)  # PAT1_T1 and PAT1_T2, whose 0 is no ramp and a hold of 40 ms
_HOLD_130 = const(0x01)
_DELAY_1040 = const(0x06)  # PAT1_T3
_PATCTR = const(0x80)  # PAT1_T4

# Out of reset, LED1 is set to breathe.
_RESET_VALUES = {_RSTIDR: 0x31, _IMAX: 1, _LCFG1: 1, _LEDEN: 1, _ILED1_1: 0xFF, _PWM1: 0xFF}
_RESET_VALUES.update({_PAT1_T1: 0x80, _PAT1_T2: 0x86})


def check(led: "AW2026") -> None:
    """Test what the simulator only assumes, and print a table of the findings.

    It resets the chip, lights its first output at under 0.1 mA, and leaves it in standby.
    """
    registers = [_RSTIDR, _GCR]
    for first, last in ((_IMAX, _PATRUN), (_ILED1_1, _PWM3), (_PAT1_T1, _PAT3_T5)):
        registers.extend(range(first, last + 1))
    ended = (_STATUS, _LS1, 0)
    with Experiments(led, [(_GCR, _RESERVE | _CHIPEN), (_LEDEN, 0)], _ILED1_2) as chip:
        chip.reset(registers, _RESET_VALUES, shy=True)
        chip.bursts()
        chip.standby([(_GCR, _RESERVE)], keeps_writes=False, keeps_registers=True)
        chip.length("one breath at full peak", _pattern(255, _RAMP_1040_HOLD_130), ended, 2340)
        chip.length("one breath at half peak", _pattern(128, _RAMP_1040_HOLD_130), ended, 2340)
        three_pulses = _pattern(255, _HOLD_130, _DELAY_1040, 3)
        chip.looks_busy("busy during the delay", three_pulses, ended)
        chip.length("the delay runs once", three_pulses, ended, 1040 + 3 * 260, lull=1500)
        # Awinic's own code for the AW2015 takes that hold for 4 ms, which would give 0.2 s.
        chip.length("50 of the shortest hold", _pattern(255, 0, 0, 25), ended, 50 * 40)


def _pattern(peak: int, times: int, delay: int = 0, count: int = 1) -> "Writes":
    return (
        (_IMAX, 0),
        (_ILED1_1, 1),
        (_PWM1, peak),
        (_PAT1_T1, times),
        (_PAT1_T2, times),
        (_PAT1_T3, delay),
        (_PAT1_T4, _PATCTR),
        (_PAT1_T5, count - 1),
        (_LEDEN, _LED1EN),
        (_PATRUN, _RUN1),
    )
