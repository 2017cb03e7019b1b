# SPDX-License-Identifier: GPL-2.0-only
"""Faults on each link. All end with the right picture, and no wrong one."""

import errno
import os
import select
from pathlib import Path

import pytest

from rig.links.uno import statuses
from rig.uno import sketch
from system.uno.helpers import (CABLES, NO_ANSWER, NOTICE_MS, RECOVERY_MS,
                                Panels, firmware, fsync_error)

pytestmark = pytest.mark.parametrize("cable", CABLES)

# A damaged byte can look like a zero, in the middle of a burst on SPI.
NOISY = {"tolerate": ["collision"]}
# No complaint is made until the Uno has had the time to start.
STARTING_MS = 3000


@pytest.mark.timing
def test_absent_at_boot_and_plugged_in_later(boot, cable):
    panels = Panels(boot, cable, plugged=False)
    pi = panels.pi
    if cable != "usb":
        panels.write()
        panels.await_status(NO_ANSWER, STARTING_MS)
    if cable == "uart":
        thread = pi.sh("grep -l '^[0-9]* (uno/' /proc/[0-9]*/stat").strip()
        for _ in range(60):
            assert pi.read(thread).split()[2] != "D", "it counts as load"
            pi.wait(1.7)
    pi.uno.plug()
    if cable == "usb":
        panels.attach()
        panels.write()
    panels.await_picture()
    panels.check_history()


def test_bootloader_silence_under_a_still_picture(shared, cable):
    panels = Panels.showing(shared, cable)
    panels.pi.allow_log(NO_ANSWER)
    panels.pi.uno.reset(bootloader=True)
    panels.pi.wait(1300)
    assert panels.pi.matrix.bitmap() != panels.bitmap(0)
    panels.await_picture(600)
    panels.check_history()


def test_reset_under_a_still_picture(shared, cable):
    panels = Panels.showing(shared, cable)
    panels.pi.uno.reset()
    panels.pi.wait(100)
    assert not any(panels.pi.matrix.bitmap())
    panels.await_picture(1000)
    panels.check_history()


def test_reset_in_mid_frame(shared, cable):
    panels = Panels.showing(shared, cable)
    for after_bytes in (1, 40, 95, 130):
        resets = panels.pi.uno.counts().resets
        panels.pi.uno.reset(after_bytes=after_bytes)
        panels.write()
        panels.pi.until(lambda: panels.pi.uno.counts().resets > resets, 100)
        panels.pi.wait(100)
        panels.await_picture()
    panels.check_history()


def test_bytes_flipped_and_dropped(shared, cable, soak):
    panels = Panels.showing(shared, cable, **NOISY)
    uno = panels.pi.uno
    uno.noise(flip=0.01, drop=0.01, seed=1)
    for _ in range(24 if soak else 8):
        panels.write()
        panels.await_picture()
    assert uno.counts().flipped > 10 and uno.counts().dropped > 10
    uno.noise()
    panels.check_history()


def test_burst_of_junk(shared, cable):
    panels = Panels.showing(shared, cable, **NOISY)
    panels.pi.allow_log("offline: the Uno runs another sketch")
    for count in (5, 300):
        panels.pi.uno.junk(count)
        panels.write()
        panels.await_picture()
    assert panels.pi.uno.counts().watchdog_resets == 0
    panels.check_history()


def test_link_cut_under_open_files(shared, cable):
    panels = Panels.showing(shared, cable, **NOISY)
    pi = panels.pi
    lcd = pi.open("/dev/lcd0", os.O_WRONLY)
    matrix = pi.open("/dev/matrix0", os.O_WRONLY)
    # The port stays, also on USB.
    pi.uno.noise(drop=1)

    # Writers go on while the driver is still trying, and after it gives up.
    for _ in range(2):
        start_ns = pi.now_ns()
        for _ in range(3):
            panels.write()
        assert pi.now_ns() - start_ns < 50e6
        pi.allow_log(NO_ANSWER)
        for file in (lcd, matrix):
            with pytest.raises(OSError) as error:
                file.fsync()
            assert error.value.errno == errno.EIO
        assert pi.now_ns() - start_ns < NOTICE_MS * 1e6
    assert statuses(pi) == {NO_ANSWER}

    pi.until(lambda: not any(pi.matrix.bitmap()), 2100, step_ms=100)
    pi.uno.noise()
    panels.await_picture()
    lcd.fsync()
    matrix.fsync()
    assert len([line for line in pi.log() if "offline" in line]) == 2
    panels.check_history()


def test_cable_and_power_pulled_in_mid_transfer(shared, cable):
    panels = Panels.showing(shared, cable)
    pi = panels.pi
    lcd = pi.open("/dev/lcd0", os.O_WRONLY)
    pi.allow_log("ftdi_sio", "dwc2")
    panels.write()
    pi.wait(1)
    pi.uno.unplug()

    if cable == "usb":
        assert panels.port.poll(0, 2000) & select.POLLHUP
        pi.uno.await_port(present=False)
        assert statuses(pi) == set()
        with pytest.raises(OSError) as error:
            lcd.write("x")
        assert error.value.errno == errno.ENODEV
        panels.port.close()
        pi.uno.plug()
        panels.attach()
        panels.write()
    else:
        panels.await_status(NO_ANSWER)
        assert fsync_error(pi, "/dev/lcd0") == errno.EIO
        pi.uno.plug()
    panels.await_picture()
    panels.check_history()


def test_wrong_firmware_is_named_until_it_is_replaced(boot, cable):
    chatter = sketch(Path(__file__).parent / "sketches/chatter.c")
    panels = Panels(boot, cable, image=chatter, **NOISY)
    pi = panels.pi
    panels.attach()
    panels.write()
    pi.allow_log(NO_ANSWER)
    panels.await_status(
        "offline: the Uno runs another sketch: run auxpanel flash",
        STARTING_MS)

    pi.uno.flash(firmware("FIRMWARE_PROTOCOL=0") / "auxpanel-uno.hex")
    panels.await_status(
        "offline: the Uno's firmware is too old (protocol 0, need 1): "
        "run auxpanel flash", RECOVERY_MS)
    assert fsync_error(pi, "/dev/lcd0") == errno.EIO

    pi.uno.flash()
    panels.await_picture()
    assert not [line for line in pi.log() if "temperature" in line]
    panels.check_history()
