"""Every field of the LP581x (LP5815 datasheet Revision A, 7.6).

Registers 0x01 to 0x05 act only after ``UPDATE = 0x55``.
"""

from micropython import const

from ledcore._registers import Command, Field, ReadOnly, Registers

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from lpled._lp581x import LP581x


class LP5817Registers(Registers):
    CHIP_EN = Field(1, 0x00)
    MAX_CURRENT = Field(1, 0x01)
    LED_FADE_TIME = OUT_FADE_TIME = Field(4, 0x03, 4)
    SHUTDOWN = Command(8, 0x0D)
    RESET = Command(8, 0x0E)
    UPDATE = Command(8, 0x0F)
    POR_CLR = Command(1, 0x13)
    TSD_CLR = Command(1, 0x13, 1)
    POR = ReadOnly(1, 0x40)
    TSD = ReadOnly(1, 0x40, 1)

    OUT0_EN = Field(1, 0x02)
    OUT0_FADE_EN = Field(1, 0x03)
    OUT0_EXP_EN = Field(1, 0x04, 4)
    OUT0_DC = Field(8, 0x14)
    OUT0_MANUAL_PWM = Field(8, 0x18)

    OUT1_EN = Field(1, 0x02, 1)
    OUT1_FADE_EN = Field(1, 0x03, 1)
    OUT1_EXP_EN = Field(1, 0x04, 5)
    OUT1_DC = Field(8, 0x15)
    OUT1_MANUAL_PWM = Field(8, 0x19)

    OUT2_EN = Field(1, 0x02, 2)
    OUT2_FADE_EN = Field(1, 0x03, 2)
    OUT2_EXP_EN = Field(1, 0x04, 6)
    OUT2_DC = Field(8, 0x16)
    OUT2_MANUAL_PWM = Field(8, 0x1A)


class LP5816Registers(LP5817Registers):
    OUT3_EN = Field(1, 0x02, 3)
    OUT3_FADE_EN = Field(1, 0x03, 3)
    OUT3_EXP_EN = Field(1, 0x04, 7)
    OUT3_DC = Field(8, 0x17)
    OUT3_MANUAL_PWM = Field(8, 0x1B)


class _EngineRegisters(LP5817Registers):
    START = Command(8, 0x10)
    STOP = Command(8, 0x11)
    PAUSE_CONTINUE = Field(1, 0x12)
    ENGINE_BUSY = ReadOnly(1, 0x40, 2)

    OUT0_AUTO_EN = Field(1, 0x04)
    OUT0_ENGINE_CH = Field(2, 0x05)
    OUT0_ENGINE_BUSY = ReadOnly(1, 0x40, 3)
    OUT1_AUTO_EN = Field(1, 0x04, 1)
    OUT1_ENGINE_CH = Field(2, 0x05, 2)
    OUT1_ENGINE_BUSY = ReadOnly(1, 0x40, 4)
    OUT2_AUTO_EN = Field(1, 0x04, 2)
    OUT2_ENGINE_CH = Field(2, 0x05, 4)
    OUT2_ENGINE_BUSY = ReadOnly(1, 0x40, 5)

    ENGINE0_ORDER0 = Field(2, 0x06)
    ENGINE0_ORDER1 = Field(2, 0x06, 2)
    ENGINE0_ORDER2 = Field(2, 0x06, 4)
    ENGINE0_ORDER3 = Field(2, 0x06, 6)
    E0O0_EN = Field(1, 0x0A)
    E0O1_EN = Field(1, 0x0A, 1)
    E0O2_EN = Field(1, 0x0A, 2)
    E0O3_EN = Field(1, 0x0A, 3)
    ENGINE0_REPT = Field(2, 0x0C)

    ENGINE1_ORDER0 = Field(2, 0x07)
    ENGINE1_ORDER1 = Field(2, 0x07, 2)
    ENGINE1_ORDER2 = Field(2, 0x07, 4)
    ENGINE1_ORDER3 = Field(2, 0x07, 6)
    E1O0_EN = Field(1, 0x0A, 4)
    E1O1_EN = Field(1, 0x0A, 5)
    E1O2_EN = Field(1, 0x0A, 6)
    E1O3_EN = Field(1, 0x0A, 7)
    ENGINE1_REPT = Field(2, 0x0C, 2)

    ENGINE2_ORDER0 = Field(2, 0x08)
    ENGINE2_ORDER1 = Field(2, 0x08, 2)
    ENGINE2_ORDER2 = Field(2, 0x08, 4)
    ENGINE2_ORDER3 = Field(2, 0x08, 6)
    E2O0_EN = Field(1, 0x0B)
    E2O1_EN = Field(1, 0x0B, 1)
    E2O2_EN = Field(1, 0x0B, 2)
    E2O3_EN = Field(1, 0x0B, 3)
    ENGINE2_REPT = Field(2, 0x0C, 4)

    ENGINE3_ORDER0 = Field(2, 0x09)
    ENGINE3_ORDER1 = Field(2, 0x09, 2)
    ENGINE3_ORDER2 = Field(2, 0x09, 4)
    ENGINE3_ORDER3 = Field(2, 0x09, 6)
    E3O0_EN = Field(1, 0x0B, 4)
    E3O1_EN = Field(1, 0x0B, 5)
    E3O2_EN = Field(1, 0x0B, 6)
    E3O3_EN = Field(1, 0x0B, 7)
    ENGINE3_REPT = Field(2, 0x0C, 6)

    PATTERN0_PAUSE_T0 = Field(4, 0x1C, 4)
    PATTERN0_PAUSE_T1 = Field(4, 0x1C)
    PATTERN0_PT = Field(4, 0x1D)
    PATTERN0_PWM0 = Field(8, 0x1E)
    PATTERN0_PWM1 = Field(8, 0x1F)
    PATTERN0_PWM2 = Field(8, 0x20)
    PATTERN0_PWM3 = Field(8, 0x21)
    PATTERN0_PWM4 = Field(8, 0x22)
    PATTERN0_SLOPER_T0 = Field(4, 0x23)
    PATTERN0_SLOPER_T1 = Field(4, 0x23, 4)
    PATTERN0_SLOPER_T2 = Field(4, 0x24)
    PATTERN0_SLOPER_T3 = Field(4, 0x24, 4)

    PATTERN1_PAUSE_T0 = Field(4, 0x25, 4)
    PATTERN1_PAUSE_T1 = Field(4, 0x25)
    PATTERN1_PT = Field(4, 0x26)
    PATTERN1_PWM0 = Field(8, 0x27)
    PATTERN1_PWM1 = Field(8, 0x28)
    PATTERN1_PWM2 = Field(8, 0x29)
    PATTERN1_PWM3 = Field(8, 0x2A)
    PATTERN1_PWM4 = Field(8, 0x2B)
    PATTERN1_SLOPER_T0 = Field(4, 0x2C)
    PATTERN1_SLOPER_T1 = Field(4, 0x2C, 4)
    PATTERN1_SLOPER_T2 = Field(4, 0x2D)
    PATTERN1_SLOPER_T3 = Field(4, 0x2D, 4)

    PATTERN2_PAUSE_T0 = Field(4, 0x2E, 4)
    PATTERN2_PAUSE_T1 = Field(4, 0x2E)
    PATTERN2_PT = Field(4, 0x2F)
    PATTERN2_PWM0 = Field(8, 0x30)
    PATTERN2_PWM1 = Field(8, 0x31)
    PATTERN2_PWM2 = Field(8, 0x32)
    PATTERN2_PWM3 = Field(8, 0x33)
    PATTERN2_PWM4 = Field(8, 0x34)
    PATTERN2_SLOPER_T0 = Field(4, 0x35)
    PATTERN2_SLOPER_T1 = Field(4, 0x35, 4)
    PATTERN2_SLOPER_T2 = Field(4, 0x36)
    PATTERN2_SLOPER_T3 = Field(4, 0x36, 4)

    PATTERN3_PAUSE_T0 = Field(4, 0x37, 4)
    PATTERN3_PAUSE_T1 = Field(4, 0x37)
    PATTERN3_PT = Field(4, 0x38)
    PATTERN3_PWM0 = Field(8, 0x39)
    PATTERN3_PWM1 = Field(8, 0x3A)
    PATTERN3_PWM2 = Field(8, 0x3B)
    PATTERN3_PWM3 = Field(8, 0x3C)
    PATTERN3_PWM4 = Field(8, 0x3D)
    PATTERN3_SLOPER_T0 = Field(4, 0x3E)
    PATTERN3_SLOPER_T1 = Field(4, 0x3E, 4)
    PATTERN3_SLOPER_T2 = Field(4, 0x3F)
    PATTERN3_SLOPER_T3 = Field(4, 0x3F, 4)


class LP5815Registers(_EngineRegisters):
    INSTABLINK_DIS = Field(1, 0x00, 1)


class LP5814Registers(_EngineRegisters, LP5816Registers):
    OUT3_AUTO_EN = Field(1, 0x04, 3)
    OUT3_ENGINE_CH = Field(2, 0x05, 6)
    OUT3_ENGINE_BUSY = ReadOnly(1, 0x40, 6)


def of(led: "LP581x") -> LP5817Registers:
    if len(led._levels) == 4:
        return LP5814Registers(led) if led._ENGINES else LP5816Registers(led)
    return LP5815Registers(led) if led._ENGINES else LP5817Registers(led)
