# SPDX-License-Identifier: GPL-2.0-only
"""What every display has: Documentation/displays.md."""

import errno
import os
import re
import select

import pytest

from rig.backpack import Pcf8574
from rig.cache import CHECKOUT
from rig.pi import DISPLAYS

EVERY_KIND = """
dtoverlay=auxpanel-lcd,display_width=20,display_height=4
dtoverlay=auxpanel-seg595,label=oven
dtoverlay=auxpanel-matrix595
"""


def test_each_kind_says_what_it_is(shared):
    pi = shared(EVERY_KIND)
    said = pi.sh(f"cd {DISPLAYS}; grep '' */type */label */status")
    assert said.split() == [
        "lcd0/type:lcd", "matrix0/type:matrix", "seg0/type:seg",
        "lcd0/label:", "matrix0/label:", "seg0/label:oven",
        "lcd0/status:online", "matrix0/status:online", "seg0/status:online"]


def test_every_attribute_has_an_abi_entry(shared):
    entries = "".join(path.read_text() for path in
                      (CHECKOUT / "Documentation/ABI/testing").iterdir())
    patterns = [re.sub(r"<\w+>", r"\\w+", what)
                for what in re.findall(r"(?m)^What:\s+(\S+)", entries)]
    files = shared(EVERY_KIND).sh(
        f"find {DISPLAYS}/*/ -maxdepth 1 -type f ! -name uevent ! -name dev")
    assert len(files.split()) > 30
    assert [path for path in files.split() if not any(
        re.fullmatch(pattern, path) for pattern in patterns)] == []


@pytest.mark.parametrize("written, value", [
    ("0", 0), ("10\n", 10), ("60000\r\n", 60000), ("\ufeff 0250 \n", 250)])
def test_numbers_are_read_as_people_write_them(shared, written, value):
    pi = shared(EVERY_KIND)
    pi.put(f"{DISPLAYS}/seg0/scroll_step_ms", written)
    assert pi.read(f"{DISPLAYS}/seg0/scroll_step_ms") == str(value)


def test_a_bad_number_is_refused_and_the_old_one_stays(shared):
    pi = shared(EVERY_KIND)
    path = f"{DISPLAYS}/seg0/scroll_step_ms"
    for written, error in {
            b"9": errno.ERANGE, b"60001": errno.ERANGE, b"-1": errno.ERANGE,
            b"4294967396": errno.ERANGE, b"\n": errno.EINVAL,
            b"0x10": errno.EINVAL, b"10\x0020": errno.EINVAL,
            b"1 0": errno.EINVAL, "10".encode("utf-16"): errno.EILSEQ,
            b"1" * 4096: errno.E2BIG}.items():
        with pytest.raises(OSError) as refusal:
            pi.put(path, written)
        assert refusal.value.errno == error, written
    assert pi.read(path) == "500"


@pytest.mark.parametrize("order", [1, -1])
def test_a_pinned_number_is_kept_whichever_probes_first(boot, order):
    pi = boot("\n".join([
        "dtoverlay=auxpanel-seg595,index=0,label=pinned",
        "dtoverlay=auxpanel-seg595,pin_data=5,pin_clock=6,pin_latch=13",
    ][::order]))
    assert pi.sh(f"cd {DISPLAYS}; grep '' */label").split() == [
        "seg0/label:pinned", "seg1/label:"]


@pytest.mark.parametrize("overlay, pinned, others", [
    ("lcd-i2c", "lcd0", ["lcd1", "seg0"]),
    ("uno-uart", "lcd0", ["lcd1", "seg0"]),
    ("uno-spi,board=multi-function-shield", "seg0", ["lcd0", "seg1"])])
def test_a_number_is_kept_for_a_bus_that_probes_later(boot, overlay, pinned,
                                                      others):
    pi = boot("dtoverlay=auxpanel-lcd\ndtoverlay=auxpanel-seg595\n"
              f"dtoverlay=auxpanel-{overlay},index=0,label=pinned",
              allow_log=["offline: no answer"])
    assert sorted(pi.listdir(DISPLAYS)) == sorted([pinned, *others])
    assert pi.read(f"{DISPLAYS}/{pinned}/label") == "pinned"


def test_a_change_of_status_wakes_a_poller(boot):
    pi = boot("dtoverlay=auxpanel-lcd-i2c", allow_log=["offline: no answer"],
              backpack=Pcf8574(0x27, plugged=False))
    with pi.open(f"{DISPLAYS}/lcd0/status", os.O_RDONLY) as status:
        assert status.read(200).startswith(b"offline: no answer")
        assert not status.poll(select.POLLPRI, 600)
        pi.backpack.plug()
        assert status.poll(select.POLLPRI, 1000) & select.POLLPRI
        status.seek(0)
        assert status.read(200) == b"online\n"
