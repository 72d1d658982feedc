"""Every field of the BCT3253 (datasheet 7, "Register Map")."""

from bctled.bct3253 import _LEDxON
from ledcore._registers import Command, Field, Registers, reuse


class _Registers(Registers):
    SRESET = Command(1, 0x00)
    LEDxON = reuse(_LEDxON)  # all three at once, which starts them in step
    IMAX = Field(2, 0x02, 6)
    IOEN = Field(1, 0x02, 5)
    CLKDIR = Field(1, 0x02, 4)
    EXTPWM = Field(1, 0x02, 3)

    LED1ON = Field(1, 0x01)
    LED1MD = Field(1, 0x01, 4)
    DLYSEL1 = Field(1, 0x02)
    LED1CC = Field(8, 0x03)
    SLP1TT1 = Field(4, 0x06)
    SLP1TT2 = Field(4, 0x06, 4)
    DUTYMAX1 = Field(4, 0x09, 4)
    DUTYMID1 = Field(4, 0x09)
    DELAY1 = Field(4, 0x0A, 4)
    DUTYMIN1 = Field(4, 0x0A)
    SLP1DT1 = Field(4, 0x0B)
    SLP1DT2 = Field(4, 0x0B, 4)
    SLP1DT3 = Field(4, 0x0C)
    SLP1DT4 = Field(4, 0x0C, 4)

    LED2ON = Field(1, 0x01, 1)
    LED2MD = Field(1, 0x01, 5)
    DLYSEL2 = Field(1, 0x02, 1)
    LED2CC = Field(8, 0x04)
    SLP2TT1 = Field(4, 0x07)
    SLP2TT2 = Field(4, 0x07, 4)
    DUTYMAX2 = Field(4, 0x0D, 4)
    DUTYMID2 = Field(4, 0x0D)
    DELAY2 = Field(4, 0x0E, 4)
    DUTYMIN2 = Field(4, 0x0E)
    SLP2DT1 = Field(4, 0x0F)
    SLP2DT2 = Field(4, 0x0F, 4)
    SLP2DT3 = Field(4, 0x10)
    SLP2DT4 = Field(4, 0x10, 4)

    LED3ON = Field(1, 0x01, 2)
    LED3MD = Field(1, 0x01, 6)
    DLYSEL3 = Field(1, 0x02, 2)
    LED3CC = Field(8, 0x05)
    SLP3TT1 = Field(4, 0x08)
    SLP3TT2 = Field(4, 0x08, 4)
    DUTYMAX3 = Field(4, 0x11, 4)
    DUTYMID3 = Field(4, 0x11)
    DELAY3 = Field(4, 0x12, 4)
    DUTYMIN3 = Field(4, 0x12)
    SLP3DT1 = Field(4, 0x13)
    SLP3DT2 = Field(4, 0x13, 4)
    SLP3DT3 = Field(4, 0x14)
    SLP3DT4 = Field(4, 0x14, 4)


attach = _Registers
