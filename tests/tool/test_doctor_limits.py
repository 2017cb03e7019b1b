# SPDX-License-Identifier: GPL-2.0-only
"""The bindings, doctor and the driver have the same limits."""

import itertools
import re

import pytest

from overlays import limits
from rig import devicetree
from system.chips import test_properties as chips
from system.core import test_properties as core
from system.lcd import test_lifetime as lcd
from system.led import test_properties as led
from system.uno import helpers as uno
from tool.made_up import System, problems

ON_BUS = "&%s { #address-cells = <1>; #size-cells = <0>; tried@%x { %s }; };"
BUSES = "dtparam=i2c_arm=on,spi=on\n"
NO_SPIDEV = '&spidev0 { status = "disabled"; };'
SIZE = {"display-width-chars": "<16>", "display-height-chars": "<2>"}
BACKPACK = {"reg": "<0x27>", "data-bits": "<4 5 6 7>", "enable-bits": "<2>",
            "rs-bit": "<0>", **SIZE}
CHAIN = {name: value for name, value in led.SEG.items()
         if name.endswith("-gpios")}
TWO_WIRES = {"clock-gpios": "<&gpio 23 6>", "data-gpios": "<&gpio 24 6>"}
# A good node for each compatible that can be added to a running tree.
GOOD = {
    "auxpanel,hd44780": lcd.GOOD_NODE,
    "auxpanel,hd44780-pcf8574": BACKPACK,
    "auxpanel,hd44780-mcp23008": BACKPACK,
    "auxpanel,hd44780-rgb-plate": BACKPACK,
    "auxpanel,seven-segment": led.SEG,
    "auxpanel,led-matrix": led.MATRIX,
    "auxpanel,ht16k33-backpack": {"reg": "<0x70>", "board": '"8x8"'},
    "auxpanel,max7219": {"board": '"fc16"', **CHAIN},
    "auxpanel,static-595": {"num-digits": "<4>", **CHAIN,
                            "segment-bits": "<0 1 2 3 4 5 6 7>"},
    "auxpanel,tm1637": {"board": '"clock4"', **TWO_WIRES},
    "auxpanel,tm1638": {"board": '"qyf"', "strobe-gpios": "<&gpio 17 1>",
                        **TWO_WIRES},
    "auxpanel,uno": {"reg": "<0>", "spi-max-frequency": "<500000>",
                     "board": '"lcd16x2"'},
}
# A UART takes its device only at boot, and the Uno's own tests try that.
UNTRIED = {"current-speed"}


def source(compatible, properties):
    body = devicetree.properties(
        {**properties, "compatible": f'"{compatible}"'})
    if not properties.get("reg"):
        return "&{/} { tried { %s }; };" % body
    address = int(properties["reg"].strip("<>"), 0)
    return ON_BUS % ("i2c_arm" if address else "spi0", address, body)


def edges(limit):
    """Values at the limit and just past it, each with whether it is past."""
    if limit.type == "REQUIRED":
        return [(None, True)] * (limit.property != "reg")
    if limit.type == "UNWANTED":
        return [("", True)]
    if limit.type == "TEXT" and limit.choices:
        return [*((f'"{word}"', False) for word in limit.choices),
                ('"other"', True)]
    if limit.type == "TEXT":
        return [(f'"{"x" * (limit.max_count + more)}"', bool(more))
                for more in (0, 1)]
    if limit.type != "NUMBERS" or limit.max_count > 1:
        return []
    inside = limit.choices or (limit.min, limit.max)
    return [(f"<{number}>", number not in inside)
            for number in {*inside, min(inside) - 1, max(inside) + 1}
            if 0 <= number < limits.LARGEST]


def cases():
    """A binding that several share is tried with the first of them."""
    untried = limits.by_file()
    for compatible, files in limits.files_of().items():
        if compatible == "auxpanel,uno-buttons":
            continue
        yield source(compatible, GOOD[compatible]), False
        for limit in sum((untried.pop(file, []) for file in files), []):
            boards = [{"board": f'"{name}"'} for name in limit.boards] or [{}]
            values = edges(limit) * (limit.property not in UNTRIED)
            for board, (value, past) in itertools.product(boards, values):
                yield source(compatible, {**GOOD[compatible], **board,
                                          limit.property: value}), past


@pytest.fixture(scope="module")
def refusal(tmp_path_factory):
    """What doctor finds wrong with an overlay of the user's own."""
    system = System(tmp_path_factory.mktemp("system"))

    def refuses(text):
        system.write("boot/firmware/overlays/mine.dtbo",
                     devicetree.compile_overlay(text))
        return problems(system.check(
            BUSES + "dtoverlay=free\ndtoverlay=mine", "pi0"))

    system.write("boot/firmware/overlays/free.dtbo",
                 devicetree.compile_overlay(NO_SPIDEV))
    return refuses


def test_the_table_is_what_the_bindings_say():
    assert limits.TABLE.read_text() == limits.table(), limits.__doc__


def test_doctor_and_the_driver_agree_at_every_limit(boot, refusal):
    pi = boot(BUSES, dts=NO_SPIDEV, modules=["auxpanel"],
              allow_log=["auxpanel", "tried", "offline"])
    disputes = []
    for text, past in cases():
        logged = len(pi.log())
        overlay = pi.apply_overlay(text)
        refused = "failed with error" in "".join(pi.log()[logged:])
        pi.remove_overlay(overlay)
        found = refusal(text)
        if refused != bool(found) or past > refused:
            disputes.append((text, pi.log()[logged:], found))
    assert not disputes


def drivers_own_cases():
    """The nodes that its tests see it refuse, each with its complaint."""
    for changes, complaint in lcd.BAD_NODES:
        yield source("auxpanel,hd44780", lcd.GOOD_NODE | changes), complaint
    for good, name, value, complaint in led.FAULTS:
        yield led.source({**good, name: value}), complaint
    for line, complaint in core.BAD_PROPERTIES.items():
        yield (core.DOT % ("good", 5, 6, "display-index = <3>;")
               + core.DOT % ("bad", 17, 27, line)), complaint
    for node, changes, complaint in core.BAD_CHILDREN:
        # Empty buttons have two faults, and doctor would name the other first.
        keys = {"linux,keycodes": [28]} if node[0] == "buttons" else {}
        children = uno.as_dts([uno.changed(node, **changes, **keys)])
        yield uno.PARENTS["uart"].format(
            f'compatible = "auxpanel,uno"; {children}'), complaint


def test_doctor_refuses_what_the_drivers_own_tests_see_it_refuse(refusal):
    for text, complaint in drivers_own_cases():
        found = refusal(text)
        assert len(found) == 1, (text, found)
        named = re.match(r"\w+-[\w-]+|folds|label|rotation", complaint)[0]
        assert named.removesuffix("s") in found[0], (complaint, found)


def test_doctor_refuses_the_parameters_that_the_chips_do(tmp_path):
    system = System(tmp_path)
    for line, _ in chips.FAULTS:
        name, _, value = line.rpartition(",")[2].partition("=")
        found, = problems(system.check(f"dtoverlay=auxpanel-{line}"))
        assert f"{name} cannot be '{value or 'on'}'" in found
