# SPDX-License-Identifier: GPL-2.0-only
"""Bad values in the properties that every display has, and under an Uno."""

import pytest

from rig.pi import DISPLAYS
from system.uno import helpers as uno

DOT = """&{/} { %s {
    compatible = "auxpanel,led-matrix";
    row-gpios = <&gpio %d 0>; column-gpios = <&gpio %d 0>; %s
}; };"""
BAD_PROPERTIES = {
    "display-index = <32>;": "display-index is 32, need 0 to 31",
    "display-index = <0xffffffff>;": "display-index is 4294967295, need 0 to",
    "display-index = <1 2>;": "display-index is not one number",
    "display-index;": "display-index is not one number",
    "display-index = <3>;": "display-index is 3, need one that no other",
    "label;": "label is not a string",
    "label = <0x41414141>;": "label is not a string",
    f'label = "{64 * "x"}";': "label has 64 bytes, need at most 63",
}
BAD_CHILDREN = [
    (uno.LCD_20X4, {"rs_pins": []}, "rs-pins has 0 numbers, need 1\n"),
    (uno.LCD_20X4, {"data_pins": range(2, 7)}, "data-pins has 5 numbers"),
    (uno.LCD_20X4, {"enable_pins": [0xffffffff]}, "enable-pins holds 42949"),
    (uno.DIGITS_ON_A3_TO_A5, {"chain_length": [0]}, "chain-length is 0"),
    (uno.DIGITS_ON_A3_TO_A5, {"digit_bits": [1, 1]}, "digit-bits holds 1"),
    (uno.MATRIX_ON_A0_TO_A2, {"chain_data_pins": [20]}, "chain-data-pins ho"),
    (("buttons", {}), {}, "button-pins has 0 numbers, need 1 to 16"),
]


def test_bad_label_or_number(boot):
    pi = boot(dts=DOT % ("good", 5, 6, "display-index = <3>;"),
              allow_log=["auxpanel-led"])
    for number, (line, complaint) in enumerate(BAD_PROPERTIES.items()):
        overlay = pi.apply_overlay(DOT % ("bad", 17, 27, line))
        said, = pi.driver_errors()[number:]
        assert complaint in said
        assert pi.listdir(DISPLAYS) == ["matrix3"]
        pi.remove_overlay(overlay)


@pytest.mark.parametrize("children", [BAD_CHILDREN[:4], BAD_CHILDREN[4:]])
def test_bad_children_of_an_uno(boot, children):
    nodes = [uno.changed(node, **changes) for node, changes, _ in children]
    pi = boot(**uno.wiring("uart", nodes), allow_log=["auxpanel-uno"])
    assert len(pi.driver_errors()) == len(children)
    for _, _, complaint in children:
        assert complaint in "\n".join(pi.driver_errors()) + "\n"
    assert pi.listdir(DISPLAYS) == []
