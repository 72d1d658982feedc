"""Register sequences that datasheets and other drivers send, and the light they should give.

The expected light is derived from those sources, not measured.
"""

from support.raw_chip import Rig, curve, near


def test_linux_aw2013_blink_has_edges_that_lengthen_its_period():
    rig = Rig("wd3151", "00=55 01=01 31=01 34=FF 30=01 37=02 38=03")
    assert rig.chip.currents == (5, 0, 0)
    rig.write("31=11")
    for start in (0, 1.82, 182):
        times = [start + time for time in (0, 0.065, 0.13, 0.65, 0.715, 0.78, 1.81)]
        assert rig.light(*times) == near([0, 2.5, 5, 5, 2.5, 0, 0])
    assert rig.at(184.2) == (5, 0, 0)
    assert rig.chip.warnings == []


def test_mediatek_aw2013_breathes_three_times():
    rig = Rig("wd3151", "01=01 31=71 34=FF 37=34 38=35 39=03 30=01")
    for start in (0, 8.32, 16.64):
        times = [start + time for time in (0.52, 1.04, 3.12, 3.64, 4.16, 8.3)]
        assert rig.light(*times) == near([2.5, 5, 5, 2.5, 0, 0])
    assert [rig.at(time) for time in (24.96, 27, 35)] == [(0, 0, 0)] * 3
    assert rig.chip.warnings == []


def test_arduino_wd3153_lights_all_three():
    rig = Rig("wd3153", "00=55 01=01 03=15 03=17 30=01 30=03 30=07 31=03 32=03 33=03")
    rig.write("34=FF 35=FF 36=FF")
    rig.chip.chrg = True
    assert rig.at(10) == (15, 15, 15)
    assert rig.chip.pwm_frequency == 500
    rig.write("34=80")
    assert rig.chip.currents[0] < 15 / 4
    rig.chip.temperature = 140
    assert rig.chip.currents == (0, 0, 0)
    assert rig.chip.warnings == []


def test_bct3253_datasheet_slope_example():
    rig = Rig("bct3253", "02=40 03=10 06=48 09=F7 0A=22 0B=18 0C=42 01=11")
    assert rig.at(0.999) == (0, 0, 0)
    duties = {0: 16, 1.503: 62, 1.504: 63, 1.76: 127, 4: 127, 4.512: 63, 5.264: 16, 5.999: 16}
    for start in (1, 7, 601):
        light = rig.light(*(start + time for time in duties))
        assert light == near([1.6 * duty / 128 for duty in duties.values()])
    assert rig.chip.peak_currents == (1.6, 0, 0)
    assert rig.chip.warnings == []


def test_tinno_bct3253_blinks_red():
    rig = Rig("bct3253", "00=01 07=62 0F=00 10=00 04=32 01=22")
    on = 5 * 127 / 128
    for start in (0, 4):
        assert 0 < rig.at(start + 0.0067)[1] < on
        assert rig.at(start + 0.0068) == near((0, on, 0))
        assert rig.at(start + 1) == near((0, on, 0))
        assert 0 < rig.at(start + 1.0067)[1] < on
        assert rig.light(start + 1.0068, start + 3.999, output=1) == [0, 0]
    assert rig.chip.warnings == []


def test_linux_an30259a_blinks_from_an_unknown_phase():
    rig = Rig("bct3253", "01=00 03=00 09=FF 01=01 03=FF")
    assert rig.chip.currents == (25.5, 0, 0)
    rig.write("0A=00 0B=00 0C=00 06=31 01=11")
    on = 25.5 * 127 / 128
    assert rig.light(0.007, 0.5, 0.507, 1.999, 2.007, 2.5) == near([on, on, 0, 0, on, on])
    assert rig.warned("LEDON", "LED1MD")


def test_awinic_aw2026_blink():
    rig = Rig("aw2026", "00=55")
    rig.bus.advance(0.005)
    rig.write("01=01 04=01 03=01 10=FF 1C=FF 30=62 31=64 07=01 09=01")
    half = 6.375 * curve(0.5)
    for start in (0.005, 2.855, 285.005):
        times = [start + time for time in (0.52, 1.04, 1.3, 1.82, 2.34, 2.84)]
        assert rig.light(*times) == near([half, 6.375, 6.375, half, 0, 0])
    assert rig.at(289)[1:] == (0, 0)
    assert rig.chip.warnings == []


def test_multicolour_aw2015_breathes_in_step_whether_or_not_standby_keeps_writes():
    for keeps in (False, True):
        rig = Rig("aw2015")
        rig.chip.keeps_standby_writes = keeps
        rig.write(
            "00=55 07=00 08=00 01=02 01=03 07=00 03=02 04=01 10=FF 1C=FF 30=64 31=68 32=00 33=00 "
            "05=01 11=80 1D=FF 35=64 36=68 37=00 38=00 06=01 12=00 1E=FF 3A=64 3B=68 3C=00 3D=00 "
            "08=08 07=03 09=01"
        )
        duties = {0.52: curve(0.5), 1.04: 1, 1.55: 1, 2.07: curve(0.5), 2.59: 0, 4.68: 0}
        for start in (0, 4.69, 469):
            for time, duty in duties.items():
                assert rig.at(start + time) == near((12.75 * duty, 6.4 * duty, 0))
        assert rig.chip.warnings == []


def test_lp5815_datasheet_programming_example():
    rig = Rig(
        "lp5815",
        "00=03 01=01 14=FF 15=CC 16=CC 02=07 04=46 05=10 0F=55 18=80 06=00 07=01 0A=11 1C=00 "
        "1D=0F 1E=FF 1F=FF 20=00 21=00 22=00 23=02 24=02 25=00 26=0F 27=00 28=FF 29=FF 2A=00 "
        "2B=00 2C=4B 2D=4B 10=FF",
    )
    for start in (0, 2.4, 240):
        assert rig.at(start) == near((25.6, 40.8, 0))
        assert rig.at(start + 0.5) == near((25.6, 0, 40.8 * curve(0.5)))
        assert rig.at(start + 1) == near((25.6, 40.8, 40.8))
        assert rig.at(start + 1.199) == near((25.6, 0, 40.8))
        assert rig.at(start + 1.7) == near((25.6, 0, 40.8 * curve(0.5)))
        assert rig.at(start + 2.299) == near((25.6, 40.8, 0))
    assert rig.chip.peak_currents == (51, 40.8, 0)
    assert rig.chip.warnings == []


def test_lp5815_fault_code_pauses_outside_its_three_flashes():
    rig = Rig(
        "lp5815",
        "14=05 15=04 16=06 11=AA 14=05 15=04 16=06 00=03 01=00 02=04 03=00 04=77 05=24 06=00 "
        "07=00 08=02 09=00 0A=00 0B=01 0C=30 1C=00 1D=00 1E=00 1F=00 20=00 21=00 22=00 23=00 "
        "24=00 25=00 26=00 27=00 28=00 29=00 2A=00 2B=00 2C=00 2D=00 2E=0C 2F=03 30=BF 31=BF "
        "32=00 33=00 34=00 35=04 36=04 37=00 38=00 39=00 3A=00 3B=00 3C=00 3D=00 3E=00 3F=00 "
        "0F=55 10=FF",
    )
    for tenth in range(100):
        lit = tenth % 32 in (0, 1, 4, 5, 8, 9)
        assert rig.at(tenth / 10) == near((0, 0, 0.6 * curve(191 / 255) * lit))
    assert rig.chip.warnings == []


def test_lp5814_keeps_currents_written_in_standby():
    rig = Rig("lp5814", "0E=CC 01=01 16=19 15=0F 14=0F 17=64 1A=00 19=00 18=00 1B=00 00=01")
    rig.write(
        "1B=FF 02=08 0F=55 1C=00 1D=0F 1E=AF 1F=AF 20=00 21=00 22=00 23=02 24=02 02=0C 04=04 "
        "0A=01 0F=55 10=FF"
    )
    for start in (0, 0.2, 100):
        assert rig.at(start + 0.099) == near((0, 0, 5 * 175 / 255, 20))
        assert rig.at(start + 0.1) == (0, 0, 0, 20)
    assert rig.chip.warnings == []


def test_linux_lp5816_steady_intensities():
    rig = Rig("lp5816", "0E=CC 00=01 01=01 02=0F 14=FF 15=CC 16=CC 17=CC 0F=55")
    rig.write("18=FF 19=00 1A=00 1B=80")
    assert rig.chip.currents == near((51, 0, 0, 40.8 * 128 / 255))
    assert rig.chip.warnings == []
