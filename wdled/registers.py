"""Every field of the WD3151 and of the WD3153 (datasheet Rev. 1.2, "Register Description").

A name that the datasheet repeats for each output has that output or its register in front.
"""

from micropython import const

from ledcore._registers import Field, Flags, Registers

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from wdled._wd315x import WD315x


class WD3151Registers(Registers):
    RST = RSTR = Field(8, 0x00)
    CHIPEN = ENABLE = Field(1, 0x01)
    ISR = Flags(8, 0x02)

    LIE0 = Field(1, 0x01, 5)
    LE0 = Field(1, 0x30)
    LCFG0_FO = Field(1, 0x31, 6)
    LCFG0_FI = Field(1, 0x31, 5)
    LCFG0_MD = Field(1, 0x31, 4)
    LCFG0_IMAX = Field(2, 0x31)
    PWM0 = Field(8, 0x34)
    LED0_T1 = Field(3, 0x37, 4)
    LED0_T2 = Field(3, 0x37)
    LED0_T3 = Field(3, 0x38, 4)
    LED0_T4 = Field(3, 0x38)
    LED0_T0 = Field(4, 0x39, 4)
    LED0_REPEAT = Field(4, 0x39)

    LIE1 = Field(1, 0x01, 6)
    LE1 = Field(1, 0x30, 1)
    LCFG1_FO = Field(1, 0x32, 6)
    LCFG1_FI = Field(1, 0x32, 5)
    LCFG1_MD = Field(1, 0x32, 4)
    LCFG1_IMAX = Field(2, 0x32)
    PWM1 = Field(8, 0x35)
    LED1_T1 = Field(3, 0x3A, 4)
    LED1_T2 = Field(3, 0x3A)
    LED1_T3 = Field(3, 0x3B, 4)
    LED1_T4 = Field(3, 0x3B)
    LED1_T0 = Field(4, 0x3C, 4)
    LED1_REPEAT = Field(4, 0x3C)

    LIE2 = Field(1, 0x01, 7)
    LE2 = Field(1, 0x30, 2)
    LCFG2_FO = Field(1, 0x33, 6)
    LCFG2_FI = Field(1, 0x33, 5)
    LCFG2_MD = Field(1, 0x33, 4)
    LCFG2_IMAX = Field(2, 0x33)
    PWM2 = Field(8, 0x36)
    LED2_T1 = Field(3, 0x3D, 4)
    LED2_T2 = Field(3, 0x3D)
    LED2_T3 = Field(3, 0x3E, 4)
    LED2_T4 = Field(3, 0x3E)
    LED2_T0 = Field(4, 0x3F, 4)
    LED2_REPEAT = Field(4, 0x3F)

    ASEL = Field(1, 0x77, 7)
    DA = Field(7, 0x77)


class WD3153Registers(WD3151Registers):
    UVLO_IE = Field(1, 0x01, 4)
    OTP_IE = Field(1, 0x01, 3)
    OTP_EN = Field(1, 0x03, 4)
    UVLO_EN = Field(1, 0x03, 3)
    CHRG_EN = Field(1, 0x03, 2)
    PWM_HF = Field(1, 0x03, 1)
    LOG_EN = Field(1, 0x03)
    LCFG0_IMAX = Field(3, 0x31)
    LCFG1_IMAX = Field(3, 0x32)
    LCFG2_IMAX = Field(3, 0x33)
    SYN_EN = Field(1, 0x4A, 2)


def of(led: "WD315x") -> WD3151Registers:
    return WD3153Registers(led) if led._EXTRAS else WD3151Registers(led)
