# SPDX-License-Identifier: GPL-2.0-only
"""auxpanel list and auxpanel show, in the guest."""

import json

import pytest

from rig import userspace
from rig.led import Digits

NASTY_LABEL = r'\"a\\b\" \x1b[2J\x07\xc2\x9b\xff\xf0\x9f\x98\x80\nz'

pytestmark = pytest.mark.once


def test_list_gives_kind_size_link_and_status(pi):
    assert pi.sh("auxpanel list").splitlines() == [
        "NAME      KIND    SIZE       LINK      LABEL  STATUS",
        "lcd0      lcd     16x2       gpio      hall   online",
        "seg0      seg     8 digits   gpio      -      online",
        "seg1      seg     4 digits   gpio      -      online",
        "seg2      seg     2 digits   gpio      -      online",
        "matrix0   matrix  40x14      gpio      -      online",
        "matrix1   matrix  8x8        gpio      -      online"]


def test_list_as_json(pi):
    displays = json.loads(pi.sh("auxpanel list --json"))
    assert len(displays) == 6
    assert displays[0] == {
        "name": "lcd0", "kind": "lcd", "width": 16, "height": 2,
        "link": "gpio", "label": "hall", "online": True, "status": "online",
        "chip": "", "board": "", "keys": "", "leds": []}


def test_with_no_display_each_command_points_to_doctor(pi):
    pi.sh("rmmod auxpanel")
    assert pi.sh("auxpanel list --json") == "[]\n"
    assert "auxpanel doctor" in pi.run("auxpanel list").stderr
    for command in ("show", "test", "clock", "countdown 1", "pages"):
        result = pi.run(f"auxpanel {command}", stdin="text")
        assert result.status == 1
        assert "there is no display; 'auxpanel doctor'" in result.stderr


def test_odd_label_bus_and_colon(boot):
    pi = boot(
        "dtoverlay=auxpanel-lcd-i2c\n"
        "dtoverlay=auxpanel-seg,pin_colon=20\n"
        "dtoverlay=auxpanel-matrix595,spi0-0,8x8,pin_latch=13",
        dts=f'&{{/digits@c}} {{ label = "{NASTY_LABEL}"; }};',
        files=userspace.guest_files(), allow_log=["offline"],
        seg=Digits((17, 27, 22, 23, 24, 25, 4, 18), (12, 16, 5, 6), colon=20))
    pi.until(lambda: "offline" in pi.read("/sys/class/auxdisplay/lcd0/status"))

    lcd, seg, matrix = json.loads(pi.sh("auxpanel list --json"))
    assert (lcd["link"], matrix["link"]) == ("i2c", "spi")
    assert not lcd["online"]
    assert seg["label"] == pi.read("/sys/class/auxdisplay/seg0/label")
    assert seg["label"].startswith('"a\\b"') and "😀\nz" in seg["label"]
    table = pi.sh("auxpanel list").splitlines()
    assert len(table) == 4 and all(line.isprintable() for line in table)
    assert pi.sh("auxpanel show seg0").splitlines()[0].endswith("😀?z)")
    assert pi.sh("auxpanel show lcd0").startswith("lcd0, offline: ")
    assert "lcd0 is offline" in pi.run("auxpanel doctor").stdout

    job = pi.start("auxpanel test seg0 --step 100ms")
    pi.until(lambda: "the colon" in job.output(), step_ms=20)
    pi.wait(10)
    assert pi.seg.colon() and pi.seg.masks() == [0] * 4
    job.wait()
    pi.wait(10)
    assert not pi.seg.colon()
    pi.put("/sys/class/auxdisplay/seg0/digits", "12:34")
    assert pi.sh("auxpanel show seg0").endswith("and the colon\n")


@pytest.mark.parametrize("name", ["lcd0", "hall", "/dev/lcd0", "-d hall"])
def test_show_draws_an_lcd(pi, name):
    pi.sh(r"printf '23°C\nŁódź' > /dev/lcd0")
    assert pi.sh(f"auxpanel show {name}").splitlines() == [
        "lcd0 (hall)",
        "+----------------+",
        "|23°C            |",
        "|Łódź            |",
        "+----------------+"]


def test_show_draws_the_glass_and_not_the_text(pi):
    pi.put("/dev/lcd0", "\x1b[LG11f001f001f001f00;\x01 \u6f22 23°C")
    pi.put("/sys/class/auxdisplay/lcd0/scroll_step_ms", "0")
    pi.put("/sys/class/auxdisplay/lcd0/line2", "a line that is far too long")
    pi.settle()
    drawn = pi.sh("auxpanel show lcd0").splitlines()[2:4]
    assert [row.strip("| ") for row in drawn] == pi.lcd0.text()
    assert pi.lcd0.text()[0] == "▯ ? 23°C"


def test_show_passes_no_control_to_the_terminal(pi):
    pi.put("/dev/lcd0", b"\x1b[LG1ffffffffffffffff;\x01\x07\x00\xc2\x9bx")
    lines = pi.sh("auxpanel show lcd0").split("\n")
    assert len(lines) == 6 and "x" in lines[2]
    assert not any(c < " " or "\x7f" <= c <= "\x9f" for c in "".join(lines))


def test_show_draws_digits(pi):
    pi.put("/sys/class/auxdisplay/seg1/digits", "-2.47")
    assert pi.sh("auxpanel show seg1").splitlines() == [
        "seg1",
        "     _       _  ",
        " _   _| |_|   | ",
        "    |_ .  |   | "]


def test_show_draws_what_a_matrix_lights(pi):
    pi.put("/sys/class/auxdisplay/matrix0/message", "Hi\nthere")
    pi.settle()
    drawn = pi.sh("auxpanel show matrix0").splitlines()[1:]
    assert drawn == pi.matrix0.picture() and "#" in drawn[0]


def test_watch_draws_each_change_once(pi):
    job = pi.start("exec auxpanel show --watch lcd0")
    for text in ("one", "two"):
        pi.put("/dev/lcd0", text)
        pi.wait(500)
    job.kill()
    result = job.wait()
    assert result.status == 128 + 15 and "\x1b" not in result.stdout
    assert [result.stdout.count(text) for text in ("one", "two")] == [1, 1]


def test_a_wrong_name_is_refused(pi):
    result = pi.run("auxpanel show lcd7")
    assert result.status == 1
    assert "no display has the name or label 'lcd7'" in result.stderr


def test_no_permission_names_the_group(pi):
    result = pi.run("su nobody -c 'auxpanel countdown 1'")
    assert result.status == 1
    assert "no permission" in result.stderr and "auxdisplay" in result.stderr
