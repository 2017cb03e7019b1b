# SPDX-License-Identifier: GPL-2.0-only
"""Nodes that come and go at run time, and whose GPIOs cannot be had."""

import errno
import itertools

import pytest

from rig import devicetree
from rig.pi import DISPLAYS
from system.stress.churn import rounds, under_load
from system.stress.setups import EXPECTED, NAMES

pytestmark = pytest.mark.stress

EVERY_KIND = """&{/} {
    lcd {
        compatible = "auxpanel,hd44780";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>; rs-gpios = <&gpio 20 0>;
        display-width-chars = <16>; display-height-chars = <2>;
    };
    digits {
        compatible = "auxpanel,seven-segment";
        chain-length = <16>; chain-data-gpios = <&gpio 17 0>;
        chain-clock-gpios = <&gpio 27 0>; chain-latch-gpios = <&gpio 22 0>;
        segment-bits = <8 9 10 11 12 13 14 15>; digit-bits = <0 1>;
    };
    dots {
        compatible = "auxpanel,led-matrix";
        row-gpios = <&gpio 2 0>, <&gpio 3 0>; column-gpios = <&gpio 4 0>;
    };
};"""
NODES = {
    "hd44780": ("display-width-chars = <8>; display-height-chars = <1>;",
                {"enable": 1, "rw": 1, "rs": 1, "data": 4, "backlight": 1}),
    "seven-segment": ("", {"segment": 7, "digit": 2, "colon": 1}),
    "led-matrix": ("chain-length = <8>; column-bits = <0 1 2>;",
                   {"row": 2, "chain-data": 1, "chain-clock": 1,
                    "chain-latch": 1, "chain-enable": 1}),
}
CHIP_LINES = {"max7219": ("chain-latch", "chain-clock", "chain-data"),
              "tm1637": ("clock", "data"),
              "tm1638": ("strobe", "clock", "data")}
TAKEN = 25
HOG = f"&gpio {{ taken {{ gpio-hog; gpios = <{TAKEN} 0>; input; }}; }};"


@pytest.fixture
def pi(shared):
    return shared(dts=HOG, modules=["auxpanel"], allow_log=EXPECTED)


def overlay(kind, busy):
    """Its lines are GPIO2 and up, but the one numbered busy is in use."""
    properties, groups = NODES[kind]
    pins = (TAKEN if line == busy else 2 + line for line in itertools.count())
    for group, count in groups.items():
        cells = ", ".join(f"<&gpio {next(pins)} 0>" for _ in range(count))
        properties += f"{group}-gpios = {cells};"
    return devicetree.compile_overlay(
        '&{/} { it { compatible = "auxpanel,%s"; %s }; };'
        % (kind, properties))


def test_each_gpio_is_busy_in_turn(pi):
    pi.allow_log("cannot be had", "already requested")
    for kind, (_, groups) in NODES.items():
        owners = [group for group, count in groups.items()
                  for _ in range(count)]
        for busy, group in enumerate(owners):
            logged = len(pi.log())
            applied = pi.apply_overlay(overlay(kind, busy))
            said = pi.log()[logged:]
            assert sum(f"{group}-gpios" in line for line in said) == 1
            assert any(f"error {-errno.EBUSY}" in line for line in said)
            assert pi.listdir(DISPLAYS) == []
            pi.remove_overlay(applied)

        # So no failure has kept any of the pins.
        applied = pi.apply_overlay(overlay(kind, None))
        assert len(pi.listdir(DISPLAYS)) == 1
        pi.remove_overlay(applied)


def test_each_gpio_of_a_chip_is_missing_or_busy_in_turn(pi):
    pi.allow_log("auxpanel-chip|requested")
    for chip, lines in CHIP_LINES.items():
        for bad, missing in itertools.product(lines, (True, False)):
            properties = "".join(
                f"{line}-gpios = <&gpio {TAKEN if line == bad else pin} 6>;"
                for pin, line in enumerate(lines, 2)
                if line != bad or not missing)
            before = len(pi.driver_errors())
            applied = pi.apply_overlay(
                '&{/} { it { compatible = "auxpanel,%s"; %s }; };'
                % (chip, properties))
            said, = pi.driver_errors()[before:]
            assert f"{bad}-gpios" in said and not pi.listdir(DISPLAYS)
            pi.remove_overlay(applied)


def test_overlay_apply_and_remove_and_module_reload(pi, soak):
    numbers = rounds(pi, soak, 40)
    blob = devicetree.compile_overlay(EVERY_KIND)
    applied = pi.apply_overlay(blob)
    with under_load(pi) as wait:
        for number in numbers:
            pi.remove_overlay(applied)
            assert pi.listdir(DISPLAYS) == []
            applied = pi.apply_overlay(blob)
            assert sorted(pi.listdir(DISPLAYS)) == NAMES
            wait(number)

    for number in numbers[::4]:
        for name in ("seg0/message", "matrix0/message", "lcd0/line1"):
            pi.put(f"{DISPLAYS}/{name}", "a marquee that is still moving")
        with pi.open("/dev/lcd0"), pytest.raises(BlockingIOError):
            pi.syscall("delete_module", "auxpanel", 0)
        pi.syscall("delete_module", "auxpanel", 0)
        pi.sh("modprobe auxpanel")
        assert sorted(pi.listdir(DISPLAYS)) == NAMES
    pi.remove_overlay(applied)
