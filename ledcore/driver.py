"""The API that every chip shares.

A driver remembers the light that was asked for and sends it whole when in doubt, so a call that
failed on the bus can simply be made again. Only steady colors live here: the rest is imported
on first use. docs/maintainers/architecture.md explains its marks, and what other modules may use.
"""

from micropython import const

from ledcore._args import number, plain, to_color

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import TypeVar

    from ledcore import Timing
    from ledcore._channel import Channel
    from ledcore._engine import Engine
    from ledcore._registers import Registers
    from ledcore._types import Bus, Color, Current, Played, Step

    _Self = TypeVar("_Self", bound="Driver")

_ALL = const(0b1111)  # every output, as a mask
_FULL_GAIN = const(1 << 14)  # 255 x 255 x this still fits a small board's 30 bits
_WHOLE = const(255 * _FULL_GAIN)


class Driver:
    """An RGB LED on a chip that can blink and breathe by itself.

    .. code-block:: python

        led = AW2026(board.I2C())
        led.color = 0xFF8000
        led.breathe(0x0080FF, fade_in_time=2)

    :param i2c: a ``busio.I2C``, a multiplexer channel or a ``machine.I2C``
    :param address: the 7-bit address, if not the part's usual one
    :param order: the color wired to each output; "RGB", or "RGBW" on four outputs, by default
    :param max_current: see `max_current`
    :param reset: False leaves the chip as it is until the first color, effect or standby
    :param burst: False sends one register per transfer, for clones without auto-increment
    """

    # What each part declares.
    _ADDRESS: int
    _RESET: "Sequence[tuple[int, int]]"  # registers and values; the last pair resets the chip
    _ENABLE: "tuple[int, int]"  # a register and bits that are 0 after power-on, and never in use
    _STEPS: "Sequence[int]"  # the current step of each range, finest first, in 12.5 uA
    _LEVELS: int  # the first of the registers that a steady color goes to
    _DEFAULTS: "Sequence[tuple[int, int]]"  # each register that has settings, and its first value
    _ORDER = "RGB"
    _MULTIPLES: "Sequence[int]" = range(256)  # how many steps an output can be set to
    _ID = 0  # what register 0 reads, if the chip has an ID
    _BROADCAST = -1
    _BURST_FLAG = 0
    _PWM = True  # False if levels have to be made from the current
    _RECORDS = ""  # the module of its native patterns, if it has any
    _IN_USE: "list[tuple[Bus, int]] | None" = None  # where its chips are, if they can be moved

    if TYPE_CHECKING:

        def _start(self) -> None:
            """Go from any state to the steady levels, never passing the current limit."""

        def _sleep(self) -> None:
            """Go from any state to standby."""

        def _poll(self, reader: int, clear: int) -> int:
            """On a chip whose flags clear when read, those that ``reader`` has yet to clear."""

        def _get_engine(self) -> "Engine":
            """The chip's engine, which is imported and made on first use."""

        @property
        def registers(self) -> "Registers":
            """Every field of the chip under its datasheet name."""

    def __init__(
        self,
        i2c: "Bus",
        address: "int | None" = None,
        *,
        order: "str | None" = None,
        max_current: "Current" = 10,
        reset: bool = True,
        burst: bool = True,
    ) -> None:
        from ledcore import _setup

        # Where each output's level sits in 0xRRGGBB, and the outputs of red, green and blue,
        # first by number and then as a mask.
        self._shifts, self._places, self._colored = _setup.wiring(self, order)
        self._levels = bytearray(len(self._shifts))  # steady levels: 0 where the chip has a pattern
        self._packet = bytearray(1 + len(self._shifts))
        self._packet[0] = self._LEVELS | self._BURST_FLAG
        self._pair = bytearray(2)
        self._burst = burst
        self._settings = dict(self._DEFAULTS)
        self._color: int | None = None
        self._brightness = 1.0
        self._gain = _FULL_GAIN
        self._standby = False
        self._failed = False  # a transfer has failed, so the chip may have lost power
        self._wakes = 0  # how often `standby = False` has ended a standby
        self._engine: Engine | None = None
        self._channels: tuple[Channel, ...] = ()
        self.max_current = max_current
        self._i2c = i2c
        self._address: int = self._ADDRESS if address is None else plain(address)
        self.i2c_device = _setup.connect(self, self._address, True)  # adafruit_register's name
        _setup.check(self)
        self._foreign = not (reset and _setup.reset(self))  # the chip may hold anything
        if reset:
            self.color = 0

    @property
    def color(self) -> "int | None":
        """The color, set from 0xRRGGBB or three numbers from 0 to 255, and read as 0xRRGGBB.

        Setting it ends any effect. It reads None after ``reset=False``.
        """
        return self._color

    @color.setter
    def color(self, value: "Color") -> None:
        if not (isinstance(value, int) and 0 < value <= 0xFFFFFF):
            value = to_color(value)
        engine = self._engine
        busy = engine and (engine.programs or engine.pending or engine.fading)
        if busy or self._stale or self._failed:
            self._set(self._colored, value)
            return
        # One color after another, which has to be quick. Standby is always stale.
        levels = self._levels
        red, green, blue = self._places
        levels[red] = value >> 16
        levels[green] = (value >> 8) & 0xFF
        levels[blue] = value & 0xFF
        self._color = value
        self._show()

    @property
    def brightness(self) -> float:
        """From 0.0 to 1.0. It scales colors, and running effects without restarting them."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        value = float(number("brightness", value, 1, "from 0.0 to 1.0"))
        self._brightness, self._gain = value, round(value * _FULL_GAIN) or int(value > 0)
        self._update(_ALL)

    @property
    def max_current(self) -> "float | tuple[float, ...]":
        """The mA that an output sinks at full level: one number, or (red, green, blue).

        It rounds down to a step that the chip has. A change restarts an endless effect and ends
        a counted one.
        """
        return self._max_current

    @max_current.setter
    def max_current(self, value: "Current") -> None:
        from ledcore import _setup

        # The limits are each output's max_current, in steps of the range.
        self._max_current, self._range, self._limits = _setup.limits(self, value)
        self._fulls = b"\xff\xff\xff\xff" if self._PWM else self._limits  # level 255, as sent
        self._stale = True  # the chip needs `_start`
        if self._engine and (program := self._engine.whole()):
            self._color = self._engine.color(program)  # a WD3151 mixes it from the currents
        self._update(_ALL)

    @property
    def standby(self) -> bool:
        """True: dark, at low power. False: the color, channels or endless effect are back."""
        return self._standby

    @standby.setter
    def standby(self, value: bool) -> None:
        if not value:
            self._wakes += self._standby
            self._standby = False
            self._update(0)
        elif not self._standby:
            self._color = self._color or 0
            self._stale = True
            if self._engine:
                self._engine.end_drawn_counts()
            if self._failed:
                self._lost()  # this fetches a chip that was moved, and has gone back
            self._sleep()
            self._standby = True

    @property
    def running(self) -> bool:
        """Whether the chip says that it is running a blink, breath or loop."""
        return bool(self._get_engine().busy())

    @property
    def channels(self) -> "tuple[Channel, ...]":
        """One object for each output, in the chip's order, for single LEDs."""
        if not self._channels:
            from ledcore import _channel

            self._channels = _channel.channels(self)
        return self._channels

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
        return self._get_engine().start(self._colored, color, (delay, 0, on_time, 0, off_time), n)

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
        """Start the chip breathing, and return what it will really do.

        :param color: the present color by default, or white when that is dark
        :param n: how many breaths, ending dark; None for ever
        :param delay: dark seconds before the first; the other times are seconds too
        :raises EffectError: if the chip cannot come near
        """
        seconds = (delay, fade_in_time, on_time, fade_out_time, off_time)
        return self._get_engine().start(self._colored, color, seconds, n)

    def fade_to(self, color: "Color", duration: float = 1) -> float:
        """Have the chip ramp to ``color`` and stay there. Returns its nominal seconds."""
        from ledcore import _fade

        return _fade.fade_to(self, self._colored, to_color(color), duration)

    def play(self, steps: "Iterable[Step]", *, n: "int | None" = None) -> "list[Played]":
        """Have the chip loop over ``(color, fade_time, hold_time)`` steps, ``n`` times or for ever.

        Returns the steps as they will run. `ledcore.effects` makes some lists.
        """
        from ledcore import _plan

        return _plan.play(self, steps, n)

    def restore(self, *, force: bool = False) -> bool:
        """Send the light again if the chip has lost its settings, and say whether it was sent.

        :param force: send it whatever the chip holds, for when another program has used the chip
        """
        if self._color is None or (self._standby and not force):
            return False
        if force:  # this is marked first, so that the next call finishes one that fails
            self._foreign = self._stale = True
            if self._engine:
                self._engine.end_drawn_counts()
        lost = self._lost() or self._stale
        if self._standby:
            self._sleep()
        elif lost:
            self._stale = True
            self._update(0)
        return lost

    def deinit(self) -> None:
        """Turn the color off and put the chip in standby. The bus stays usable."""
        self._end_effects(_ALL)
        self._remember(self._colored, 0)
        self.standby = True

    def __enter__(self: "_Self") -> "_Self":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    # Changing the light. `outputs` is a mask: `_colored` with a color, or one output with a level.

    def _set(self, outputs: int, color: int) -> None:
        """Show a steady light, in place of any effect."""
        self._update(self._take(outputs, color, color, True))

    def _take(self, outputs: int, steady: int, color: int, with_white: bool) -> int:
        """The half of `_set` that sends nothing. Returns the outputs that need `_update`.

        :param color: what `color` reads from now on, which for an effect is not its ``steady`` part
        :param with_white: whether the whole LED ends an effect on W too
        """
        darkened = self._end_effects(_ALL if with_white and outputs == self._colored else outputs)
        self._remember(outputs, steady)
        if outputs == self._colored:
            self._color = color
        self._standby = False
        return outputs | darkened

    def _end_effects(self, outputs: int) -> int:
        """Forget the effects on ``outputs``, and return the outputs that go dark with them."""
        darkened = self._engine.release(outputs) if self._engine else 0
        if darkened:
            self._remember(darkened, 0)
        return darkened

    def _remember(self, outputs: int, color: int) -> None:
        """Take ``color`` as the steady light of ``outputs``, without sending it."""
        levels = self._levels
        red, green, blue = self._places
        if outputs == self._colored:
            levels[red], levels[green], levels[blue] = (
                color >> 16,
                (color >> 8) & 0xFF,
                color & 0xFF,
            )
        else:
            for i in range(len(levels)):
                if (outputs >> i) & 1:
                    levels[i] = color
        if outputs & self._colored or self._color is None:
            self._color = (levels[red] << 16) | (levels[green] << 8) | levels[blue]

    def _configure(self, register: int, mask: int, bits: int) -> None:
        """Remember a setting, and send it if the chip is ours and awake."""
        self._settings[register] = self._settings[register] & ~mask | bits
        if self._update(0, check=True):
            # It is read first, because an effect may be using the other bits.
            self._write(register, self._read(register) & ~mask | bits)

    # Bringing the chip into line.

    def _update(self, outputs: int, check: bool = False) -> bool:
        """Send what we remember, after a change to ``outputs``. False if asleep, or not yet ours.

        :param check: look for a brown-out even if nothing is to be loaded
        """
        if self._standby or self._color is None:
            return False
        engine = self._engine
        if engine and (engine.pending or (engine.fading & outputs)):
            check = True  # loading part of a chip that has lost the rest would hide the loss
        if self._failed:
            self._stale |= self._lost()
            check = False
        if self._stale or (check and self._lost()):
            self._stale = True  # until every write has gone through
            if engine:
                engine.start_afresh()
            self._start()
            outputs = 0  # their steady levels have just been sent
        if engine and (engine.pending or engine.fading or engine.active):
            engine.update(outputs)
        elif outputs:
            self._show()
        self._stale = self._foreign = self._failed = False
        return True

    def _show(self) -> None:
        """Send the steady levels, at the present brightness but never rounded to dark."""
        packet, levels, fulls = self._packet, self._levels, self._fulls  # four would allocate
        for i in range(len(levels)):
            product = levels[i] * fulls[i] * self._gain
            packet[i + 1] = product and ((product + _WHOLE // 2) // _WHOLE or 1)
        self._send(packet)

    def _lost(self) -> bool:
        """Whether the chip has been back to its power-on state."""
        register, bits = self._ENABLE
        return self._address != self._BROADCAST and not self._read(register) & bits

    # The bus.

    def _read(self, register: int) -> int:
        buffer = bytearray((register,))
        failed, self._failed = self._failed, True  # it stays so if the transfer raises
        with self.i2c_device as device:
            device.write_then_readinto(buffer, buffer)
        self._failed = failed
        return buffer[0]

    def _write(self, register: int, *values: int, data: bytes = b"") -> None:
        """Write a few ``values``, and then ``data``, which takes no room on the stack."""
        self._send(bytearray((register | self._BURST_FLAG,) + values) + data)

    def _send(self, packet: bytearray) -> None:
        """Write a register number and the values from there up."""
        try:
            with self.i2c_device as device:
                if self._burst and len(packet) > 2:
                    device.write(packet)
                    return
                for i in range(1, len(packet)):
                    self._pair[0] = (packet[0] ^ self._BURST_FLAG) + i - 1
                    self._pair[1] = packet[i]
                    device.write(self._pair)
        except Exception:  # Blinka's USB bridges raise RuntimeError
            self._failed = True
            raise
