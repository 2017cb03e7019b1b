# SPDX-License-Identifier: GPL-2.0-only
"""From a Pi with no display set up to a greeting on the glass.

The rig's kernel has no configfs for overlays, so dtoverlay and dtparam are
scripts that leave their arguments for the test, which hands the kernel what
the real ones would.
"""

import pytest

from rig import build, devicetree, userspace
from rig.backpack import Pcf8574, backpack_lcd
from tool.card import HEADING, STOCK

pytestmark = pytest.mark.once

CONFIG = "/boot/firmware/config.txt"
STAND_IN = """#!/bin/sh
echo "${0##*/}" "$@" > /run/asking && mv /run/asking /run/asked
while [ -e /run/asked ]; do usleep 20000; done
"""
FILES = {
    "/etc/passwd": "root:x:0:0::/:/bin/sh\nowner:x:1000:100::/:/bin/sh\n",
    "/etc/group": "root:x:0:\nusers:x:100:\nauxdisplay:x:990:owner\n",
    "/bin/dtoverlay": STAND_IN, "/bin/dtparam": STAND_IN, CONFIG: STOCK}
LOADED = "/sys/kernel/config/device-tree/overlays"
PREPARE = """
chmod +x /bin/dtoverlay /bin/dtparam
mount -t tmpfs configfs /sys/kernel
mkdir /sys/kernel/debug
mount -t debugfs debugfs /sys/kernel/debug
"""
SUDO = "SUDO_USER=owner SUDO_UID=1000"
LINE = b"dtoverlay=auxpanel-lcd-i2c,display_width=20,display_height=4"


def ports(pi, expander):
    return sum(pi.level(f"{expander}.p{bit}") << bit for bit in range(8))


def sudo(pi, command, handles):
    """Its output and status, and the stand-ins that it ran."""
    job = pi.start(f"{SUDO} {command} 2>&1; echo status $?")
    ran = []
    while pi.until(lambda: pi.exists("/run/asked") or not job.running(),
                   timeout_ms=20_000, step_ms=20) and pi.exists("/run/asked"):
        name, *words = pi.read("/run/asked").split()
        if name == "dtparam":
            assert words == ["i2c_arm=on"]
            pi.apply_overlay('&i2c_arm { status = "okay"; };')
        elif words[0] == "-r":
            pi.remove_overlay(handles.pop())
            pi.sh(f"rmdir {LOADED}/1_{words[1]}")
        else:
            handles.append(pi.apply_overlay(devicetree.for_the_kernel(
                pi.kernel, pi.get(words[0]), words[1:])))
            pi.sh(f"mkdir -p {LOADED}/0_dtparam {LOADED}/1_auxpanel-lcd-i2c")
        ran.append(name)
        pi.sh("rm /run/asked")
    return job.output(), ran


def test_the_readmes_first_screen(boot):
    overlays = {f"/boot/firmware/overlays/{path.name}": path
                for path in build.overlays().glob("*.dtbo")}
    pi = boot("", files={**userspace.guest_files(), **overlays, **FILES},
              backpack=Pcf8574(0x3f, plugged=False), lcd=backpack_lcd(20, 4),
              relays=Pcf8574(0x20), second=Pcf8574(0x26, plugged=False))
    pi.sh(PREPARE)
    handles = []
    add = "auxpanel add lcd-i2c 20x4"
    assert "I2C bus: it is off" in pi.sh("auxpanel add")
    assert "Assuming 0x27" in pi.sh(f"{add} --dry-run")

    output, ran = sudo(pi, add, handles)
    assert "0x20 answers on I2C, but that may be a relay board" in output
    assert ran == ["dtparam"] and "status 1" in output
    pi.backpack.plug()
    pi.second.plug()
    assert "0x26 and 0x3f answer" in pi.run(add).stderr
    assert "sudo auxpanel add lcd-i2c addr=0x3f" in pi.sh("auxpanel add")
    assert pi.get(CONFIG) == STOCK
    assert [ports(pi, "relays"), ports(pi, "second")] == [0xff, 0xff]
    pi.second.unplug()

    # As if add had run before the backpack was wired.
    pi.put(CONFIG, STOCK + HEADING + LINE + b",addr=0x27\n")
    output, ran = sudo(pi, add, handles)
    assert "It is lcd0" in output and "status 0" in output
    assert pi.get(CONFIG) == STOCK + HEADING + LINE + b",addr=0x3f\n"
    pi.settle()
    assert pi.lcd.text() == ["Hello", "I am lcd0", "", ""]
    assert pi.sh("stat -c %u /dev/lcd0 /sys/class/auxdisplay/lcd0/line1 "
                 "/sys/class/auxdisplay/lcd0/uevent").split() == [
                     "1000", "1000", "0"]

    pi.sh("su owner -c 'echo Mine > /dev/lcd0'")
    output, ran = sudo(pi, add, handles)
    assert "has that already" in output and not ran
    assert "0x3f  a display that is set up" in pi.sh("auxpanel add")
    pi.settle()
    assert pi.lcd.text() == ["Mine", "", "", ""]

    output, ran = sudo(pi, f"{add} index=3", handles)
    assert ran == ["dtoverlay"] * 2 and "It is lcd3" in output
    pi.settle()
    assert pi.lcd.text() == ["Hello", "I am lcd3", "", ""]
    output, ran = sudo(pi, "auxpanel remove lcd3", handles)
    assert "reboot" not in output and not pi.exists("/dev/lcd3")
    assert pi.get(CONFIG) == STOCK and ports(pi, "relays") == 0xff
