# SPDX-License-Identifier: GPL-2.0-only
"""A chain on SPI hears all that is said on the bus, and must show none."""

import pytest

from rig.lcd import Lcd
from rig.led import Board40x14, Matrix595, MultiFunctionShield
from rig.uno import Uno
from system.led.boards import (BOARDS, CE0, CE1, MOSI, SCLK, SEG, Board,
                               folder, show, uneven)

pytestmark = pytest.mark.led

WIRINGS = {
    **{name: BOARDS[name]
       for name in ("shield-spi", "8x8-mixed-spi", "40x14-spi")},
    "latch": Board("dtoverlay=auxpanel-matrix595,8x8,spi0-0,pin_latch=25",
                   lambda: Matrix595(MOSI, SCLK, 25)),
    "latch-enable": Board(
        "dtoverlay=auxpanel-seg595,spi0-0,pin_latch=22,pin_oe=18",
        lambda: MultiFunctionShield(MOSI, SCLK, 22, enable=18)),
}
SPIDEV = """&spidev1 {
    compatible = "rohm,dh2228fv"; spi-max-frequency = <%d>; };"""
CHATTER = "exec dd if=/dev/urandom of=/dev/spidev0.1 bs=%d"
MESSAGES = "/sys/bus/spi/devices/spi0.1/statistics/messages"


def stays_right(pi):
    for brightness in (255, 64, 2):
        pi.put(f"{folder(pi)}/brightness", str(brightness))
        pi.settle()
        before = int(pi.read(MESSAGES))
        assert pi.leds.look().rows == uneven(pi.leds)
        assert int(pi.read(MESSAGES)) > before


# A short message is polled for; during a long one, its sender sleeps.
# The locking differs only with a latch of its own, so other kernels get two.
@pytest.mark.parametrize("wiring, hz, length", [
    ("shield-spi", 500_000, 24), ("latch", 500_000, 24),
    *(pytest.param(*case, marks=pytest.mark.once) for case in [
        ("8x8-mixed-spi", 500_000, 24), ("40x14-spi", 500_000, 24),
        ("latch-enable", 500_000, 24), ("latch-enable", 32_000_000, 64)])])
def test_beside_spidev(boot, wiring, hz, length):
    board = WIRINGS[wiring]
    pi = boot(board.config, dts=SPIDEV % hz, leds=board.circuit())
    show(pi, uneven(pi.leds))
    pi.start(CHATTER % length)
    pi.until(lambda: int(pi.read(MESSAGES)))
    stays_right(pi)


def test_two_chains(boot):
    pi = boot("dtoverlay=auxpanel-matrix595,spi0-0\n"
              "dtoverlay=auxpanel-seg595,spi0-1", leds=Board40x14(MOSI, SCLK),
              seg=MultiFunctionShield(MOSI, SCLK, CE1))
    # The controller's own probe latches the random bits of power-up.
    assert pi.take_broken_rules() <= {"two-rows"}
    pi.put(f"{SEG}/digits", "1234")
    show(pi, uneven(pi.leds))
    stays_right(pi)
    assert pi.seg.masks() == [0x06, 0x5b, 0x4f, 0x66]


def test_beside_an_uno(boot):
    pi = boot("dtoverlay=auxpanel-uno-spi\n"
              "dtoverlay=auxpanel-matrix595,spi0-1", uno=Uno("spi"),
              leds=Board40x14(MOSI, SCLK),
              lcd=Lcd(rs="uno.d8", enable="uno.d9",
                      data=[f"uno.d{pin}" for pin in range(4, 8)]))
    pi.until(lambda: pi.exists("/dev/lcd0"), step_ms=50)
    show(pi, uneven(pi.leds))
    pi.leds.forget()
    for word in ("one", "two", "three"):
        pi.put("/dev/lcd0", word)
        pi.settle()
        assert pi.lcd.text() == [word, ""]
    pi.wait(25)
    assert pi.leds.light().rows == uneven(pi.leds)


@pytest.mark.once
def test_the_model_objects_to_fast_bits_that_are_shown(boot):
    pi = boot("dtoverlay=auxpanel-seg595,spi0-0,speed=20000000",
              leds=MultiFunctionShield(MOSI, SCLK, CE0))
    assert pi.take_broken_rules() == {"tw-clock"}
