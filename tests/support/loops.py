"""Checks that a loop runs on a chip as `play` says."""

import pytest

from support.contract import fits, period


def assert_runs(rig, steps, n=None, **options):
    rig.bus.log.clear()
    got = rig.led.play(steps, n=n)
    assert len(rig.bus.log) <= 16
    for asked, actual in zip(steps, got, strict=True):
        assert asked[0] == actual[0] or rig.part.mixes_from_currents
        assert fits(asked[1], actual[1])
        assert fits(asked[2], actual[2])
    assert period(got) == pytest.approx(period(steps), rel=0.351, abs=0.002)
    assert rig.led.running
    with rig.silence():
        rig.assert_plays(got, n, **options)
    assert rig.led.running == (n is None)
    return got
