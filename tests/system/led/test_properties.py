# SPDX-License-Identifier: GPL-2.0-only
"""A bad node fails its probe with one line that names the property."""

import pytest

from rig import devicetree
from rig.backpack import Pcf8574

pytestmark = pytest.mark.led

SEG = {
    "compatible": '"auxpanel,seven-segment"',
    "chain-length": "<16>",
    "chain-data-gpios": "<&gpio 17 0>",
    "chain-clock-gpios": "<&gpio 27 0>",
    "chain-latch-gpios": "<&gpio 22 0>",
    "segment-bits": "<8 9 10 11 12 13 14 15>",
    "digit-bits": "<0 1 2 3>",
}
MATRIX = {
    "compatible": '"auxpanel,led-matrix"',
    "row-gpios": "<&gpio 17 0>, <&gpio 27 0>",
    "column-gpios": "<&gpio 5 0>, <&gpio 6 0>, <&gpio 13 0>",
}
# The good node, a property and its new value or None, and the complaint.
FAULTS = [
    (SEG, "chain-length", None, "chain-length is missing, need it for seg"),
    (SEG, "chain-length", "<0>", "chain-length is 0, need 1 to 288"),
    (SEG, "chain-length", "<15>", "segment-bits holds 15, need 0 to 14"),
    (SEG, "segment-bits", "<8 9>", "segment-bits has 2 numbers, need 7 to 8"),
    (SEG, "segment-bits", None, "segment-gpios has 0 lines, need 7 to 8"),
    (SEG, "digit-bits", "<0 8>", "digit-bits holds 8, need a bit that no"),
    (SEG, "digit-gpios", "<&gpio 5 0>", "digit-gpios and digit-bits are both"),
    (SEG, "num-digits", "<5>", "num-digits is 5, need 1 to 4"),
    (SEG, "colon-digit", "<4>", "colon-digit is 4, need 0 to 3"),
    (SEG, "chain-latch-gpios", None, "chain-latch-gpios has 0 lines, need 1"),
    (SEG, "chain-data-gpios", "<&gpio 27 0>", "chain-data-gpios entry 0 can"),
    (SEG, "chain-inverted-bits", "<4 4>", "chain-inverted-bits holds 4 twice"),
    (SEG, "chain-max-frequency", "<0>", "chain-max-frequency is 0, need 1"),
    (SEG, "dead-time-us", "<256>", "dead-time-us is 256, need 0 to 255"),
    (SEG, "refresh-rate-hz", "<49>", "refresh-rate-hz is 49, need 50 to 2000"),
    (MATRIX, "row-gpios", None, "row-gpios has 0 lines, need 1 to 32"),
    (MATRIX, "chain-length", "<8>", "chain-length is 8, need a -bits prop"),
    (MATRIX, "folds", "<2>", "folds is 2, need one that divides 3 columns"),
    (MATRIX, "rotation", "<45>", "rotation is 45, need 0, 90, 180 or 270"),
    (MATRIX, "cell-width", "<4>", "cell-width is 4, need 5 to 128"),
]


def source(properties):
    return "&{/} { display { %s }; };" % devicetree.properties(properties)


def test_bad_properties(boot):
    pi = boot(modules=["auxpanel"], allow_log=["auxpanel-led"])
    for number, (good, name, value, complaint) in enumerate(FAULTS):
        overlay = pi.apply_overlay(source({**good, name: value}))
        assert complaint in "".join(pi.driver_errors()[number:])
        assert len(pi.driver_errors()) == number + 1
        assert not pi.listdir("/sys/class/auxdisplay")
        pi.remove_overlay(overlay)


def test_gpios_that_sleep_are_refused(boot):
    pi = boot("dtparam=i2c_arm=on", expander=Pcf8574(0x27),
              allow_log=["auxpanel-led"], dts="""
        &i2c_arm {
            #address-cells = <1>; #size-cells = <0>;
            expander: gpio@27 {
                compatible = "nxp,pcf8574"; reg = <0x27>;
                gpio-controller; #gpio-cells = <2>;
            };
        };""" + source({**MATRIX, "row-gpios": "<&expander 0 0>"}))
    complaint, = pi.until(pi.driver_errors)
    assert "row-gpios entry 0 can sleep" in complaint
    assert not pi.listdir("/sys/class/auxdisplay")
