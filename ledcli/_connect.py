"""Opens the bus and the chip, real or simulated, and says what to do when that fails."""

import contextlib
import errno
import os
from collections.abc import Iterator
from typing import Any

from ledcli._errors import Mistake
from ledcli._options import Options
from ledcli._parts import PARTS, Part
from ledcore.driver import Driver
from ledsim import Bus

_ENABLE = "enable I2C (on a Raspberry Pi: sudo raspi-config)"


def chosen_part(options: Options) -> Part:
    if options.chip is None:
        raise Mistake(f"name the chip with --chip or I2CLED_CHIP: {', '.join(PARTS)}")
    part: Part = options.chip
    return part


def chosen_address(options: Options) -> int:
    return options.address or chosen_part(options).addresses[0]


def is_broadcast(options: Options) -> bool:
    return chosen_address(options) == chosen_part(options).driver._BROADCAST


def simulated_bus(options: Options) -> Bus:
    bus = Bus()
    bus.attach(chosen_part(options).name, None if is_broadcast(options) else options.address)
    return bus


def bus_number(options: Options) -> int | None:
    """The N of the /dev/i2c-N that the options mean, or None if the bus is of another kind."""
    number: int | None = options.bus
    if number is None:
        import board
        import microcontroller.pin

        pins = getattr(board, "SCL", None), getattr(board, "SDA", None)
        ports = getattr(microcontroller.pin, "i2cPorts", ())
        number = next((port for port, *port_pins in ports if tuple(port_pins) == pins), None)
    return number


def open_bus(options: Options) -> Any:
    if options.simulate:
        return simulated_bus(options)
    try:
        if options.bus is None:
            import board

            return board.I2C()
        from adafruit_extended_bus import ExtendedI2C

        return ExtendedI2C(options.bus, frequency=None)  # Linux sets the speed
    except PermissionError as error:
        advice = "join the i2c group (sudo usermod -aG i2c $USER) and log in again"
        raise Mistake(f"no permission to open {error.filename}; {advice}") from None
    except Exception as error:  # Blinka raises all kinds, depending on the computer
        if options.bus is None:
            found = f"no default I2C bus was found (Blinka says: {_first_line(error)})"
            raise Mistake(f"{found}; {_ENABLE}, give --bus N, or try --simulate") from None
        if os.path.exists(f"/dev/i2c-{options.bus}"):
            raise Mistake(f"cannot open /dev/i2c-{options.bus}: {_first_line(error)}") from None
        advice = f"{_ENABLE}, or choose a --bus from ls /dev/i2c-*"
        raise Mistake(f"there is no /dev/i2c-{options.bus}; {advice}") from None


@contextlib.contextmanager
def on_its_board(i2c: Any, options: Options) -> Iterator[None]:
    """For a simulated bus, give the block its clock and its pins in place of Blinka's."""
    with i2c.board() if options.simulate else contextlib.nullcontext():
        yield


def _first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0] or type(error).__name__


def transfer(i2c: Any, address: int, written: bytes, count: int = 0) -> bytes:
    """Write, then read `count` bytes."""
    read = bytearray(count)
    while not i2c.try_lock():
        pass
    try:
        if not count:
            i2c.writeto(address, written)
        elif written:
            i2c.writeto_then_readfrom(address, written, read)
        else:
            i2c.readfrom_into(address, read)
    finally:
        i2c.unlock()
    return bytes(read)


def answers(i2c: Any, address: int) -> bool:
    """Probe as BusDevice does, which would pass off a kernel driver's address as an empty one."""
    for count in (0, 1):  # some adapters cannot send an empty write
        try:
            transfer(i2c, address, b"", count)
        except OSError as error:
            if error.errno == errno.EBUSY:
                raise Mistake(
                    f"a kernel driver holds 0x{address:02X} (UU in i2cdetect); "
                    "unbind it or remove its overlay, or use /sys/class/leds"
                ) from None
        else:
            return True
    return False


def open_led(i2c: Any, options: Options) -> Driver:
    """A driver that has not touched the light yet."""
    part, address = chosen_part(options), chosen_address(options)
    if not (is_broadcast(options) or answers(i2c, address)):
        advice = "check its power, wiring and pull-ups, or run i2cled scan"
        if part.vendor == "lpled":
            advice += "; after shutdown() it needs waking or a power cycle"
        raise Mistake(f"no {part} answers at 0x{address:02X}; {advice}")
    try:
        led = part.driver(
            i2c,
            address,
            order=options.order,
            max_current=options.max_current,
            reset=False,
            burst=not options.no_burst,
        )
    except RuntimeError as error:
        raise Mistake(f"0x{address:02X} is no {part} ({error}); run i2cled scan") from None
    led.brightness = options.brightness
    return led
