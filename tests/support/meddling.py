"""Ways to get in the middle of a call."""

import itertools
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor

from tools.sources import PACKAGES


def in_threads(function, *argument_lists):
    """Call `function` in a thread for each list of arguments, switching between them very often."""
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(len(argument_lists)) as pool:
            for call in [pool.submit(function, *arguments) for arguments in argument_lists]:
                call.result()
    finally:
        sys.setswitchinterval(interval)


def interrupted(call, handler, place, stride=40):
    """Run `handler` before line number `place` of `call`. False if it has no such line.

    Every line of an indicator counts, and of those under it one in `stride`, or all in a soak.
    """
    lines, count, ran = itertools.count(), itertools.count(), []
    stride = 1 if "SOAK" in os.environ else stride

    def trace(frame, event, argument):
        module = frame.f_globals["__name__"]
        if not module.startswith((*PACKAGES, "lights")):
            return None
        is_own = module in ("ledcore.indicator", "ledcore._rules", "lights")
        if event == "line" and (is_own or next(lines) % stride == 0) and next(count) == place:
            ran.append(True)
            handler()
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        call()
    finally:
        sys.settrace(before)
    return bool(ran)


def forget_late_modules(monkeypatch):
    """Unload them, so that the next call is a first use."""
    late = re.compile(r"(ledcore|\w+led)\._(plan|fit_|pool|draw|keep|morse|setup|fade|settings)")
    for module in filter(late.match, list(sys.modules)):
        package, _, name = module.partition(".")
        monkeypatch.delitem(sys.modules, module)
        monkeypatch.delattr(sys.modules[package], name, raising=False)
