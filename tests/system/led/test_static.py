# SPDX-License-Identifier: GPL-2.0-only
"""Digits with a 74HC595 each, which are not scanned."""

import pytest

from rig.led import StaticDigits
from rig.pins import Trace
from system.led.boards import CE1, MOSI, SCLK, SEG

pytestmark = pytest.mark.led

STATIC = "dtoverlay=auxpanel-seg595,static"


def after(pi, name, value):
    pi.put(f"{SEG}/{name}", value)
    pi.settle()
    return pi.leds.masks()


@pytest.mark.parametrize("parameters, wires", [
    ("", (17, 27, 22)), (",spi0-1", (MOSI, SCLK, CE1))], ids=["gpios", "spi"])
def test_the_wires_move_only_for_a_change_or_a_repair(boot, parameters, wires):
    pi = boot(STATIC + parameters, leds=StaticDigits(4, "anode", *wires),
              trace=Trace(wires), shift=0)
    assert not pi.exists(f"{SEG}/refresh_hz")
    pi.put(f"{SEG}/repair_interval_ms", "0")
    assert after(pi, "digits", "12.34") == [0x06, 0xdb, 0x4f, 0x66]
    pi.trace.forget()
    pi.wait(200)
    assert len(pi.trace.edges()) == len(wires)

    pi.put(f"{SEG}/repair_interval_ms", "100")
    assert pi.leds.look(120).duty(0, 1) == 1
    assert len(pi.trace.edges()) > 2 * 32
    assert pi.leds.masks() == [0x06, 0xdb, 0x4f, 0x66]

    assert after(pi, "brightness", "0") == [0] * 4
    assert after(pi, "brightness", "1") == [0x06, 0xdb, 0x4f, 0x66]
    pi.unbind("seg0")
    assert pi.leds.masks() == [0] * 4


def test_order_polarity_and_enable(boot):
    pi = boot(f"{STATIC},digits=16,reverse,segments_low=0,pin_oe=18\n"
              "dtparam=bit_b=7,bit_dp=1",
              leds=StaticDigits(16, "cathode", enable=18))
    assert pi.leds.light().dark
    assert after(pi, "digits", "1.7") == [0x85, 0x86] + [0] * 14


@pytest.mark.once
@pytest.mark.parametrize("parameters, complaint", [
    ("mixed", "digit-gpios is there, need digits that are scanned"),
    ("bit_a=1", "segment-bits holds 1 twice"),
    ("spi0-0,pin_latch=22", "need chip select as the latch")])
def test_refused(boot, parameters, complaint):
    pi = boot(f"{STATIC},{parameters}", allow_log=[complaint])
    assert any(complaint in line for line in pi.log())
    assert not pi.exists(SEG)
