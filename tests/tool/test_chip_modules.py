# SPDX-License-Identifier: GPL-2.0-only
"""auxpanel list, show and test on modules with a controller chip."""

import itertools
import json

import pytest

from rig import userspace
from rig.chips import (AdafruitPlate, Ht16k33, Max7219, Tm1637, Tm1638,
                       adafruit_lcd)
from rig.lcd import Lcd
from rig.pi import DISPLAYS
from rig.uno import Keypad, Uno
from tool.helpers import steps

pytestmark = pytest.mark.once

WIRINGS = ("fc16", "generic", "parola", "icstation")
CONFIG = """
dtoverlay=auxpanel-lcd-i2c,board=adafruit-plate
dtoverlay=auxpanel-tm1637,index=0
dtoverlay=auxpanel-tm1638,index=1
dtoverlay=auxpanel-ht16k33,index=2,board=14seg
dtoverlay=auxpanel-max7219,index=0,modules=32
dtoverlay=auxpanel-max7219,index=1,spi0-1,modules=4,module_rows=2
dtoverlay=auxpanel-max7219,index=2,pin_load=5,pin_data=6,pin_clock=13
dtparam=board=generic,rotate=90,mirror_x
"""


@pytest.fixture
def pi(shared):
    """Some chips have several boards on their wires, one of each kind."""
    return shared(
        CONFIG, files=userspace.guest_files(), backpack=AdafruitPlate(),
        lcd=adafruit_lcd(board="adafruit-plate"), clock=Tm1637(),
        points=Tm1637("digits4"), panel=Tm1638(), words=Ht16k33("14seg"),
        wide=Max7219(modules=32),
        **{f"square_{board}": Max7219(board, module_rows=2, load=7)
           for board in WIRINGS},
        **{f"turned_{board}": Max7219(board, load=5, data=6, clock=13)
           for board in WIRINGS})


def test_list_names_the_modules_with_their_keys_and_leds(pi):
    assert pi.sh("auxpanel list").splitlines()[:6] == [
        "NAME      KIND    SIZE       LINK      MODULE              "
        "LABEL  STATUS",
        *(f"{start:59}-      online" for start in (
            "lcd0      lcd     16x2       i2c       -",
            "seg0      seg     4 digits   gpio      tm1637,clock4",
            "seg1      seg     8 digits   gpio      tm1638,led-key",
            "seg2      seg     4 digits   i2c       ht16k33,14seg",
            "matrix0   matrix  256x8      spi       max7219,fc16"))]
    lcd, clock, panel = json.loads(pi.sh("auxpanel list --json"))[:3]
    assert [clock[key] for key in ("chip", "board", "keys", "leds")] == [
        "tm1637", "clock4", "", []]
    assert panel["leds"] == [f"seg1::led-{led}" for led in range(1, 9)]
    assert pi.exists(lcd["keys"]) and pi.exists(panel["keys"])
    assert lcd["keys"] != panel["keys"]


def test_show_draws_fourteen_segments_and_names_lit_leds(pi):
    pi.put(f"{DISPLAYS}/seg2/segments", "7fff 2d00 1201 0071")
    assert pi.sh("auxpanel show seg2").splitlines()[1:] == [
        r" ---         ---   ---  ",
        r"|\|/|  \ /    |   |     ",
        r"-- --             --    ",
        r"|/|\|  / \    |   |     ",
        r" --- .                  "]
    pi.put("/sys/class/leds/seg1::led-3/brightness", "1")
    assert pi.sh("auxpanel show seg1").endswith("\nlit: led-3\n")
    assert pi.sh("auxpanel show lcd0").endswith("\nlit: blue, green, red\n")


def test_show_cuts_a_wall_to_the_terminals_width(pi):
    pi.put("/dev/matrix0", bytes(range(256)))
    pi.settle()
    picture = pi.wide.picture()
    assert pi.sh("auxpanel show matrix0").splitlines()[1:] == picture
    drawn = pi.terminal("auxpanel show matrix0", 100, 50).exchange(b"", 100)
    lines = drawn.decode().splitlines()[1:]
    assert lines[::9] == ["columns 1 to 96:", "columns 97 to 192:",
                          "columns 193 to 256:"]
    assert ["".join(lines[1 + y::9]) for y in range(8)] == picture


def test_fourteen_segments_are_walked(pi):
    seen = [(name, pi.words.masks()) for name in steps(pi, "seg2")]
    assert [masks for _, masks in seen[:15]] == [
        [1 << bit] * 4 for bit in range(15)]
    assert seen[8][0].startswith("segment h (upper left diagonal)")
    assert seen[14][0].startswith("the point")


def test_a_wall_is_walked_by_modules(pi):
    seen = {name: pi.square_fc16.sight().rows for name in steps(pi, "matrix1")}
    assert seen["module 2 from the left in row 1, whole"] == [
        *[0xff00] * 8, *[0] * 8]
    assert len(seen) == 4 + 4 + 1


@pytest.mark.parametrize("display, parts", [("matrix1", "square"),
                                            ("matrix2", "turned")])
def test_the_board_screen_tells_each_wiring(pi, display, parts):
    lines = pi.sh(f"auxpanel test --identify {display}").splitlines()
    pi.settle()
    *shapes, names = (line.split() for line in lines[3:12])
    legend = dict(zip(zip(*shapes), names))
    for board in WIRINGS:
        picture = pi.parts[f"{parts}_{board}"].picture()
        shape = tuple(row[-8:] for row in picture[:8])
        assert legend[shape] == f"board={board}"


def test_the_board_screen_tells_a_colon_from_points(pi):
    output = pi.sh("auxpanel test --step 10ms seg0")
    pi.settle()
    assert "the point," not in output and "the colon" in output
    assert "board=clock4      four digits, and a colon is lit" in output
    assert pi.clock.colon() and pi.points.masks()[1] & 0x80
    pi.put(f"{DISPLAYS}/seg0/digits", "1")
    pi.settle()
    assert not pi.clock.colon()


def test_leds_are_walked_and_keys_are_named(pi):
    pi.put("/sys/class/leds/seg1::led-2/brightness", "1")
    job = pi.start("auxpanel test --step 30ms seg1")
    pi.until(lambda: "the keys" in job.output(), step_ms=30)
    for key in 8, 1:
        pi.panel.press(key)
        pi.wait(50)
        pi.panel.release()
    assert "printed\n    8\n    1\n  the board" in job.wait().stdout
    # Within one transfer, the next LED may be written before the last one.
    pi.settle()
    sights = pi.panel.history()
    ends = [*(sight.time_ns for sight in sights[1:]), pi.now_ns()]
    leds = [sight.leds for sight, end_ns in zip(sights, ends)
            if sight.leds and end_ns - sight.time_ns > 1e6]
    assert [lit for lit, _ in itertools.groupby(leds)] == [
        2, *(1 << bit for bit in range(8)), 2]
    assert pi.panel.leds() == 2


@pytest.mark.parametrize("board, ladder, advice", [
    ("keypad-shield", 2, "board=keypad-shield-v1.1\n"),
    ("keypad-shield-v1.1", 1, "board=keypad-shield\n")])
def test_left_tells_which_keypad_shield_it_is(boot, board, ladder, advice):
    pi = boot(f"dtoverlay=auxpanel-uno-uart,board={board}",
              files=userspace.guest_files(), uno=Uno("uart", bootloader_ms=0),
              keypad=Keypad(ladder=ladder),
              lcd=Lcd(rs="uno.d8", enable="uno.d9",
                      data=[f"uno.d{pin}" for pin in range(4, 8)]))
    pi.until(lambda: pi.run(f"grep -x online {DISPLAYS}/lcd0/status").stdout)
    job = pi.start("auxpanel test --step 40ms")
    pi.until(lambda: "press Left" in job.output(), step_ms=20)
    pi.keypad.press("left")
    assert advice in job.wait().stdout
