# SPDX-License-Identifier: GPL-2.0-only
"""The LCD model agrees with a driver that is known to work on real panels."""

import pytest

from rig.lcd import Lcd

pytestmark = pytest.mark.once


@pytest.mark.parametrize("columns, rows", [(16, 2), (20, 4)])
def test_mainline_reads_correctly(boot, columns, rows):
    pi = boot("dtoverlay=hd44780-lcd,"
              f"display_width={columns},display_height={rows}",
              lcd=Lcd(columns, rows))
    lines = [f"row {row} ".ljust(columns, "-") for row in range(rows)]
    pi.put("/dev/lcd", "\n".join(lines))
    assert pi.lcd.text() == lines

    pi.put("/dev/lcd", "\x1b[LG00102030405060708;\x1b[Lx3y1;\0\x1b[LC")
    assert pi.lcd.glass().glyph(1, 3) == bytes(range(1, 9))
    assert pi.lcd.glass().cursors == [(1, 4)]


def test_swapped_wires_do_not_read_correctly(boot):
    pi = boot("dtoverlay=hd44780-lcd", lcd=Lcd(data=(13, 6, 19, 26)))
    pi.put("/dev/lcd", "Hello")
    assert pi.lcd.text() != ["Hello", ""]
    assert pi.lcd.counts().bytes > len("Hello")
    pi.take_violations()
