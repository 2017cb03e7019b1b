# SPDX-License-Identifier: GPL-2.0-only
"""The PL011 and the Uno are as strict as the chips."""

import termios

import pytest

from rig.pins import Button, Trace
from rig.uno import KEYS, LADDERS, Keypad, Uno
from selftest.links import START_UP_MS, Port, flash, program

BYTE_NS = 20_000
# No '!', which would stall the echo.
TEXT = bytes(range(64, 256)) * 5
WDRF = 8


def echo(stall_us=0):
    return program("echo", STALL_US=stall_us)


@pytest.fixture
def pi(shared):
    pi = shared(uno=Uno(image=echo()), keypad=Keypad(),
                button=Button("uno.a1"),
                pins=Trace(["uno.d8", "uno.d9", "uno.d13"]))
    flash(pi, echo())
    return pi


def gaps(times):
    return [after - before for before, after in zip(times, times[1:])]


def test_a_fifo_of_bytes_comes_back(pi):
    assert Port(pi).exchange(TEXT[:16], wait_ms=20) == TEXT[:16]


@pytest.mark.timing
def test_bytes_take_ten_bit_times(pi):
    assert Port(pi).exchange(TEXT, wait_ms=40) == TEXT
    times = [byte.time_ns for byte in pi.uno.traffic() if not byte.from_uno]
    assert min(gaps(times)) == BYTE_NS
    counts = pi.uno.counts()
    assert counts.to_uno == counts.from_uno == len(TEXT)


@pytest.mark.once
class TestUart:
    @pytest.mark.parametrize("speed", [termios.B115200, termios.B460800,
                                       termios.B1000000])
    def test_another_baud_rate_gives_garbage(self, pi, speed):
        assert b"ello" not in Port(pi, speed=speed).exchange(b"Hello", 5)

    # The fourth byte's start bit comes three byte times after the '!'.
    def test_three_bytes_can_wait(self, pi):
        flash(pi, echo(stall_us=52))
        assert Port(pi).exchange(b"!abcdef") == b"abcdef"

    def test_a_fourth_overruns(self, pi):
        flash(pi, echo(stall_us=62))
        assert Port(pi).exchange(b"!abcdef") == b"abc?f"
        assert pi.uno.counts().overruns == 1
        assert pi.take_broken_rules() == {"overrun"}

    def test_noise_is_seeded_and_strikes_both_ways(self, pi):
        port, echoes = Port(pi), []
        for seed in (1, 1, 2):
            pi.uno.noise(flip=0.02, drop=0.02, seed=seed)
            echoes.append(port.exchange(TEXT, wait_ms=25))
        pi.uno.noise()
        assert echoes[0] == echoes[1] != echoes[2]
        counts = pi.uno.counts()
        assert 3 * len(TEXT) - sum(map(len, echoes)) == counts.dropped
        assert 0 < 3 * len(TEXT) - counts.from_uno < counts.dropped
        for damaged in (counts.flipped, counts.dropped):
            assert 0.013 < damaged / (counts.to_uno + counts.from_uno) < 0.027

    def test_junk_reaches_both_ends(self, pi):
        port = Port(pi)
        pi.uno.junk(100)
        assert len(port.exchange(b"", wait_ms=5)) >= 100
        assert pi.uno.counts().from_uno > 90
        assert port.exchange(b"ok") == b"ok"

    def test_a_reset_at_a_chosen_byte(self, pi):
        port = Port(pi)
        pi.uno.reset(after_bytes=4)
        assert port.exchange(b"abcdefg", START_UP_MS) == b"abc"
        assert port.exchange(b"ok") == b"ok"

    def test_the_bootloader_is_silent_for_1400_ms(self, pi):
        port = Port(pi)
        pi.uno.reset(bootloader=True)
        pi.wait(1395)
        assert port.exchange(b"early", wait_ms=10) == b""
        assert port.exchange(b"ok") == b"ok"

    def test_the_bootloader_flashes_d13(self, pi):
        start_ns = pi.now_ns()
        pi.uno.reset(bootloader=True)
        pi.wait(1400)
        assert [(round((edge.time_ns - start_ns) / 1e6, 1), edge.level)
                for edge in pi.pins.edges() if edge.pin == "uno.d13"][1:] == [
            *((65 + 62.5 * step, step % 2) for step in range(7)), (1335, None)]

    def test_only_unplugging_stops_the_program(self, pi):
        port = Port(pi)
        pi.uno.disconnect()
        assert port.exchange(b"lost") == b""
        pi.uno.connect()
        assert port.exchange(b"ok") == b"ok"
        pi.uno.unplug()
        assert port.exchange(b"lost", START_UP_MS) == b""
        pi.uno.plug()
        assert port.exchange(b"early", START_UP_MS) == b""
        assert port.exchange(b"ok") == b"ok"


@pytest.mark.once
class TestChip:
    def test_timers_and_cpu_share(self, pi):
        flash(pi, program("ticker"))
        pi.wait(100)
        for pin, period_ns in (("uno.d8", 1_000_000), ("uno.d9", 2_500_000)):
            times = [edge.time_ns for edge in pi.pins.edges()
                     if edge.pin == pin][1:]
            assert len(times) >= 40
            assert max(abs(gap - period_ns) for gap in gaps(times)) < 3000
        counts = pi.uno.counts()
        assert 0.1 < counts.cpu_share < 0.11
        assert counts.resets == 0

    @pytest.mark.parametrize("optiboot, mcusr", [(True, 0), (False, WDRF)])
    def test_the_watchdog_ends_a_hang(self, boot, optiboot, mcusr):
        pi = boot(autoload=False,
                  uno=Uno(image=program("ticker"), optiboot=optiboot))
        pi.wait(START_UP_MS)
        port = Port(pi)
        pi.uno.hang()
        pi.wait(29)
        assert pi.level("uno.d8") is not None
        pi.wait(4)
        assert pi.level("uno.d8") is None
        assert port.exchange(b"", START_UP_MS) == bytes([mcusr])
        assert pi.uno.counts().watchdog_resets == 1

    @pytest.fixture
    def port(self, pi):
        flash(pi, program("commands"))
        return Port(pi)

    def test_the_keypad_ladder(self, pi, port):
        for key, reading in zip(KEYS, LADDERS[0]):
            pi.keypad.press(key)
            assert port.exchange(b"a") == reading.to_bytes(2, "little")
        pi.keypad.release()
        assert port.exchange(b"a") == (1023).to_bytes(2, "little")

    def test_a_button_wakes_the_program(self, pi, port):
        pi.button.press()
        assert port.exchange(b"") == b"p"
        pi.button.release()
        assert port.exchange(b"") == b"u"

    def test_stack_depth(self, pi, port):
        assert pi.uno.counts().stack_bytes < 10
        assert port.exchange(b"d") == b"d"
        assert 600 < pi.uno.counts().stack_bytes < 640

    def test_flags_outlast_a_disabled_interrupt(self, port):
        assert port.exchange(b"f") == b"o"

    @pytest.mark.parametrize("letter, rule", [
        (b"h", "contention"), (b"m", "unmodelled"), (b"w", "crash")])
    def test_misbehaviour_is_caught(self, pi, port, letter, rule):
        pi.drive("uno.d10", 0)
        port.exchange(letter)
        pi.drive("uno.d10", None)
        assert pi.take_broken_rules() == {rule}
