"""The API that every chip shares.

A driver remembers the light that was asked for and sends it whole when in doubt, so a call that
failed on the bus can simply be made again. Only steady colours live here: the rest is imported
on first use.
"""

from micropython import const

from ledcore._check import number, to_color

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, TypeVar

    from adafruit_bus_device.i2c_device import I2CDevice

    from ledcore import Timing
    from ledcore._channel import Channel
    from ledcore._check import Color
    from ledcore._engine import Engine
    from ledcore._loop import Step

    _Self = TypeVar("_Self", bound="Driver")

_ALL = const(0b1111)  # every output, as a mask
_FULL_GAIN = const(1 << 14)  # 255 x 255 x this still fits a small board's 30 bits
_WHOLE = const(255 * _FULL_GAIN)


class _Feature:
    """A member of one chip's own, which lives in its vendor's late ``_features`` module."""

    def __get__(self, led: "Driver | None", owner: object = None) -> "Any":
        return self if led is None else led._part("_features").get(self)

    def __set__(self, led: "Driver", value: object) -> None:
        led._part("_features").set(self, value)


class Driver:
    """An RGB LED on a chip that can blink and breathe by itself.

    .. code-block:: python

        led = AW2026(board.I2C())
        led.color = 0xFF8000
        led.breathe(0x0080FF, fade_in_time=2)

    :param i2c: a ``busio.I2C``, a multiplexer channel or a ``machine.I2C``
    :param address: the 7-bit address, if not the part's usual one
    :param order: the colour wired to each output; "RGB", or "RGBW" on four outputs, by default
    :param max_current: see `max_current`
    :param reset: False leaves the chip as it is until the first colour, effect or standby
    :param burst: False sends one register per transfer, for clones without auto-increment
    """

    # What each part declares.
    _VENDOR: str  # its package
    _ADDRESS: int
    _RESET: "Any"  # register and key, after any pair that has to go first
    _STEPS: "Sequence[int]"  # the current step of each range, finest first, in 12.5 uA
    _LEVELS: int  # the first of the registers that a steady colour goes to
    _ORDER = "RGB"
    _CODES: "Sequence[int]" = range(256)  # how many steps an output can be set to
    _ID = 0
    _BROADCAST = -1
    _BURST_FLAG = 0
    _PWM = True  # False if levels have to be made from the current
    _chip_id: "Any"
    _enabled: "Any"  # a field that is 0 after power-on, and never while we use the chip
    _options: int  # the bits behind the part's own settings
    _start: "Any"  # (): from any state to the steady levels, never passing the limit
    _sleep: "Any"  # (): from any state to standby

    # What `_setup` works out.
    i2c_device: "I2CDevice"  # under the name that adafruit_register needs
    _i2c: "Any"
    _address: int
    _shifts: bytes  # where each output's level sits in 0xRRGGBB; W is past the end
    _colored: int  # the mask of the red, green and blue outputs
    _range: int
    _limits: bytes  # each output's max_current, in steps of that range
    _fulls: bytes  # what each level register holds at full level
    _max_current: "Any"

    def __init__(
        self,
        i2c: "Any",
        address: "int | None" = None,
        *,
        order: "str | None" = None,
        max_current: "float | Sequence[float]" = 10,
        reset: bool = True,
        burst: bool = True,
    ) -> None:
        from ledcore import _setup

        _setup.connect(self, i2c, address, order, max_current)
        self._levels = bytearray(len(self._shifts))  # steady levels: 0 under an effect
        self._packet = bytearray(1 + len(self._shifts))
        self._packet[0] = self._LEVELS | self._BURST_FLAG
        self._pair = bytearray(2)
        self._parts: dict[str, Any] = {}
        self._burst = burst
        self._color: int | None = None
        self._brightness = 1.0
        self._gain = _FULL_GAIN
        self._standby = False
        self._foreign = True  # another program may have left anything in the chip
        self._stale = True  # the chip needs `_start`
        self._engine: Engine | None = None  # set while any output is more than a steady level
        if reset:
            _setup.reset(self)
            self.color = 0

    @property
    def color(self) -> "Any":
        """The colour, set from 0xRRGGBB or three numbers from 0 to 255, and read as 0xRRGGBB.

        Setting it ends any effect. It reads None after ``reset=False``.
        """
        return self._color

    @color.setter
    def color(self, value: "Color") -> None:
        if not (isinstance(value, int) and 0 < value <= 0xFFFFFF):
            value = to_color(value)
        self._set_color(value)
        if self._stale or self._engine:  # standby is stale too
            self._standby = False
            self._update()
        else:
            self._show()

    @property
    def brightness(self) -> float:
        """From 0.0 to 1.0. Scales colours, and running effects without restarting them."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness = float(number("brightness", value, 1, "from 0.0 to 1.0"))
        self._gain = round(value * _FULL_GAIN) or int(value > 0)
        self._update()

    @property
    def max_current(self) -> "Any":
        """The mA that an output sinks at full level: one number, or (red, green, blue).

        It rounds down to a step that the chip has. A change restarts an endless effect and ends
        a counted one.
        """
        return self._max_current

    @max_current.setter
    def max_current(self, value: "Any") -> None:
        from ledcore import _setup

        _setup.set_limits(self, value)
        self._stale = True
        self._update()

    @property
    def standby(self) -> bool:
        """True: dark, at low power. False: the colour, channels or endless effect are back."""
        return self._standby

    @standby.setter
    def standby(self, value: bool) -> None:
        if not value:
            self._standby = False
            self._update(0)
        elif not self._standby:
            self._color = self._color or 0
            self._stale = True
            self._sleep()
            self._standby = True

    @property
    def running(self) -> bool:
        """Whether the chip says that it is running a blink, breath or loop."""
        return bool(self._part("engine").busy())

    @property
    def channels(self) -> "tuple[Channel, ...]":
        """One object for each output, in the chip's order, for single LEDs."""
        return self._part("_channel", "ledcore")

    @property
    def registers(self) -> "Any":
        """Every field of the chip under its datasheet name. `max_current` does not guard these."""
        return self._part("registers")

    def off(self) -> None:
        """Set `color` to 0."""
        self.color = 0

    def blink(
        self,
        color: "Color | None" = None,
        *,
        on_time: float = 1,
        off_time: float = 1,
        n: "int | None" = None,
        delay: float = 0,
    ) -> "Timing":
        """Have the chip blink: `breathe` with no fades."""
        engine = self._part("engine")
        return engine.start(engine.pulse(color, (delay, 0, on_time, 0, off_time), n))

    def breathe(
        self,
        color: "Color | None" = None,
        *,
        fade_in_time: float = 1,
        on_time: float = 0.25,
        fade_out_time: float = 1,
        off_time: float = 0.5,
        n: "int | None" = None,
        delay: float = 0,
    ) -> "Timing":
        """Have the chip breathe, and return at once with what it will really do.

        :param color: the present colour by default, or white when that is dark
        :param n: how many breaths, ending dark; None for ever
        :param delay: dark seconds before the first; the other times are seconds too
        :raises EffectError: if the chip cannot come near
        """
        times = (delay, fade_in_time, on_time, fade_out_time, off_time)
        engine = self._part("engine")
        return engine.start(engine.pulse(color, times, n))

    def fade_to(self, color: "Color", duration: float = 1) -> float:
        """Have the chip ramp to ``color`` and stay there. Returns its nominal seconds."""
        return self._part("_fader").fade_to(color, duration)

    def play(self, steps: "Sequence[Step]", *, n: "int | None" = None) -> "list[Step]":
        """Have the chip loop over ``(color, fade_time, hold_time)`` steps, ``n`` times or for ever.

        Returns the steps as they will run. `ledcore.effects` makes some lists.
        """
        return self._part("_sequencer").play(steps, n)

    def restore(self) -> bool:
        """Send the light again if the chip has lost its settings, and say whether it had."""
        if self._standby or self._color is None:
            return False
        self._stale = lost = self._lost() or self._stale
        if lost:
            self._update()
        return lost

    def deinit(self) -> None:
        """Turn the colour off and put the chip in standby. The bus stays usable."""
        self._set_color(0)
        self.standby = True

    def __enter__(self: "_Self") -> "_Self":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def _part(self, module: str, package: str = "") -> "Any":
        """What a late module attaches to this driver, importing it on first use."""
        if module not in self._parts:
            path = "%s.%s" % (package or self._VENDOR, module)
            self._parts[module] = __import__(path, None, None, ("attach",)).attach(self)
        return self._parts[module]

    def _set_color(self, color: int) -> None:
        """Remember ``color`` in place of any effect, without sending it."""
        if self._engine:
            self._engine.release(_ALL)
        self._color = color
        levels, shifts = self._levels, self._shifts
        for i in range(len(levels)):
            if shifts[i] < 24:
                levels[i] = color >> shifts[i] & 0xFF

    def _update(self, outputs: int = _ALL) -> None:
        """Bring the chip into line with what we remember, after a change to ``outputs``."""
        if self._standby or self._color is None:
            return
        if self._engine:
            self._engine.update(outputs)
        elif self._stale:
            self._start()
        elif outputs:
            self._show()
        self._stale = self._foreign = False

    def _show(self) -> None:
        """Send the steady levels, at the present brightness but never rounded to dark."""
        packet, levels, fulls = self._packet, self._levels, self._fulls  # four would allocate
        for i in range(len(levels)):
            product = levels[i] * fulls[i] * self._gain
            packet[i + 1] = product and ((product + _WHOLE // 2) // _WHOLE or 1)
        self._send(packet)

    def _write(self, register: int, *values: int) -> None:
        self._send(bytearray((register | self._BURST_FLAG,) + values))

    def _send(self, packet: bytearray) -> None:
        """Write a register number and the values from there up."""
        with self.i2c_device as device:
            if self._burst and len(packet) > 2:
                device.write(packet)
            else:
                for i in range(1, len(packet)):
                    self._pair[0] = (packet[0] ^ self._BURST_FLAG) + i - 1
                    self._pair[1] = packet[i]
                    device.write(self._pair)

    def _lost(self) -> bool:
        """Whether the chip has been back to its power-on state."""
        return self._address != self._BROADCAST and not self._enabled
