"""A status light: a green heartbeat when all is well, and red flashes that count an error code."""

import time

import board

from awled.aw2026 import AW2026
from ledcore.effects import flashes, heartbeat
from ledcore.player import Player

player = Player(AW2026(board.I2C()))


def show(error: int) -> None:
    if error:
        player.play(flashes(0xFF0000, error), n=2)
        player.wait()
    player.play(heartbeat(0x00FF00))


for code in (0, 3, 6):  # the AW2026 holds four flashes, so the host draws the last
    show(code)
    time.sleep(3)
