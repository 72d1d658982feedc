"""Each datasheet's register map."""

import re


def wd_map(imax_bits):
    table = {0x00: "RSTR:8", 0x02: "ISR:8", 0x30: "LE2 LE1 LE0", 0x77: "ASEL DA:7"}
    table[0x01] = "LIE2 LIE1 LIE0 -:4 CHIPEN"
    for i in range(3):
        cfg, led = f"LCFG{i}_", f"LED{i}_"
        table[0x31 + i] = f"{cfg}FO {cfg}FI {cfg}MD -:{4 - imax_bits} {cfg}IMAX:{imax_bits}"
        table[0x34 + i] = f"PWM{i}:8"
        table[0x37 + 3 * i] = f"{led}T1:3 - {led}T2:3"
        table[0x38 + 3 * i] = f"{led}T3:3 - {led}T4:3"
        table[0x39 + 3 * i] = f"{led}T0:4 {led}REPEAT:4"
    if imax_bits == 3:
        table[0x01] = "LIE2 LIE1 LIE0 UVLO_IE OTP_IE -:2 CHIPEN"
        table |= {0x03: "OTP_EN UVLO_EN CHRG_EN PWM_HF LOG_EN", 0x4A: "SYN_EN -:2"}
    return table


def bct_map():
    table = {0x00: "SRESET", 0x01: "LED3MD LED2MD LED1MD - LED3ON LED2ON LED1ON"}
    table[0x02] = "IMAX:2 IOEN CLKDIR EXTPWM DLYSEL3 DLYSEL2 DLYSEL1"
    for k, counters in ((1, 0x09), (2, 0x0D), (3, 0x11)):
        table |= {0x02 + k: f"LED{k}CC:8", 0x05 + k: f"SLP{k}TT2:4 SLP{k}TT1:4"}
        table[counters] = f"DUTYMAX{k}:4 DUTYMID{k}:4"
        table[counters + 1] = f"DELAY{k}:4 DUTYMIN{k}:4"
        table[counters + 2] = f"SLP{k}DT2:4 SLP{k}DT1:4"
        table[counters + 3] = f"SLP{k}DT4:4 SLP{k}DT3:4"
    return table


def aw_map():
    table = {0x00: "RSTIDR:8", 0x01: "PWM_F RESERVE CHIPEN", 0x02: "STATUS:8", 0x03: "IMAX:2"}
    table |= {0x07: "LED3EN LED2EN LED1EN", 0x08: "SYNC - PWMLOG:2"}
    table[0x09] = "STOP3 STOP2 STOP1 - RUN3 RUN2 RUN1"
    timers = ("@TRISE:4 @TON:4", "@TFALL:4 @TOFF:4", "@TSLOT:3 @TDELAY:4")
    timers += ("@PATCTR @PATSW @MPULSE:2 @CE4 @CE3 @CE2 @CE1", "@REPTIM:8")
    for k, first in ((1, 0x30), (2, 0x35), (3, 0x3A)):
        table[0x03 + k] = "@FADE_OUT @FADE_IN @LEDMD".replace("@", f"LCFG{k}_")
        table |= {0x0C + 3 * y + k: f"ILED{k}_{y}:8" for y in (1, 2, 3, 4)}
        table[0x1B + k] = f"PWM{k}:8"
        table |= {first + i: row.replace("@", f"PAT{k}_") for i, row in enumerate(timers)}
    return table


def lp_map(name):
    table = {0x00: "INSTABLINK_DIS CHIP_EN", 0x01: "MAX_CURRENT", 0x13: "TSD_CLR POR_CLR"}

    def each(field):
        return " ".join(field.replace("@", digit) for digit in "3210")

    table |= {0x02: each("OUT@_EN"), 0x03: "LED_FADE_TIME:4 " + each("OUT@_FADE_EN")}
    table[0x04] = each("OUT@_EXP_EN") + " " + each("OUT@_AUTO_EN")
    table |= {0x05: each("OUT@_ENGINE_CH:2"), 0x0C: each("ENGINE@_REPT:2")}
    table[0x0A] = each("E1O@_EN") + " " + each("E0O@_EN")
    table[0x0B] = each("E3O@_EN") + " " + each("E2O@_EN")
    table |= {0x0D: "SHUTDOWN:8", 0x0E: "RESET:8", 0x0F: "UPDATE:8", 0x10: "START:8"}
    table |= {0x11: "STOP:8", 0x12: "PAUSE_CONTINUE"}
    table[0x40] = each("OUT@_ENGINE_BUSY") + " ENGINE_BUSY TSD POR"
    pattern = ["@PAUSE_T0:4 @PAUSE_T1:4", "@PT:4", *(f"@PWM{i}:8" for i in range(5))]
    pattern += ["@SLOPER_T1:4 @SLOPER_T0:4", "@SLOPER_T3:4 @SLOPER_T2:4"]
    for k, first in enumerate((0x1C, 0x25, 0x2E, 0x37)):
        table |= {0x06 + k: each(f"ENGINE{k}_ORDER@:2"), 0x14 + k: f"OUT{k}_DC:8"}
        table[0x18 + k] = f"OUT{k}_MANUAL_PWM:8"
        table |= {first + i: row.replace("@", f"PATTERN{k}_") for i, row in enumerate(pattern)}
    engines = r"AUTO|ENGINE|E\dO|PATTERN|START|STOP|PAUSE"
    lacks = {"lp5814": "INSTA", "lp5815": "OUT3", "lp5816": "INSTA|" + engines}
    lacks["lp5817"] = "INSTA|OUT3|" + engines
    return {r: re.sub(rf"\w*({lacks[name]})\w*", "-", row) for r, row in table.items()}


def datasheet(name):
    """Each field's (register, mask)."""
    maps = {"wd3151": wd_map(2), "wd3153": wd_map(3), "bct3253": bct_map(), "aw2026": aw_map()}
    fields = {}
    for register, row in (maps.get(name) or lp_map(name)).items():
        lowest = 0
        for field in reversed(row.split()):
            field, _, bits = field.partition(":")
            fields[field] = (register, (1 << int(bits or 1)) - 1 << lowest)
            lowest += int(bits or 1)
    fields.pop("-", None)
    return fields
