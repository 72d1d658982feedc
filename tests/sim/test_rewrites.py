"""The models skip work for a write that changes no register, but it keeps its other effects."""

from support.raw_chip import Rig, near


def test_a_rewrite_takes_up_a_changed_ramp_rule():
    rig = Rig("wd3151", "01=01 31=11 34=33 37=35 30=01")
    rig.chip.peak_scales_ramps = False
    rig.write("34=33")
    assert rig.light(0.52) == near([0.5])


def test_a_rewrite_warns_again_after_the_warnings_were_cleared():
    rig = Rig("bct3253", "03=10 06=00 01=11")
    rig.chip.warnings.clear()
    rig.write("03=10")
    assert rig.warned("LED1SLP")


def test_a_new_current_shows_within_the_same_instant():
    rig = Rig("lp5817", "00=01 02=01 0F=55 18=FF 14=0A")
    assert rig.chip.peak_currents == (1, 0, 0)
    rig.write("14=14")
    assert rig.chip.peak_currents == (2, 0, 0)
