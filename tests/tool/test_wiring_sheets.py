# SPDX-License-Identifier: GPL-2.0-only
"""auxpanel wiring, and the pages that show it and add."""

import re

import pytest

from demo import wiring
from overlays import manual
from rig import devicetree, fdt
from rig.cache import CHECKOUT
from rig.kernel import KERNELS
from tool.card import Card

# The header from pin 1, as Raspberry Pi's documentation has it.
HEADER = """3.3 5 GPIO2 5 GPIO3 ground GPIO4 GPIO14 ground GPIO15 GPIO17 GPIO18
    GPIO27 ground GPIO22 GPIO23 3.3 GPIO24 GPIO10 ground GPIO9 GPIO25 GPIO11
    GPIO8 ground GPIO7 GPIO0 GPIO1 GPIO5 ground GPIO6 GPIO12 GPIO13 ground
    GPIO19 GPIO16 GPIO26 GPIO20 ground GPIO21""".split()
NAME = r"(GPIO\d+|ground|3\.3(?= V)|5(?= V))(?: V)?"
ROW = re.compile(
    rf"^ *(.*?) +{NAME} +(\d+) ([●·]) ([●·]) (\d+) +{NAME} *(.*)$", re.M)
WIRINGS = """lcd; lcd 40x4 en2=16 d0=17 rw=4 bl=18; lcd-i2c; lcd-i2c adafruit;
    lcd-i2c adafruit-plate; max7219; max7219 digits8 spi0-1;
    max7219 16x8 pin_data=5 pin_clock=6 pin_load=13; tm1637; tm1638 qyf;
    ht16k33; ht16k33 7seg-large; seg; seg 8 no_dp pin_colon=20 digits_low=0;
    seg595; seg595 mixed pin_oe=18; seg595 spi0-0; matrix 5x7;
    matrix595; matrix595 spi0-0; matrix595 8x8; matrix595 mixed; uno-uart;
    uno-spi""".split(";")


@pytest.fixture
def card(tmp_path):
    return Card(tmp_path)


def pins(sheet):
    """What goes to each pin that is marked."""
    found = {}
    rows = ROW.findall(sheet)
    assert len(rows) == len(HEADER) // 2
    for row in rows:
        for text, name, position, mark in (row[:4], row[:3:-1]):
            assert name == HEADER[int(position) - 1]
            assert bool(text) == (mark == "●")
            if text:
                found[name] = text
    return found


def warnings(sheet):
    return " ".join(sheet[sheet.index("\n! "):].split())


@pytest.mark.parametrize("words", map(str.strip, WIRINGS))
def test_a_sheet_has_the_pins_that_the_rig_wires(card, words):
    sheet = card.do(f"wiring {words}")
    tree = devicetree.configured(KERNELS["pi-zero"], card.added(words))
    wired = {f"GPIO{pin}" for pin in wiring.wire(fdt.parse(tree)).pins
             if isinstance(pin, int)}
    assert {name for name in pins(sheet) if "GPIO" in name} == wired
    assert "5 V" in warnings(sheet)
    assert max(map(len, sheet.splitlines())) <= 80
    assert sheet in card.do("wiring")


@pytest.mark.parametrize("words, supply, said", [
    ("tm1637", "3.3", "pulls the Pi's pins up to 5 V"),
    ("tm1638", "3.3", "pulls the Pi's pins up to 5 V"),
    ("ht16k33 14seg", "3.3", "level shifter"),
    ("seg595", "3.3", "220 Ω overloads"),
    ("seg595 static", "3.3", "Supply the 74HC595 with 3.3 V"),
    ("matrix595 mixed", "3.3", "even through an LED"),
    ("lcd", "5", "Tie R/W to ground"),
    ("lcd rw=4", "5", "2.2 kΩ from R/W to ground"),
    ("lcd bl=18", "5", "nor a PNP transistor"),
    ("lcd bl_pwm=0", "5", "nor a PNP transistor"),
    ("max7219 16x8", "5", "DOUT carries 5 V"),
    ("max7219", None, "4 modules take up to 1.4 A"),
    ("seg", None, "Wire nothing to 5 V"),
    ("matrix595", None, "hold it in reset"),
    ("uno-spi", None, "470 Ω"),
    ("uno-uart matrix8x8-595", None, "1.5 kΩ in each column"),
    ("uno-uart 'board=matrix8x8 rotation=90'", None, "1.5 kΩ"),
    ("uno-uart 'board=lcd16x2 backlight-pins=3'", None, "with a transistor"),
    ("uno-uart pin_bl=10", None, "with a transistor"),
    ("uno-uart digits8", None, "1.5 kΩ")])
def test_a_sheet_gives_the_safe_supply_and_its_warning(card, words, supply,
                                                       said):
    sheet = card.do(f"wiring {words}")
    assert {"3.3", "5"} & set(pins(sheet)) == {supply} - {None}
    assert said in warnings(sheet)


@pytest.mark.parametrize("words", ["lcd-i2c", "lcd-i2c adafruit",
                                   "ht16k33 7seg-large"])
def test_i2c_on_5_volts_goes_through_a_shifter(card, words):
    found = pins(card.do(f"wiring {words}"))
    assert all("shifter" in found[name] for name in ("GPIO2", "GPIO3", "3.3"))


def test_each_pin_and_output_follows_its_parameter(card):
    assert pins(card.do("wiring tm1637 clk=5 dio=6")) == {
        "GPIO5": "CLK", "GPIO6": "DIO", "3.3": "VCC", "ground": "GND"}
    assert pins(card.do("wiring seg pin_g=21"))["GPIO21"] == (
        "segment g, through 1.5 kΩ")
    assert "D10" in pins(card.do("wiring uno-spi spi0-1"))["GPIO7"]
    for words, rows in (
            ("bit_a=15 bit_dp=8 bit_dig1=7",
             {"QH digit 1 segment a, through 1 kΩ", "QH' SER of number 2"}),
            ("3 static reverse",
             {"QB digit 1 segment b, through 330 Ω",
              "QH' SER of number 2 SER of number 3"})):
        assert rows <= {" ".join(line.split()) for line in
                        card.do(f"wiring seg595 {words}").splitlines()}


def test_a_boards_text_is_no_terminal_control(card):
    sheet = card.do(r"wiring uno-spi 'board=lcd16x2\n#\x1b[31m'")
    assert "board=lcd16x2?#?[31m" in sheet


def test_a_wiring_that_cannot_work_is_not_drawn(card):
    result = card.run("wiring lcd rs=21")
    assert (result.returncode, result.stdout) == (1, "")
    assert "GPIO21" in result.stderr
    assert "sets no display up" in card.refusal("wiring")


def test_the_manual_shows_what_wiring_prints(card):
    shown = [block for page in manual.pages() for block in manual.blocks(page)
             if block.kind == "text"
             and block.text.startswith("$ auxpanel wiring")]
    for block in shown:
        command, _, expected = block.text.partition("\n")
        assert card.do(command.removeprefix("$ auxpanel ")) == expected, (
            block.place)
    assert {block.text.split()[3] for block in shown} >= {
        "lcd", "lcd-i2c", "max7219", "tm1637", "tm1638", "ht16k33", "seg595"}


def test_each_add_line_of_the_manual_works(card):
    """Where an ini block follows one, that is what it writes."""
    empty, count = card.config.read_bytes(), 0
    for page in manual.pages():
        for words, written in re.findall(
                r"(?:^|`)sudo auxpanel add ([a-z][^`#\n]*)"
                r"(?:\n```\n\n(?:[^`#\n].*\n+)*```ini\n([^`]*))?",
                page.read_text(), re.MULTILINE):
            card.config.write_bytes(empty)
            assert card.added(words) == written or not written, (
                page.relative_to(CHECKOUT), words)
            count += bool(written)
    assert count >= 8
