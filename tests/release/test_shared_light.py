"""The service that several scripts share: its folder, its log, SIGTERM and its systemd unit."""

import configparser
import os
import runpy
import signal

import pytest

from ledsim import Bus
from tools.sources import ROOT

SERVICE = ROOT / "examples/shared_light/status_light.py"


@pytest.fixture
def serve(tmp_path, monkeypatch):
    """Run the service with an event at each of some times, until a real SIGTERM at 10 s."""
    monkeypatch.setenv("RUNTIME_DIRECTORY", str(tmp_path))
    handler = signal.getsignal(signal.SIGTERM)

    def serve(chip, bus, events):
        with bus.board(seconds=20), chip.record() as light:
            from machine import Timer

            events[10] = lambda: os.kill(os.getpid(), signal.SIGTERM)
            for seconds, event in events.items():
                Timer(mode=Timer.ONE_SHOT, period=1000 * seconds, callback=lambda _, e=event: e())
            runpy.run_path(str(SERVICE))
        assert bus.time == pytest.approx(10, abs=0.15)
        assert chip.currents == (0, 0, 0)
        return light

    yield serve
    signal.signal(signal.SIGTERM, handler)


def test_files_show_states_and_notifications(serve, tmp_path, caplog):
    ok, error, done, typo = (tmp_path / name for name in ("ok", "error", "done", "eror"))
    ok.touch()  # as after a restart
    bus = Bus()
    events = {1: error.touch, 3: error.unlink, 4: typo.touch, 5: done.touch}
    light = serve(bus.attach("lp5815"), bus, events)
    assert [round(start) for start, _ in light.flashes(0)] == [1, 2, 2, 5, 6]
    assert [light.at(seconds) for seconds in (0.5, 4, 9)] == [(0, 10, 0)] * 3
    assert sorted(tmp_path.iterdir()) == [typo, ok]
    assert caplog.messages == ["there is no light called 'eror'"]


def test_the_service_outlives_a_chip_that_fails(serve, tmp_path, caplog):
    (tmp_path / "ok").touch()
    bus = Bus()
    chip = bus.attach("lp5815")
    events = {2: lambda: setattr(chip, "supply", 0), 4: lambda: setattr(chip, "supply", 3.6)}
    assert len(serve(chip, bus, events).flashes(1)) == 2
    assert len(caplog.messages) == 1


def test_the_units_folder_is_the_groups_and_outlives_a_restart():
    unit = configparser.ConfigParser()
    unit.read(SERVICE.with_name("status-light.service"))
    service, manual = unit["Service"], (ROOT / "docs/recipes.md").read_text()
    assert int(service["RuntimeDirectoryMode"], 8) & 0o1070 == 0o070
    assert service["RuntimeDirectoryPreserve"] == "yes"
    assert f"touch /run/{service['RuntimeDirectory']}/" in manual
    assert f"--gid {service['Group']} {service['User']}" in manual
