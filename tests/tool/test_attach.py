# SPDX-License-Identifier: GPL-2.0-only
"""auxpanel attach, with an Uno on USB."""

import json
import re

import pytest

from rig import userspace
from rig.led import MultiFunctionShield
from rig.links.uno import CHAIN, await_online
from rig.pi import DISPLAYS
from rig.pins import Button
from rig.uno import USB_PORT, Uno
from tool.helpers import reading, run, serial_line

ATTACH = f"exec auxpanel attach {USB_PORT} --board multi-function-shield"

pytestmark = pytest.mark.once


@pytest.fixture
def usb(boot):
    return boot(files=userspace.guest_files(), uno=Uno("usb"),
                seg=MultiFunctionShield(*CHAIN, volts=5), s1=Button("uno.a1"))


def show(pi, digits):
    await_online(pi)
    pi.put(f"{DISPLAYS}/seg0/digits", digits)
    pi.wait(50)
    return reading(pi.seg)


def test_from_a_bare_system_to_a_countdown_and_back(usb):
    assert not usb.exists("/sys/module/auxpanel")
    job = usb.start(ATTACH)
    usb.until(job.output, step_ms=50)
    assert "Uno's" in usb.run("auxpanel doctor").stdout
    assert show(usb, "12.34") == "12.34"
    [seg] = json.loads(usb.sh("auxpanel list --json"))
    assert (seg["link"], seg["width"]) == ("uno-usb", 4)

    resets = usb.uno.counts().resets
    usb.put("/tmp/x.hex", ":00000001FF\n")
    for command in (ATTACH, f"auxpanel flash -i /tmp/x.hex {USB_PORT}"):
        assert f"{USB_PORT} is in use" in usb.run(command).stderr
    assert usb.uno.counts().resets == resets

    usb.start("auxpanel countdown --paused 9")
    usb.wait(1200)
    assert reading(usb.seg) == " 0.09"
    usb.s1.press()
    usb.wait(1200)
    assert reading(usb.seg) == " 0.08"

    job.kill()
    assert job.wait().status == 128 + 15
    usb.wait(30)
    assert not usb.listdir(DISPLAYS) and usb.seg.masks() == [0] * 4


def test_unplugging_ends_it_unless_it_is_to_keep_the_port(usb):
    # The USB controller says this of transfers that follow the unplugging.
    usb.allow_log("dwc2 .*: Not connected")
    job = usb.start(ATTACH)
    usb.until(job.output, step_ms=50)
    usb.uno.unplug()
    result = job.wait()
    assert result.status == 1 and "use --keep" in result.stderr
    assert "there is no port" in usb.run(ATTACH).stderr

    job = usb.start(f"{ATTACH} --keep")
    for number in (1, 2):
        usb.until(lambda: job.output().count("Waiting") == number, step_ms=50)
        usb.uno.plug()
        usb.until(lambda: job.output().count("Attached") == number, step_ms=50)
        assert show(usb, str(number)) == f"   {number}"
        usb.uno.unplug()


def attach_to_nothing(pi, arguments):
    """The displays exist whether or not an Uno answers."""
    far_end, port = serial_line(pi)
    job = pi.start(f"exec auxpanel attach {port} {arguments}")
    pi.until(lambda: job.output() or not job.running(), step_ms=20)
    displays = json.loads(pi.sh("auxpanel list --json"))
    job.kill()
    result = job.wait()
    far_end.close()
    return result, [shown for shown in displays if shown["link"] == "uno-usb"]


def test_the_boards_in_the_help_are_the_drivers(pi):
    listed = re.findall(r"^  (\S+)  ", run("attach", "-h").stdout
                        .partition("Boards:")[2], re.MULTILINE)
    source = (userspace.CHECKOUT / "drivers/backends/uno/boards.c").read_text()
    table = source.partition("named_boards[] =")[2]
    assert listed == re.findall(r'^\t{ "([\w.-]+)",', table, re.MULTILINE)

    result, displays = attach_to_nothing(pi, "--board lcd61x2")
    assert (result.status, displays) == (2, []) and "lcd61x2" in result.stderr


@pytest.mark.parametrize("baud", [250000, 1000000])
def test_a_wiring_file_as_notepad_saves_it(pi, baud):
    wiring = "# mine\r\nlcd20x4\r\n  label=door\r\n"
    pi.put("/tmp/wiring", wiring.encode("utf-8-sig"))
    _, [lcd] = attach_to_nothing(pi, f"-w /tmp/wiring --baud {baud}")
    assert (lcd["width"], lcd["label"], lcd["online"]) == (20, "door", False)

    pi.put("/tmp/wiring", wiring.encode("utf-16"))
    result, displays = attach_to_nothing(pi, "-w /tmp/wiring")
    assert "save it as UTF-8" in result.stderr and not displays


def test_only_root_may_attach(pi):
    _, port = serial_line(pi)
    pi.sh(f"chmod 666 {port}")
    result = pi.run(f"su nobody -c 'auxpanel attach {port} -B lcd16x2'")
    assert result.status == 1 and "only root" in result.stderr
