# SPDX-License-Identifier: GPL-2.0-only
"""The glass comes back from whatever happens to the controller."""

import pytest

from rig.lcd import Lcd
from system.lcd.helpers import HEART, SYSFS, define, picture, show

TEXT = define(0, HEART) + "one \x00\ntwo ż\nthree\nfour\x1b[LC"
INTERVAL_MS = 200
# Clear, home, right to left, shifting, off, shift, 8 bits, one line, CGRAM.
STRAY_COMMANDS = (0x01, 0x02, 0x04, 0x07, 0x08, 0x18, 0x38, 0x20, 0x48)


def appearance(glass):
    return picture(glass), glass.cursors


@pytest.mark.each_back_end
def test_faults_are_repaired_within_one_interval(display):
    pi = display("lcd20x4")
    right = appearance(show(pi, TEXT))
    pi.put(f"{SYSFS}/repair_interval_ms", str(INTERVAL_MS))

    def pulse_then_text():
        pi.lcd.stray_pulse()
        show(pi, "garbled")
        show(pi, TEXT)

    faults = [pulse_then_text, pi.lcd.stray_pulse, pi.lcd.corrupt_cgram,
              pi.lcd.power_dip,
              *(lambda byte=byte: pi.lcd.stray_command(byte)
                for byte in STRAY_COMMANDS)]
    for number, fault in enumerate(faults):
        # The worst moment is just after a repair.
        pi.lcd.forget()
        pi.until(lambda: pi.lcd.counts().resyncs, step_ms=10)
        pi.wait(20)
        fault()
        pi.lcd.forget()
        pi.wait(INTERVAL_MS)
        assert appearance(pi.lcd.glass()) == right, f"fault {number}"
        counts = pi.lcd.counts()
        assert (counts.clears, counts.display_offs) == (0, 0)


@pytest.mark.each_back_end
def test_repair_does_not_disturb_the_glass(display):
    pi = display("lcd20x4")
    right = show(pi, TEXT)
    pi.lcd.forget()
    pi.put(f"{SYSFS}/repair_interval_ms", "100")
    # A repair may come an eighth early.
    pi.wait(225)
    assert pi.lcd.counts().resyncs == 2
    for glass in pi.lcd.history():
        assert picture(glass) == picture(right)
        assert glass.cursors in ([], right.cursors)

    pi.put(f"{SYSFS}/repair_interval_ms", "0")
    pi.wait(30)
    pi.lcd.forget()
    pi.wait(300)
    assert pi.lcd.counts().bytes == 0


def test_repair_comes_within_5_s_by_default(shared):
    pi = shared("dtoverlay=auxpanel-lcd", lcd=Lcd())
    show(pi, "Hello")
    pi.lcd.power_dip()
    assert pi.lcd.text() == ["", ""]
    pi.wait(5000)
    assert pi.lcd.text() == ["Hello", ""]


@pytest.mark.parametrize("start", ["cold", "8-bit", "4-bit", "half-byte"])
def test_probe_from_any_state(shared, start):
    pi = shared("dtoverlay=auxpanel-lcd", lcd=Lcd())
    binding = pi.unbind("lcd0")
    pi.lcd.power_on(start)
    pi.bind(binding)
    assert show(pi, "Hello\nworld").text() == ["Hello", "world"]


def test_resume_starts_the_controller_again(shared):
    pi = shared("dtoverlay=auxpanel-lcd", lcd=Lcd())
    right = picture(show(pi, "Hello ż"))
    pi.put(f"{SYSFS}/repair_interval_ms", "0")
    pi.lcd.power_dip()
    pi.suspend()
    pi.wait(100)
    assert picture(pi.lcd.glass()) == right
