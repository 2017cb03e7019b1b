# SPDX-License-Identifier: GPL-2.0-only
"""A display on SPI says when the controller fails, and comes back."""

import pytest

from rig.links.uno import UNO_LINKS, await_online, statuses
from system.led.boards import BOARDS, SEG
from system.stress.bus_faults import arm, disarm, prepare


@pytest.mark.led
@pytest.mark.parametrize("text, masks", [("1", [0, 0, 0, 6]), (" ", [0] * 4)])
def test_leds_say_that_spi_fails_and_come_back(boot, text, masks):
    pi = boot(**BOARDS["shield-spi"].wiring(), allow_log=["cannot sustain"])
    prepare(pi)
    pi.put(f"{SEG}/digits", "8888")
    pi.settle()

    arm(pi, 0, 1000000)
    pi.put(f"{SEG}/digits", text)
    pi.wait(500)
    assert pi.read(f"{SEG}/status") == "offline: SPI transfer failed: -5"
    assert len(pi.log()) < 100
    disarm(pi)
    pi.wait(500)
    assert pi.read(f"{SEG}/status") == "online"
    assert pi.leds.masks() == masks


@pytest.mark.once
def test_an_uno_says_that_spi_fails_and_comes_back(boot):
    pi = boot(**UNO_LINKS["spi"].wiring("lcd16x2"))
    prepare(pi)
    await_online(pi)

    arm(pi, 0, 1000000)
    pi.wait(2000)
    assert statuses(pi) == {"offline: SPI transfer failed: -5"}
    logged = len(pi.log())
    pi.wait(4000)
    assert len(pi.log()) - logged < 10
    disarm(pi)
    pi.until(lambda: statuses(pi) == {"online"}, 8000, step_ms=200)
