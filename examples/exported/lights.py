"""Made by i2cled export 0.4.0, for the LP5815 at 0x2D, wired RGB, 10 mA, brightness 100%.

To change a light, edit its source and run this again:

    i2cled export my_lights.py lights.py --chip lp5815 --max-current 10 --indicator

A light is the seconds that it takes (None unless it is counted), and then its writes. Each write
is its length, the milliseconds to wait after it, a register and the values from there up.
"""

import time

# Steady #00FF00
OK = (
    None,
    b"\x02\x00\x00\x02"  # register 0x00
    b"\x02\x06\x0e\xcc"  # register 0x0E, then wait 6 ms
    b"\x04\x00\x14\x00\x00\x00"  # register 0x14
    b"\x06\x02\x00\x03\x00\x07\x00\x00"  # register 0x00, then wait 2 ms
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x02\x00\x0f\x55"  # register 0x0F
    b"\x04\x00\x18\x00\xff\x00"  # register 0x18
    b"\x04\x00\x14\x64\x64\x64",  # register 0x14
)

# Loops for ever
#   #0000FF  fade 1 s, hold 0.25 s
#   #000000  fade 1 s, hold 0.5 s
WIFI = (
    None,
    b"\x02\x00\x00\x02"  # register 0x00
    b"\x02\x06\x0e\xcc"  # register 0x0E, then wait 6 ms
    b"\x04\x00\x14\x00\x00\x00"  # register 0x14
    b"\x06\x02\x00\x03\x00\x07\x00\x00"  # register 0x00, then wait 2 ms
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x0a\x00\x1c\x00\x0f\x00\xff\xff\x00\x00\x5b\xab"  # register 0x1C
    b"\x02\x00\x12\x00"  # register 0x12
    b"\x0b\x00\x03\x00\x07\x24\x00\x00\x00\x00\x11\x01"  # register 0x03
    b"\x00"  # and more of it
    b"\x02\x00\x0f\x55"  # register 0x0F
    b"\x04\x00\x18\x00\x00\x00"  # register 0x18
    b"\x04\x00\x14\x00\x00\x64"  # register 0x14
    b"\x02\x00\x10\xff",  # register 0x10
)

# Loops for ever
#   #FF0000  fade 0 s, hold 0.25 s
#   #000000  fade 0 s, hold 0.25 s
#   #FF0000  fade 0 s, hold 0.25 s
#   #000000  fade 0 s, hold 1.25 s
BATTERY = (
    None,
    b"\x02\x00\x00\x02"  # register 0x00
    b"\x02\x06\x0e\xcc"  # register 0x0E, then wait 6 ms
    b"\x04\x00\x14\x00\x00\x00"  # register 0x14
    b"\x06\x02\x00\x03\x00\x07\x00\x00"  # register 0x00, then wait 2 ms
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x10\x00\x1c\x0b\x02\x00\xff\xff\x00\x00\x50\x50"  # register 0x1C
    b"\x0b\x02\x00\x00\x00\x00"  # and more of it
    b"\x04\x00\x2b\x00\x50\x50"  # register 0x2B
    b"\x02\x00\x12\x00"  # register 0x12
    b"\x0b\x00\x03\x00\x07\x24\x00\x01\x01\x00\x11\x01"  # register 0x03
    b"\x3f"  # and more of it
    b"\x02\x00\x0f\x55"  # register 0x0F
    b"\x04\x00\x18\x00\x00\x00"  # register 0x18
    b"\x04\x00\x14\x64\x64\x64"  # register 0x14
    b"\x02\x00\x10\xff",  # register 0x10
)

# Takes 1.5 s
#   R  pulses to 10 mA, lit for 0.25 s every 0.5 s, 3 times
#   G  pulses to 10 mA, lit for 0.25 s every 0.5 s, 3 times
#   B  pulses to 10 mA, lit for 0.25 s every 0.5 s, 3 times
MESSAGE = (
    1.5,
    b"\x02\x00\x00\x02"  # register 0x00
    b"\x02\x06\x0e\xcc"  # register 0x0E, then wait 6 ms
    b"\x04\x00\x14\x00\x00\x00"  # register 0x14
    b"\x06\x02\x00\x03\x00\x07\x00\x00"  # register 0x00, then wait 2 ms
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x0a\x00\x1c\x00\x03\x00\xff\xff\x00\x00\x50\x50"  # register 0x1C
    b"\x02\x00\x12\x00"  # register 0x12
    b"\x0b\x00\x03\x00\x07\x24\x00\x00\x00\x00\x11\x01"  # register 0x03
    b"\x00"  # and more of it
    b"\x02\x00\x0f\x55"  # register 0x0F
    b"\x04\x00\x18\x00\x00\x00"  # register 0x18
    b"\x04\x00\x14\x64\x64\x64"  # register 0x14
    b"\x02\x00\x10\xff",  # register 0x10
)

# Dark, at low power
STANDBY = (
    None,
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x02\x00\x00\x02",  # register 0x00
)

_ADDRESS = 0x2D
_RESET = b"\x0e\xcc"
_shown = {}  # for each bus, the light that it last got whole


def show(i2c, light, force=False):
    """Show a light on a busio.I2C or a machine.I2C. Returns its seconds, if it is counted."""
    seconds, writes = _checked(light)
    if force or seconds or _shown.get(i2c) != light:
        _shown.pop(i2c, None)  # so that after a failure, the next light is sent whole
        while writes:
            length, wait = writes[:2]
            data, writes = writes[2 : 2 + length], writes[2 + length :]
            for _ in range(2):
                try:
                    _write(i2c, data)
                    break
                except OSError:
                    if data != _RESET:  # a chip may reset before it acknowledges
                        raise
                finally:
                    if wait:
                        time.sleep(wait / 1000)
        if len(_shown) > 15:  # Blinka's board.I2C() is a new object each time
            _shown.clear()
        _shown[i2c] = light
    return seconds


def _checked(light):
    if not (isinstance(light, tuple) and len(light) == 2 and isinstance(light[1], bytes)):
        raise TypeError("light must be one of this module's constants, not %r" % (light,))
    return light


def _write(i2c, data):
    if hasattr(i2c, "try_lock"):
        while not i2c.try_lock():
            time.sleep(0)
        try:
            i2c.writeto(_ADDRESS, data)
        finally:
            i2c.unlock()
    elif i2c.writeto(_ADDRESS, data) not in (None, len(data)):  # it counts acknowledged bytes
        raise OSError(5)  # EIO


# The rules of a status light follow, as the library has them. Their times are in milliseconds.

const = int  # a board's compiler puts each constant in place, and a computer needs the name

_TICKS = const(1 << 29)  # the clock wraps after 6.2 days
_SKEW = const(1 << 23)  # how much later than us another thread may have read the clock
_DAY = const(86400000)  # the longest that `update` answers, so that no wrap is missed
_LOOK = const(50)  # the time between the looks of `wait` for a change made elsewhere
_SOON = const(20)  # what `update` answers while another call has the turn
_RETRY = const(250)  # the most that it answers while the light is failing


class State:
    """Something to show, under a name. A notification is one with no name.

    :param look: what it shows; two states with equal looks give the same light
    :param span: how long it lasts, or None if it stays
    """

    def __init__(self, name, look, priority, span):
        if not isinstance(priority, (int, float)):
            raise TypeError("priority must be a number, not %r" % (priority,))
        if priority != priority:  # only NaN differs from itself
            raise ValueError("priority must be a number, not nan")
        self.name = name
        self.look = look
        self.priority = priority
        self.span = span
        # It had this much left at that reading of the clock. The two are always set together.
        self.left, self.since = 0, 0

    def left_at(self, now):
        """The time that it has left, if it has a span."""
        return self.left - ((now - self.since + _SKEW) % _TICKS - _SKEW)


class Turn:
    """The right to change a chip's light, which one call at a time has."""

    def __init__(self):
        self.free = True
        self.requests = []  # of calls that found it taken


class Rules:
    """All of an indicator but its light, which a subclass adds."""

    def __init__(self, turn, on_error):
        if not (on_error is None or callable(on_error)):
            raise TypeError("on_error must be None or a function, not %r" % (on_error,))
        self._turn = turn  # only the call that has it may change what follows
        self._on_error = on_error
        # The last to be added or changed is at the end. Other calls read the list without the
        # turn, so it is replaced and never changed.
        self._states = []
        self._notice = None
        self._shown = None  # None if the light is in doubt
        self._in_use = False  # the light is left alone until the first show, notify or clear
        self._unsure = False  # whether a call began to attend to the light, and did not finish
        self._failing = False  # whether `on_error` was told, and nothing has got through since
        self._expiry = 0  # the time until a state or the notification runs out, or 0 if none will
        self._due = 0  # the time until `update` is needed, or 0 if it is not

    @property
    def state(self):
        """The name of the winning state, under a notification too; None if there is none."""
        winner = self._winner()
        return winner.name if winner else None

    def clear(self, name=None):
        """Drop the state of that name, if there is one. None drops all, and any notification."""
        self._serve(Rules._drop, name)

    def restore(self, *, force=False):
        """Send the light again if the chip has lost it, and say whether it was sent.

        :param force: send it whatever the chip holds, for when another program has used the chip
        """
        answer = [False]
        self._serve(type(self)._restore, (force, answer))
        return answer[0] and not self._failing

    def update(self):
        """Do what is due. Returns the seconds until the next call, or None if the board may sleep.

        The answer holds only until the next `show`, `notify` or `clear`.
        """
        due = self._serve(None, None)
        return min(due, _DAY) / 1000 if due else None

    def wait(self, seconds=None):
        """Sleep while keeping the light going: with None, until nothing is left that will end."""
        left = _LOOK if seconds is None else self._to_ms("seconds", seconds)
        now = self._ticks()
        while True:
            due = self._serve(None, None) or _LOOK
            if seconds is not None:
                before, now = now, self._ticks()
                left -= (now - before) % _TICKS
            elif not (self._notice or self._expiry or self._turn.requests):
                return
            if left <= 0:
                return
            time.sleep(min(due, left, _LOOK) / 1000)

    # Taking turns.

    def _serve(self, action, argument):
        """Carry out a request, or leave it to the call that has the turn.

        With no ``action`` it does what is due, and returns the time until the next call.

        A thread or a signal handler gets in only at a call or a jump. So each line that takes or
        gives back the turn is a plain assignment, which happens whole or not at all.
        """
        turn, mine, due = self._turn, False, _SOON
        is_update = not action
        interruption = failure = None
        while True:
            try:
                mine, turn.free = turn.free, False
                if action and (turn.requests or not mine):
                    turn.requests.append((self, action, argument))
                    action = None
                if mine:
                    while turn.requests:
                        owner, waiting, value = turn.requests.pop(0)
                        failure = owner._attend(waiting, value) or failure
                    if action or is_update:
                        failure = self._attend(action, argument) or failure
                        due = self._due
                    mine, turn.free = False, True
            except BaseException as error:
                interruption = error  # it waits until the handler's own requests are carried out
            finally:
                mine, turn.free = False, turn.free | mine
            # A request may have come just before the turn was given back, by us or by another.
            if not (turn.requests and turn.free):
                break
            action = None
        if interruption:
            raise interruption
        if failure:
            raise failure
        return due

    def _attend(self, action, argument):
        """Carry out a request, and put the light right. Returns a failure that is to be raised.

        The subclass's `_refresh` is told whether the last call left the light half changed.
        """
        unsure, self._unsure = self._unsure, True
        try:
            self._review()
            if action:
                action(self, argument)
                self._review()
            if self._turn.requests and self._turn.requests[0][0] is self and action:
                self._unsure = unsure  # only the last of a row of requests needs to be shown
                return None
            self._refresh(unsure)
            if not action:
                self._due = self._draw()
            self._unsure = self._failing = False
        except Exception as error:
            if not self._on_error:
                return error
            self._due = min(self._expiry or _RETRY, _RETRY)
            if not self._failing:
                self._failing = True
                self._on_error(error)
        return None

    def _draw(self):
        """Return the time until anything is due, or 0. A light that is drawn draws here too."""
        return self._expiry

    # The requests.

    def _add(self, state):
        self._in_use = True
        self._set_left(state, state.span or 0)
        old = self._find(state.name)
        if old is state:  # a repeat allocates nothing
            return
        states = list(self._states)
        if old and old.priority == state.priority and old.look == state.look:
            states[states.index(old)] = state
        else:
            if old:
                states.remove(old)
            states.append(state)
        self._states = states

    def _announce(self, notice):
        self._in_use = True
        self._set_left(notice, notice.span or 0)
        old = self._notice
        if not old or notice.priority >= old.priority or (old is self._shown and old.left <= 0):
            self._notice = notice

    def _drop(self, name):
        self._in_use = True
        if name is None:
            self._states, self._notice = [], None
        elif state := self._find(name):
            self._remove(state)

    # The states.

    def _find(self, name):
        for state in self._states:
            if state.name == name:
                return state
        return None

    def _remove(self, state):
        states = list(self._states)
        states.remove(state)
        self._states = states

    def _set_left(self, state, left):
        state.left, state.since = left, self._ticks()

    def _winner(self):
        winner = None
        for state in self._states:
            is_alive = state.span is None or state.left_at(self._ticks()) > 0
            if is_alive and (not winner or state.priority >= winner.priority):
                winner = state
        return winner

    def _review(self):
        """Drop whatever has run out, or has to give way. This does not use the bus."""
        now, self._expiry = self._ticks(), 0
        for state in self._states:
            if state.span is not None and not self._count_down(state, now):
                self._remove(state)
        notice = self._notice
        if notice:
            winner = self._winner()
            if winner and winner.priority > notice.priority:
                self._notice = None
            elif not self._count_down(notice, now) and self._failing:
                self._notice = None  # its time is over, and it has not got through

    def _count_down(self, state, now):
        """Bring a state's time up to date, and say whether any is left."""
        state.left, state.since = state.left_at(now), now
        if state.left > 0:
            self._expiry = min(self._expiry or state.left, state.left)
        return state.left > 0


# With no state, the chip is awake and dark.
_DARK = (
    None,
    b"\x02\x00\x00\x02"  # register 0x00
    b"\x02\x06\x0e\xcc"  # register 0x0E, then wait 6 ms
    b"\x04\x00\x14\x00\x00\x00"  # register 0x14
    b"\x06\x02\x00\x03\x00\x07\x00\x00"  # register 0x00, then wait 2 ms
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x02\x00\x0f\x55"  # register 0x0F
    b"\x04\x00\x18\x00\x00\x00"  # register 0x18
    b"\x04\x00\x14\x64\x64\x64",  # register 0x14
)

_ENABLE = const(0x00)  # the register that shows a loss of power
_ENABLE_BITS = const(0x01)  # none of them is set after that; 0 if the address cannot be read
_ASLEEP = (STANDBY,)  # the lights that clear those bits themselves

try:
    from supervisor import ticks_ms
except ImportError:
    ticks_ms = getattr(time, "ticks_ms", lambda: time.monotonic_ns() // 1000000)

_turn = Turn()
_NO_STATE = State(None, _DARK, 0, None)


class Indicator(Rules):
    """Shows the most important of a program's states, and notifications over them.

    :param i2c: a busio.I2C or a machine.I2C
    :param on_error: a function that is given the first error of each run of failures, in place
        of its being raised
    """

    def __init__(self, i2c, *, on_error=None):
        if not hasattr(i2c, "writeto"):
            raise TypeError("i2c must be a busio.I2C or a machine.I2C, not %r" % (i2c,))
        super().__init__(_turn, on_error)
        self._i2c = i2c
        self._lost = False  # whether the chip may lack the light that it was last given

    def show(self, name, light, *, priority=0, duration=None):
        """Set a state to a steady or endless light. Repeating the call only renews ``duration``."""
        if name is None:
            raise ValueError("name must be anything but None")
        if _checked(light)[0]:
            raise ValueError("show() takes a steady or endless light; use notify() for this one")
        span = None if duration is None else self._to_ms("duration", duration)
        state = self._find(name)
        is_repeat = state and state.look is light and state.priority == priority
        if not (state and is_repeat and state.span == span):
            state = State(name, light, priority, span)
        self._serve(Rules._add, state)

    def notify(self, light, *, priority=None):
        """Play a counted light over the states, in place of any earlier notification."""
        if not _checked(light)[0]:
            raise ValueError("notify() takes a light that repeats n times; use show() for this one")
        span = self._to_ms("the light's length", light[0])
        rank = float("inf") if priority is None else priority
        self._serve(Rules._announce, State(None, light, rank, span))

    def _ticks(self):
        return int(ticks_ms()) % _TICKS

    def _to_ms(self, name, seconds):
        is_number = isinstance(seconds, (int, float))
        if not (is_number and 0 <= seconds <= 1000000):  # more would overflow a small board's int
            kind = ValueError if is_number else TypeError
            raise kind("%s must be from 0 to 1000000 seconds, not %r" % (name, seconds))
        return round(seconds * 1000) or int(seconds > 0)

    def _restore(self, request):
        force, answer = request
        if force or self._lost or not self._shown:
            self._lost = self._in_use
        elif _ENABLE_BITS and self._shown.look not in _ASLEEP:
            self._lost = True  # until the chip has answered
            self._lost = not _read(self._i2c, _ENABLE) & _ENABLE_BITS
        answer[0] = self._lost

    def _refresh(self, unsure):
        shown, notice = self._shown, self._notice
        if notice and notice is shown and (self._lost or notice.left <= 0):
            notice = None  # it is over
        wanted = notice or self._winner() or _NO_STATE
        goes_on = shown and (wanted is shown or (not notice and wanted.look == shown.look))
        if self._in_use and (self._lost or not goes_on):
            self._lost = True  # until it has got through
            show(self._i2c, wanted.look, True)
            if notice:
                self._set_left(notice, notice.span or 0)
            self._shown, self._notice, self._lost = wanted, notice, False
            self._review()


def _read(i2c, register):
    data = bytearray((register,))
    if hasattr(i2c, "try_lock"):
        while not i2c.try_lock():
            time.sleep(0)
        try:
            i2c.writeto_then_readfrom(_ADDRESS, data, data)
        finally:
            i2c.unlock()
    elif i2c.writeto(_ADDRESS, data, False) == 0:  # the chip has refused the register's number
        i2c.writeto(_ADDRESS, b"")  # SCL left low would reset it
        raise OSError(5)  # EIO
    else:
        i2c.readfrom_into(_ADDRESS, memoryview(data))
    return data[0]
