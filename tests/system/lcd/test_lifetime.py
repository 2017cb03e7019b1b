# SPDX-License-Identifier: GPL-2.0-only
"""Floods, unbinding, power-off and bad device trees."""

import errno
import os
import select
import signal
import termios

import pytest

from rig import devicetree
from rig.lcd import Lcd
from system.lcd.helpers import CONTINUE, DEVICE, SYSFS, look, refusal, show

CONFIG = "dtoverlay=auxpanel-lcd,charlcd,pin_bl=18"
GOOD_NODE = {
    "data-gpios": "<&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>",
    "enable-gpios": "<&gpio 21 0>",
    "rs-gpios": "<&gpio 20 0>",
    "display-width-chars": "<16>",
    "display-height-chars": "<2>",
}
# A value of None takes the property away, and "" makes it a flag.
BAD_NODES = [
    ({"data-gpios": "<&gpio 6 0>"}, "data-gpios has 1 lines, need 4 or 8"),
    ({"rs-gpios": None}, "rs-gpios has 0 lines, need 1"),
    ({"rs-gpios": "<&gpio 21 0>"}, "rs-gpios line 0 cannot be had"),
    ({"display-width-chars": None}, "display-width-chars is missing"),
    ({"display-width-chars": "<0>"}, "display-width-chars is 0, need 1 to 40"),
    ({"display-width-chars": "<272>"}, "display-width-chars is 272"),
    ({"display-height-chars": "<3>"},
     "display-height-chars is 3, need 1, 2 or 4"),
    ({"display-width-chars": "<40>", "display-height-chars": "<4>"},
     "enable-gpios has 1 lines, need 2"),
    ({"split-row": ""}, "split-row is set on a 16x2"),
    ({"character-rom": '"a01"'},
     'character-rom is "a01", need one of a00, a02, cyrillic'),
    ({"character-rom": '"a02"', "controller": '"ws0010"'},
     'character-rom is "a02", need a00 or cyr'),
    ({"byte-time-us": "<0>"}, "byte-time-us is 0, need 10 to 2000"),
    ({"enable-pulse-ns": "<0xffffffff>"}, "enable-pulse-ns is 4294967295"),
]


@pytest.fixture
def pi(shared):
    return shared(CONFIG, lcd=Lcd(backlight=18))


def test_open_files_outlive_an_unbind(pi):
    lcd = pi.open(DEVICE, os.O_RDWR | os.O_TRUNC)
    old = pi.open("/dev/lcd", os.O_WRONLY)
    assert pi.read("/sys/module/auxpanel/refcnt") != "0"
    lcd.write(b"last words\x1b[L*")
    pi.put(f"{SYSFS}/line2", 30 * "x")
    binding = pi.unbind("lcd0")
    assert pi.lcd.text() == ["last words", 16 * "x"]
    assert not pi.lcd.backlight()

    pi.bind(binding)
    for call, *arguments in [
            (lcd.write, b"x"), (lcd.read, 1), (lcd.fsync,), (old.write, b"x"),
            (lcd.ioctl, termios.TIOCGWINSZ, bytes(8)), (old.fsync,)]:
        assert refusal(call, *arguments) == errno.ENODEV
    assert lcd.poll(select.POLLOUT, 0) & select.POLLHUP

    show(pi, "new")
    lcd.close()
    old.close()
    assert look(pi).text() == ["new", ""]
    assert pi.read("/sys/module/auxpanel/refcnt") == "0"


@pytest.mark.debug_kernel
def test_no_timer_outlives_its_display(pi):
    """Debug objects report one that is freed while it is pending."""
    pi.put(f"{SYSFS}/scroll_step_ms", "60000")
    pi.put(DEVICE, "fresh\x1b[L*")
    pi.put(f"{SYSFS}/line2", 30 * "x")
    binding = pi.unbind("lcd0")
    assert not pi.exists(SYSFS)
    pi.bind(binding)


def test_flood_is_fair_and_can_be_killed(pi):
    start_ns = pi.now_ns()
    pi.put(DEVICE, bytes(4096))
    piece_ns = pi.now_ns() - start_ns
    show(pi, "")

    flood = pi.start("exec dd if=/dev/zero of=/dev/lcd0 bs=10M")
    pi.until(lambda: "▯" in pi.lcd.text()[1])
    start_ns = pi.now_ns()
    with pi.open(DEVICE, CONTINUE) as lcd:
        lcd.write(b"\x1b[L-")
        lcd.fsync()
    assert not pi.lcd.backlight()
    flood.kill(signal.SIGKILL)
    flood.wait()
    # The one write that was under way has 2560 pieces.
    assert pi.now_ns() - start_ns < 50 * piece_ns
    assert show(pi, "calm").text() == ["calm", ""]


def test_write_longer_than_a_piece(pi):
    text = 4095 * "\r" + "°" + 4092 * "\r" + "\x1b[2;3Hend"
    assert show(pi, text).text() == ["°", "  end"]


def test_last_text_reaches_the_glass_before_power_off(boot):
    pi = boot("dtoverlay=auxpanel-lcd,byte_us=2000", lcd=Lcd())
    pi.settle()
    pi.put(DEVICE, "Safe to unplug\nthe power now")
    pi.power_off()
    assert pi.lcd.text() == ["Safe to unplug", "the power now"]


@pytest.mark.once
@pytest.mark.each_back_end
def test_power_off_catches_no_text_in_a_blink(display):
    pi = display("lcd16x2")
    pi.put(f"{SYSFS}/blink_ms", "2000")
    pi.put(f"{SYSFS}/line1", "\x1b[5mSafe to unplug")
    pi.settle()
    pi.until(lambda: not pi.lcd.text()[0], step_ms=100)
    pi.power_off()
    assert pi.lcd.text()[0] == "Safe to unplug"


def test_bad_node_fails_with_one_line_that_names_the_cause(boot):
    pi = boot(modules=["auxpanel"], allow_log=["auxpanel-lcd.* lcd"])
    for changes, message in BAD_NODES:
        body = devicetree.properties(GOOD_NODE | changes)
        logged = len(pi.driver_errors())
        overlay = pi.apply_overlay(
            '&{/} { lcd { compatible = "auxpanel,hd44780";' + body + "}; };")
        said, = pi.driver_errors()[logged:]
        assert message in said
        assert not pi.exists(SYSFS)
        pi.remove_overlay(overlay)
