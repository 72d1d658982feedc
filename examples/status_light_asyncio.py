"""A status light that several tasks share. One task keeps it going."""

import asyncio

import board

from bctled.bct3253 import BCT3253
from ledcore import effects
from ledcore.indicator import Indicator

light = Indicator(BCT3253(board.I2C(), max_current=5), on_error=print)  # more could overheat it


async def keep_going() -> None:
    while True:
        # Another task may change the light at any moment, so this never sleeps for long.
        await asyncio.sleep(min(light.update() or 1, 0.05))


async def network() -> None:
    light.show("wifi", effects.breathe(0x0000FF))
    await asyncio.sleep(3)
    light.show("wifi", 0x00FF00)


async def messages() -> None:
    while True:
        await asyncio.sleep(5)
        light.notify(effects.blink(0xFFFFFF, on_time=0.25, off_time=0.25), n=3)


async def main() -> None:
    await asyncio.gather(keep_going(), network(), messages())


asyncio.run(main())
