# SPDX-License-Identifier: GPL-2.0-only
"""A bad parameter gets one line in the log, which names it."""

import itertools

import pytest

from rig.pi import DISPLAYS

# The overlay and its parameters, and the complaint.
FAULTS = [
    ("max7219,board=fc17", 'board is "fc17", need one of fc16, generic, '),
    ("max7219,modules=0", "num-modules is 0, need 1 to 32"),
    ("max7219,modules=33", "num-modules is 33, need 1 to 32"),
    ("max7219,module_rows=3", "module-rows is 3, need one that divides 4"),
    ("max7219,board=digits8,modules=3", "num-modules is 3, need 1 to 2"),
    ("max7219,board=digits8,module_rows=2", "module-rows is 2, need 1 to 1"),
    ("max7219,speed=10000001", "chain-max-frequency is 10000001, need 1000"),
    ("max7219,rotate=45", "rotation is 45, need 0, 90, 180 or 270"),
    ("tm1637,board=clock", 'board is "clock", need one of clock4, digits4, '),
    ("tm1637,rotate=90", "rotation is 90, need 0 or 180"),
    ("tm1637,brightness=256", "default-brightness is 256, need 0 to 255"),
    ("tm1638,index=32", "display-index is 32, need 0 to 31"),
    ("ht16k33,addr=0x27", "reg is 0x27, need 0x70 to 0x77"),
    ("ht16k33,mirror_x", "mirror-x is there, need a board that is a matrix"),
    ("lcd-i2c,board=adafruit,pin_rs=2", "rs-bit holds 2, need a bit that is"),
]


@pytest.mark.once
def test_bad_parameters(boot):
    """Lines that make different nodes share a boot."""
    by_overlay = itertools.groupby(FAULTS, lambda fault: fault[0][:6])
    for faults in itertools.zip_longest(*(list(group)
                                          for _, group in by_overlay)):
        lines, expected = zip(*filter(None, faults))
        pi = boot("".join(f"dtoverlay=auxpanel-{line}\n" for line in lines),
                  allow_log=["auxpanel-"])
        said = pi.driver_errors()
        assert len(said) == len(expected), said
        assert all(complaint in "".join(said) for complaint in expected), said
        assert not pi.listdir(DISPLAYS)
