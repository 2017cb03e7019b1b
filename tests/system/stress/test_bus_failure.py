# SPDX-License-Identifier: GPL-2.0-only
"""A bus controller refuses requests, during a probe and after it."""

import errno
import itertools

import pytest

from rig.links.uno import UNO_LINKS, await_online, statuses
from rig.pi import DISPLAYS
from system.led.boards import BOARDS, SEG
from system.stress.setups import CHIP_LINKS, Displays

FAULT = "/sys/module/rig_bus_fault/parameters"
# The SPI core's words, and ours.
COMPLAINTS = ("SPI transfer failed|failed to transfer|noqueue transfer failed"
              "|error -5 from address|cannot open the UART|the UART gives")
# A short run tries every so many of a probe's requests.
STRIDE = 11


def arm(pi, grant, refuse):
    pi.sh(f"cd {FAULT}; echo {grant} > grant; echo {refuse} > refuse")


def disarm(pi):
    """Returns whether a refusal was still to come."""
    return pi.sh(f"cd {FAULT}; cat refuse; echo 0 > refuse") != "0\n"


@pytest.mark.stress
@pytest.mark.parametrize("wiring", ["buses", *CHIP_LINKS, "uart", "spi"])
def test_each_request_of_a_probe_fails_in_turn(boot, wiring, soak):
    displays = Displays(boot, wiring)
    pi = displays.pi
    pi.allow_log(COMPLAINTS)
    pi.sh("modprobe rig_bus_fault")
    displays.take_away()

    stride = 1 if soak or wiring == "uart" else STRIDE
    for binding in displays.bindings():
        for grant in itertools.count(0, stride):
            arm(pi, grant, 1)
            try:
                pi.bind(binding)
            except OSError as error:
                # Only a UART that cannot be set up is worth giving up on.
                assert wiring == "uart"
                assert error.errno in (errno.EIO, errno.EINVAL)
                assert displays.present() == [] and not disarm(pi)
                continue
            # An Uno's or a chip's first requests come just after its probe.
            past_the_probe = disarm(pi) and (
                grant or wiring in ("buses", "uart"))
            pi.until(lambda: all(
                pi.read(f"{DISPLAYS}/{name}/status") == "online"
                for name in displays.present()), 3000, step_ms=20)
            assert displays.present()
            pi.put(f"{binding.driver}/unbind", binding.device)
            if past_the_probe:
                break
        assert grant

    displays.put_back()
    displays.prove_working()


@pytest.mark.led
@pytest.mark.parametrize("text, masks", [("1", [0, 0, 0, 6]), (" ", [0] * 4)])
def test_leds_say_that_spi_fails_and_come_back(boot, text, masks):
    pi = boot(**BOARDS["shield-spi"].wiring(),
              allow_log=[COMPLAINTS, "cannot sustain"])
    pi.sh("modprobe rig_bus_fault")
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
    pi = boot(**UNO_LINKS["spi"].wiring("lcd16x2"), allow_log=[COMPLAINTS])
    pi.sh("modprobe rig_bus_fault")
    await_online(pi)

    arm(pi, 0, 1000000)
    pi.wait(2000)
    assert statuses(pi) == {"offline: SPI transfer failed: -5"}
    logged = len(pi.log())
    pi.wait(4000)
    assert len(pi.log()) - logged < 10
    disarm(pi)
    pi.until(lambda: statuses(pi) == {"online"}, 8000, step_ms=200)


@pytest.mark.stress
def test_probe_on_a_dead_spi_bus_says_so(boot):
    pi = boot(BOARDS["shield-spi"].config, allow_log=[
        COMPLAINTS, "cannot sustain", "SPI transfers keep failing"])
    pi.sh("modprobe rig_bus_fault")
    binding = pi.unbind("seg0")
    arm(pi, 0, 1000000)
    with pytest.raises(OSError) as error:
        pi.bind(binding)
    assert error.value.errno == errno.EIO
    assert pi.listdir(DISPLAYS) == []
