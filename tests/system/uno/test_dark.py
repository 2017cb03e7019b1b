# SPDX-License-Identifier: GPL-2.0-only
"""LEDs on an Uno go out when nobody is in charge of them."""

import struct

import pytest

from rig.links.uno import TIOCSETD, UNO_LINKS, await_online

DIGITS = "/sys/class/auxdisplay/seg0/digits"
LIT = [0x7f] * 4
DARK = [0] * 4
on_each_link = pytest.mark.parametrize("cable", UNO_LINKS)


def light(pi, cable):
    port = UNO_LINKS[cable].attach(pi, "seg")
    pi.put(DIGITS, "8888")
    pi.until(lambda: pi.seg.masks() == LIT, step_ms=100)
    return port


@pytest.fixture
def pi(shared, cable):
    pi = shared(**UNO_LINKS[cable].wiring("seg"),
                connect=None if cable == "usb" else await_online)
    pi.port = light(pi, cable)
    return pi


@on_each_link
def test_unbind_and_unload(pi):
    binding = pi.unbind("seg0")
    assert pi.seg.masks() == DARK
    pi.bind(binding)
    pi.put(DIGITS, "8888")
    pi.until(lambda: pi.seg.masks() == LIT, 200)

    if pi.port:
        assert pi.run("rmmod auxpanel").status != 0
        # After such a rest, a request would wait for the reply to a poll.
        pi.wait(100)
        pi.port.ioctl(TIOCSETD, struct.pack("<i", 0))
        assert pi.seg.masks() == DARK
    pi.sh("rmmod auxpanel")
    assert pi.seg.masks() == DARK


@pytest.mark.parametrize("cable", ["uart", "spi"])
def test_suspend_and_resume(pi):
    """A pause of one second, so it is not the Uno's timeout that acts."""
    pi.suspend()
    light = pi.seg.light()
    assert sum(map(max, light.on_ns)) < 0.2 * light.duration_ns
    pi.until(lambda: pi.seg.masks() == LIT, 200)


@pytest.mark.parametrize("cable", ["uart"])
def test_watchdog_blanks_a_chain_with_no_help_from_the_host(pi):
    pi.uno.disconnect()
    pi.uno.hang()
    assert any(pi.seg.masks())
    pi.wait(130)
    assert pi.seg.masks() == DARK
    assert pi.uno.counts().watchdog_resets == 1

    pi.uno.connect()
    pi.until(lambda: pi.seg.masks() == LIT, 1000, step_ms=50)


# These end their guest, so they come last.
@on_each_link
def test_power_off(pi):
    pi.power_off()
    assert pi.seg.masks() == DARK


@pytest.mark.parametrize("cable", ["uart"])
def test_panic(pi):
    """To the Uno it is a cut link, which test_faults.py has for each."""
    pi.panic()
    pi.wait(2050)
    assert pi.seg.masks() == DARK
