# SPDX-License-Identifier: GPL-2.0-only
"""What an Uno's LCD shows when its link ends, and when it starts again."""

import pytest

from rig.links.uno import UNO_LINKS, await_online
from system.uno.helpers import fsync_error

FULL = [letter * 20 for letter in "abcd"]


def slow_lcd(start, cable):
    wiring = UNO_LINKS[cable].wiring("lcd20x4")
    wiring["config"] += "\ndtparam=board=lcd20x4 byte-time-us=2000"
    pi = start(**wiring, connect=await_online)
    pi.put("/dev/lcd0", "before")
    pi.settle()
    assert pi.lcd.backlight()
    return pi


@pytest.mark.parametrize("cable", ["spi", "uart"])
def test_unloading_finishes_a_slow_pass_and_turns_the_light_off(shared, cable):
    pi = slow_lcd(shared, cable)
    pi.put("/dev/lcd0", "".join(FULL))
    pi.syscall("delete_module", "auxpanel", 0)
    assert pi.lcd.text() == FULL and not pi.lcd.backlight()


def test_fsync_waits_for_the_picture_that_a_reset_took(shared):
    pi = slow_lcd(shared, "uart")
    pi.uno.reset()
    pi.until(lambda: not pi.lcd.text()[0], 1000, step_ms=2)
    assert fsync_error(pi, "/dev/lcd0") is None
    assert pi.lcd.text()[0] == "before"
