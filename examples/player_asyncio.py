"""Morse code from the host, beside another task."""

import asyncio

import board

from bctled.bct3253 import BCT3253
from ledcore.effects import morse
from ledcore.player import Player

player = Player(BCT3253(board.I2C(), max_current=5))  # more could overheat this chip


async def signal() -> None:
    player.play(morse("SOS", 0xFFFFFF), n=1)
    while (seconds := player.update()) is not None:
        await asyncio.sleep(seconds)


async def count() -> None:
    for second in range(7):
        print(second)
        await asyncio.sleep(1)


async def main() -> None:
    await asyncio.gather(signal(), count())


asyncio.run(main())
