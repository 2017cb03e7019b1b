# SPDX-License-Identifier: GPL-2.0-only
"""The named boards at their own pins, other wirings, and those refused."""

import errno
import re

import pytest

from rig.led import Board40x14, Digits, Matrix, MultiFunctionShield
from rig.links.uno import D2_TO_D9, D10_TO_A3, await_online, lcd, pins
from rig.pi import DISPLAYS
from rig.pins import Trace
from rig.soc import SystemTimer
from rig.uno import Uno
from system.uno.helpers import (DIGITS_ON_A3_TO_A5, LCD_20X4,
                                MATRIX_ON_A0_TO_A2, changed, footprint,
                                fsync_error, manual_row, ohms, status, wiring)

ALL_PINS = D2_TO_D9 + D10_TO_A3
PIN_RATING_A = 0.020
# The most that USB may supply, less a red LED's drop.
MOST_VOLTS_ON_RESISTOR = 5.25 - 1.7
REFUSES = "offline: the Uno refuses this wiring: "


def online(pi):
    await_online(pi)
    pi.link_delay_ms = 10
    return pi


def on_uart(boot, parameters="", **parts):
    return online(boot(f"dtoverlay=auxpanel-uno-uart{parameters}",
                       uno=Uno("uart"), **parts))


@pytest.mark.main_job
@pytest.mark.parametrize("cable, others_pins", [
    ("uart", ("d10", "d11", "d12", "d13")), ("spi", ("d0", "d1"))])
def test_default_is_a_16x2_and_the_other_link_is_left_alone(boot, cable,
                                                            others_pins):
    pi = online(boot(f"dtoverlay=auxpanel-uno-{cable},label=Hall,index=3",
                     uno=Uno(cable), lcd=lcd()))
    pi.sh("echo Hello > /dev/lcd3")
    pi.settle()
    assert pi.lcd.text() == ["Hello", ""]
    assert [pi.level(pin) for pin in pins(*others_pins)] == (
        [None] * len(others_pins))
    assert pi.read(f"{DISPLAYS}/lcd3/label") == "Hall"
    assert pi.read(f"{DISPLAYS}/lcd3/device/link") == f"uno-{cable}"
    assert pi.read(f"{DISPLAYS}/lcd3/device/port") == (
        {"uart": "serial0-0", "spi": "spi0.0"}[cable])
    assert pi.read(f"{DISPLAYS}/lcd3/device/firmware_version") == "1"


@pytest.mark.parametrize("baud", [250_000, 1_000_000])
def test_firmware_finds_the_baud_rate(boot, baud):
    pi = on_uart(boot, f",board=lcd20x2,baud={baud}\ndtparam=pin_d4=14",
                 lcd=lcd(20, 2, data=pins("a0", "d5", "d6", "d7")))
    pi.put("/dev/lcd0", "x" * 20 + "y" * 20)
    pi.settle()
    assert pi.lcd.text() == ["x" * 20, "y" * 20]


def test_keypad_shields_backlight_is_never_driven_high(boot):
    pi = on_uart(boot, ",board=keypad-shield",
                 lcd=lcd(backlight="uno.d10", backlight_pull_up=True))
    for level in (0, 1, 0, 1):
        pi.put(f"{DISPLAYS}/lcd0/brightness", str(level))
        pi.settle()
        assert pi.lcd.backlight() == level


def named_pins(text):
    """Those of words such as D2-D9."""
    return [pin for first, last in re.findall(r"([DA]\d+)-([DA]\d+)", text)
            for pin in ALL_PINS[ALL_PINS.index(f"uno.{first.lower()}"):
                                ALL_PINS.index(f"uno.{last.lower()}") + 1]]


def check_the_manuals_resistors(pi, board, anodes, cathodes):
    """With everything lit, no pin carries more than it is rated for."""
    advice = manual_row(f"`{board}` ")[2].partition(". ")[2]
    resistors = named_pins(advice)
    assert sorted(resistors) in (sorted(anodes), sorted(cathodes))
    pi.wires.forget()
    pi.wait(10)
    levels, most_lit = {}, 0
    for edge in pi.wires.edges():
        levels[edge.pin] = edge.level
        driven = [[pin for pin in group if levels.get(pin) == level]
                  for group, level in ((anodes, 1), (cathodes, 0))]
        # A resistor that two LEDs shared would dim them.
        commons = set(driven[0] + driven[1]) - set(resistors)
        assert len(commons) <= 1 or not all(driven)
        most_lit = max(most_lit, len(driven[0]) * len(driven[1]))
    assert most_lit == 8
    assert most_lit * MOST_VOLTS_ON_RESISTOR / ohms(advice) <= PIN_RATING_A


@pytest.mark.parametrize("board, common", [("digits8", "cathode"),
                                           ("digits8-anode", "anode")])
def test_eight_digits_are_evenly_lit_whatever_they_show(boot, board, common):
    pi = on_uart(boot, f",board={board}",
                 seg=Digits(D2_TO_D9, D10_TO_A3, common),
                 wires=Trace(ALL_PINS))
    pi.put(f"{DISPLAYS}/seg0/digits", "18.811170")
    pi.settle()
    assert pi.seg.masks() == [0x06, 0xff, 0x7f, 0x06, 0x06, 0x06, 0x07, 0x3f]
    light = pi.seg.look(50)
    assert light.spread < 0.02
    assert light.refresh_hz == pytest.approx(200, rel=0.02)
    check_the_manuals_resistors(pi, board, *(
        (D2_TO_D9, D10_TO_A3) if common == "cathode"
        else (D10_TO_A3, D2_TO_D9)))


def test_digits_hang_upside_down(boot):
    pi = on_uart(boot, ",board=digits8,rotate=180",
                 seg=Digits(D2_TO_D9, D10_TO_A3))
    pi.put(f"{DISPLAYS}/seg0/digits", "17")
    pi.settle()
    assert pi.seg.masks() == [0x38, 0x30, *[0] * 6]


def test_resistors_of_the_8x8(boot):
    pi = on_uart(boot, ",board=matrix8x8", wires=Trace(ALL_PINS))
    pi.put("/dev/matrix0", b"\xff" * 8)
    pi.settle()
    check_the_manuals_resistors(pi, "matrix8x8", D2_TO_D9, D10_TO_A3)


@pytest.mark.parametrize("board, matrix, size", [
    ("matrix8x8", lambda: Matrix(D2_TO_D9, D10_TO_A3), 8),
    ("matrix40x14", lambda: Board40x14(*pins("d11", "d13", "d12")), 70)],
    ids=["8x8", "40x14"])
def test_matrix_holds_its_highest_rate_at_any_brightness(boot, board, matrix,
                                                         size):
    pi = on_uart(boot, f",board={board}", matrix=matrix())
    frame = bytes((37 * index + 11) % 255 + 1 for index in range(size))
    pi.put("/dev/matrix0", frame)
    rate = pi.read(f"{DISPLAYS}/matrix0/max_refresh_hz")
    pi.put(f"{DISPLAYS}/matrix0/refresh_hz", rate)
    lit_ns = []
    for brightness in (1, 64, 254, 255):
        pi.put(f"{DISPLAYS}/matrix0/brightness", str(brightness))
        pi.settle()
        light = pi.matrix.look(30)
        assert pi.matrix.bitmap(light) == frame
        assert light.refresh_hz == pytest.approx(int(rate), rel=0.02)
        lit_ns.append(sum(light.row_ns) / light.frames)
    assert lit_ns == sorted(set(lit_ns))


def test_40x4_on_eight_data_lines(boot):
    node = changed(LCD_20X4, display_width_chars=[40], enable_pins=[9, 2],
                   data_pins=[14, 15, 16, 17, 4, 5, 6, 7], rw_pins=[3])
    pi = online(boot(**wiring("spi", [node]), lcd=lcd(
        40, 4, enable=pins("d9", "d2"), rw="uno.d3",
        data=pins("a0", "a1", "a2", "a3", "d4", "d5", "d6", "d7"))))
    rows = [letter * 40 for letter in "abcd"]
    pi.put("/dev/lcd0", "".join(rows))
    pi.settle()
    assert pi.lcd.text() == rows


@pytest.mark.once
@pytest.mark.parametrize("cable", ["uart", "spi"])
def test_three_displays_under_full_traffic_fit_the_ram(boot, cable):
    """An overrun or a late SPI byte is a violation."""
    pi = online(boot(
        **wiring(cable, [LCD_20X4, MATRIX_ON_A0_TO_A2, DIGITS_ON_A3_TO_A5]),
        lcd=lcd(20, 4), matrix=Board40x14(*pins("a0", "a1", "a2")),
        seg=MultiFunctionShield(*pins("a3", "a4", "a5"), volts=5),
        timer=SystemTimer()))
    pi.settle()
    pi.timer.forget()
    start_ns = pi.now_ns()
    pi.put(f"{DISPLAYS}/matrix0/brightness", "200")
    for step in range(30):
        pi.put("/dev/lcd0", "AB"[step % 2] * 80)
        pi.put("/dev/matrix0", bytes([step + 1] * 70))
        pi.put(f"{DISPLAYS}/seg0/digits", str(step))
        pi.wait(2)
    pi.settle()
    pi.wait(20)
    assert pi.lcd.text() == ["B" * 20] * 4
    assert pi.matrix.bitmap() == bytes([30] * 70)
    assert pi.seg.masks() == [0, 0, 0x5b, 0x6f]
    assert footprint().ram_bytes + pi.uno.counts().stack_bytes <= 1536
    # The kernel's own tick can fall close before or after one of our timers.
    assert pi.timer.counts().short <= (pi.now_ns() - start_ns) / 10e6


def test_still_picture_lets_the_link_and_the_avr_rest(boot):
    pi = on_uart(boot, lcd=lcd())
    pi.put("/dev/lcd0", "still")
    pi.settle()
    pi.forget()
    pi.wait(3000)
    assert pi.lcd.counts().bytes == 0
    assert pi.uno.counts().to_uno <= 7 * 10
    assert pi.uno.counts().cpu_share < 0.02

    pi.forget()
    pi.put("/dev/lcd0", "stall")
    pi.settle()
    assert pi.uno.counts().to_uno < 50


def test_firmware_says_why_it_refuses(boot):
    on_uart = wiring("uart", [
        changed(LCD_20X4, display_index=[0], backlight_pins=[1]),
        changed(MATRIX_ON_A0_TO_A2, display_index=[0], chain_latch_pins=[15]),
        changed(MATRIX_ON_A0_TO_A2, display_index=[1], chain_length=[160])])
    on_uart["config"] += "\ndtoverlay=auxpanel-uno-spi,index=1,pin_rs=13"
    pi = boot(**on_uart, slave=Uno("spi"), allow_log=[REFUSES])
    for name, reason in {
            "lcd0": "pin D1 carries the link to the host",
            "lcd1": "pin D13 carries the link to the host",
            "matrix0": "pin A1 is used twice",
            "matrix1": "a frame takes 143 bytes, and it has 128 for all LEDs",
    }.items():
        pi.until(lambda: status(pi, name) == REFUSES + reason)
        assert fsync_error(pi, f"/dev/{name}") == errno.EIO
        assert len([line for line in pi.log() if reason in line]) == 1
    for pin in ("uno.d9", "uno.a0", "slave.d9"):
        assert pi.level(pin) is None


def test_a_refused_display_gets_the_pin_when_it_is_free(boot):
    clashing = changed(DIGITS_ON_A3_TO_A5, chain_data_pins=[8])
    pi = boot(**wiring("uart", [LCD_20X4, clashing]), allow_log=[REFUSES])
    pi.until(lambda: status(pi, "seg0") == REFUSES + "pin D8 is used twice")
    assert status(pi, "lcd0") == "online"
    pi.unbind("lcd0")
    pi.until(lambda: status(pi, "seg0") == "online", 100)


@pytest.mark.parametrize("faults", [
    {"uart,baud=115200": "current-speed is 115200, need 250000, 500000 or",
     "spi,board=shield": 'board "shield" is not a board, a part or a '
     'property; the boards are lcd16x2, .*, matrix40x14'},
    {"uart,pin_rs=20": "rs-pins holds 20, need 0 to 19",
     "spi,speed=4000000": "spi-max-frequency is 4000000, need 50000 to"},
])
def test_bad_node_names_the_property(boot, faults):
    pi = boot("\n".join(f"dtoverlay=auxpanel-uno-{each}" for each in faults),
              allow_log=list(faults.values()))
    for message in faults.values():
        assert sum(bool(re.search(message, line)) for line in pi.log()) == 1
    assert pi.listdir(DISPLAYS) == []
