# SPDX-License-Identifier: GPL-2.0-only
"""Buttons on an Uno, as an input device."""

import pytest

from rig.links.uno import UNO_LINKS, await_online
from rig.pins import Button
from rig.uno import KEYS, Keypad, Uno
from system.uno.helpers import NO_ANSWER, Keys

KEY_1, KEY_3 = 2, 4
KEYPAD_CODES = {"right": 106, "up": 103, "down": 108, "left": 105,
                "select": 28}


@pytest.mark.parametrize("cable", UNO_LINKS)
@pytest.mark.timing
def test_shield_buttons_are_debounced_and_prompt(boot, cable):
    link = UNO_LINKS[cable]
    pi = boot(**link.wiring("seg", tolerate=["collision"]),
              one=Button("uno.a1"), three=Button("uno.a3"))
    link.connect(pi, "seg")
    keys = Keys(pi)

    for _ in range(5):
        pi.one.press()
        pi.wait(3)
        pi.one.release()
        pi.wait(5)
    assert keys.within() == []

    for phase_ms in (0, 1.3, 2.9, 5.1):
        pi.wait(phase_ms)
        pi.one.press()
        assert keys.within() == [(KEY_1, 1)]
        pi.three.press()
        assert keys.within() == [(KEY_3, 1)]
        pi.one.release()
        pi.three.release()
        assert keys.within() == [(KEY_1, 0), (KEY_3, 0)]

    pi.one.press()
    assert keys.within() == [(KEY_1, 1)]
    pi.allow_log(NO_ANSWER)
    pi.uno.noise(drop=1)
    assert keys.within(1800) == [(KEY_1, 0)]


def test_a_reader_sees_a_held_button_go_up_at_unbind(boot):
    link = UNO_LINKS["uart"]
    pi = boot(**link.wiring("seg"), one=Button("uno.a1"))
    link.connect(pi, "seg")
    keys = Keys(pi)
    pi.one.press()
    assert pi.until(lambda: keys.within(5)) == [(KEY_1, 1)]
    pi.start("cd /sys/bus/serial/drivers/auxpanel-uno-uart; "
             "echo serial0-0 > unbind")
    assert pi.until(lambda: keys.within(5)) == [(KEY_1, 0)]


@pytest.mark.parametrize("board, gives", [
    # The last is the sign by which the manual tells a v1.1.
    ("keypad-shield", {0: KEYS, 1: KEYS,
                       2: ("right", "down", "left", "select", "select")}),
    ("keypad-shield-v1.1", {2: KEYS})])
def test_keypad_shields_ladders(boot, board, gives):
    pi = boot(f"dtoverlay=auxpanel-uno-uart,board={board}", uno=Uno("uart"),
              **{f"ladder{kind}": Keypad(ladder=kind) for kind in gives})
    keys = Keys(pi)
    await_online(pi)
    assert keys.within(100) == []
    for kind, meanings in gives.items():
        keypad = pi.parts[f"ladder{kind}"]
        for key, meaning in zip(KEYS, meanings):
            keypad.press(key)
            assert keys.within() == [(KEYPAD_CODES[meaning], 1)]
            keypad.release()
            assert keys.within() == [(KEYPAD_CODES[meaning], 0)]
