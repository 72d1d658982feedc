"""Changes to the LP581x's settings and flags, which take more than one write.

Nothing is read first that need not be, because the broadcast address cannot be read. Sections
are those of the LP5815 datasheet, Revision A.
"""

from micropython import const

from ledcore._args import invalid

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from lpled._lp581x import Curve, LP581x

_CONTROL = const(0x00)
_DEV_CONFIG3 = const(0x04)
_UPDATE_CMD = const(0x0F)
_FLAG_CLR = const(0x13)
_OUT0_DC = const(0x14)

_CHIP_EN = const(0x01)  # CONTROL
_OUT0_EXP_EN = const(0x10)  # DEV_CONFIG3
_UPDATE_KEY = const(0x55)
_POR_CLR = const(0x01)  # FLAG_CLR
_TSD_CLR = const(0x02)


def curve(led: "LP581x") -> "Curve | tuple[Curve, ...]":
    names: list[Curve] = []
    for i in range(len(led._levels)):
        names.append(
            "exponential" if led._settings[_DEV_CONFIG3] & (_OUT0_EXP_EN << i) else "linear"
        )
    return names[0] if len(set(names)) == 1 else tuple(names)


def bits(led: "LP581x", value: "Curve | Sequence[Curve]") -> int:
    """The EXP_EN bits for a `curve`."""
    allowed = "'linear' or 'exponential', once or for each output"
    names = [value] * len(led._levels) if isinstance(value, str) else value
    if not isinstance(names, (tuple, list)):
        raise invalid("curve", allowed, value, TypeError)
    if not len(led._levels) == len(names) == names.count("linear") + names.count("exponential"):
        raise invalid("curve", allowed, value)
    enables = 0
    for i, name in enumerate(names):
        if name == "exponential":
            enables |= _OUT0_EXP_EN << i
    return enables


def send(led: "LP581x", register: int) -> None:
    """Send the settings in ``register``, if the chip is ours."""
    if not led._update(0, check=True):
        if led.standby and register == _CONTROL:  # instant blinking works in standby too
            led._sleep()
    elif register == _CONTROL:
        led._write(_CONTROL, led._settings[_CONTROL] | _CHIP_EN)
    else:
        commit(led, register, led._settings[register] | (led._engine.active if led._engine else 0))


def commit(led: "LP581x", register: int, value: int) -> None:
    """Write one of the registers that act only on UPDATE."""
    led._obey(True)
    led._write(register, value)
    led._write(_UPDATE_CMD, _UPDATE_KEY)
    led._obey(False)


def clear_status(led: "LP581x") -> None:
    if led.standby:
        control = led._settings[_CONTROL]
    elif led._update(0, check=True) or led._address == led._BROADCAST:
        control = _CHIP_EN
    else:
        control = led._read(_CONTROL)  # after reset=False, it is as we found it
    # The flags clear only while CHIP_EN is set (7.3.6), so standby is left briefly, dark.
    if not control & _CHIP_EN:
        led._write(_OUT0_DC, data=bytes(len(led._levels)))
        led._write(_CONTROL, control | _CHIP_EN)
    led._write(_FLAG_CLR, _POR_CLR | _TSD_CLR)
    if not control & _CHIP_EN:
        led._write(_CONTROL, control)
