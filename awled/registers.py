"""Every field of the AW2026 (datasheet V1.3, "Detailed Register Description").

A name that the datasheet repeats has its register or pattern in front.
"""

from micropython import const

from ledcore._registers import Command, Field, Flags, Registers

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from awled.aw2026 import AW2026

_FOR_REGISTERS = const(1)  # which reader of STATUS this is


class AW2026Registers(Registers):
    _led: "AW2026"

    IDR = RSTIDR = Field(8, 0x00)
    CHIPEN = Field(1, 0x01)
    RESERVE = Field(1, 0x01, 1)
    PWM_F = Field(1, 0x01, 2)
    STATUS = Flags(8, 0x02)
    IMAX = Field(2, 0x03)
    SYNC = Field(1, 0x08, 3)
    PWMLOG = Field(2, 0x08)

    LCFG1_LEDMD = Field(1, 0x04)
    LCFG1_FADE_IN = Field(1, 0x04, 1)
    LCFG1_FADE_OUT = Field(1, 0x04, 2)
    LED1EN = Field(1, 0x07)
    RUN1 = Command(1, 0x09)
    STOP1 = Command(1, 0x09, 4)
    ILED1_1 = Field(8, 0x10)
    ILED1_2 = Field(8, 0x13)
    ILED1_3 = Field(8, 0x16)
    ILED1_4 = Field(8, 0x19)
    PWM1 = Field(8, 0x1C)

    LCFG2_LEDMD = Field(1, 0x05)
    LCFG2_FADE_IN = Field(1, 0x05, 1)
    LCFG2_FADE_OUT = Field(1, 0x05, 2)
    LED2EN = Field(1, 0x07, 1)
    RUN2 = Command(1, 0x09, 1)
    STOP2 = Command(1, 0x09, 5)
    ILED2_1 = Field(8, 0x11)
    ILED2_2 = Field(8, 0x14)
    ILED2_3 = Field(8, 0x17)
    ILED2_4 = Field(8, 0x1A)
    PWM2 = Field(8, 0x1D)

    LCFG3_LEDMD = Field(1, 0x06)
    LCFG3_FADE_IN = Field(1, 0x06, 1)
    LCFG3_FADE_OUT = Field(1, 0x06, 2)
    LED3EN = Field(1, 0x07, 2)
    RUN3 = Command(1, 0x09, 2)
    STOP3 = Command(1, 0x09, 6)
    ILED3_1 = Field(8, 0x12)
    ILED3_2 = Field(8, 0x15)
    ILED3_3 = Field(8, 0x18)
    ILED3_4 = Field(8, 0x1B)
    PWM3 = Field(8, 0x1E)

    PAT1_TRISE = Field(4, 0x30, 4)
    PAT1_TON = Field(4, 0x30)
    PAT1_TFALL = Field(4, 0x31, 4)
    PAT1_TOFF = Field(4, 0x31)
    PAT1_TSLOT = Field(3, 0x32, 4)
    PAT1_TDELAY = Field(4, 0x32)
    PAT1_PATCTR = Field(1, 0x33, 7)
    PAT1_PATSW = Field(1, 0x33, 6)
    PAT1_MPULSE = Field(2, 0x33, 4)
    PAT1_CE1 = Field(1, 0x33)
    PAT1_CE2 = Field(1, 0x33, 1)
    PAT1_CE3 = Field(1, 0x33, 2)
    PAT1_CE4 = Field(1, 0x33, 3)
    PAT1_REPTIM = Field(8, 0x34)

    PAT2_TRISE = Field(4, 0x35, 4)
    PAT2_TON = Field(4, 0x35)
    PAT2_TFALL = Field(4, 0x36, 4)
    PAT2_TOFF = Field(4, 0x36)
    PAT2_TSLOT = Field(3, 0x37, 4)
    PAT2_TDELAY = Field(4, 0x37)
    PAT2_PATCTR = Field(1, 0x38, 7)
    PAT2_PATSW = Field(1, 0x38, 6)
    PAT2_MPULSE = Field(2, 0x38, 4)
    PAT2_CE1 = Field(1, 0x38)
    PAT2_CE2 = Field(1, 0x38, 1)
    PAT2_CE3 = Field(1, 0x38, 2)
    PAT2_CE4 = Field(1, 0x38, 3)
    PAT2_REPTIM = Field(8, 0x39)

    PAT3_TRISE = Field(4, 0x3A, 4)
    PAT3_TON = Field(4, 0x3A)
    PAT3_TFALL = Field(4, 0x3B, 4)
    PAT3_TOFF = Field(4, 0x3B)
    PAT3_TSLOT = Field(3, 0x3C, 4)
    PAT3_TDELAY = Field(4, 0x3C)
    PAT3_PATCTR = Field(1, 0x3D, 7)
    PAT3_PATSW = Field(1, 0x3D, 6)
    PAT3_MPULSE = Field(2, 0x3D, 4)
    PAT3_CE1 = Field(1, 0x3D)
    PAT3_CE2 = Field(1, 0x3D, 1)
    PAT3_CE3 = Field(1, 0x3D, 2)
    PAT3_CE4 = Field(1, 0x3D, 3)
    PAT3_REPTIM = Field(8, 0x3E)

    def _take_flags(self) -> int:
        return self._led._poll(_FOR_REGISTERS, 0xFF)
