# SPDX-License-Identifier: GPL-2.0-only
"""config.txt boots the machine: add and remove lose nothing of it."""

import itertools
import os
import signal
import subprocess

import pytest

from rig import debian, userspace
from tool.card import BACKUP, HEADING, STOCK, Card

LCD = b"dtoverlay=auxpanel-lcd\n"
DIGITS = b"dtoverlay=auxpanel-tm1637\n"
FILES = {
    "stock": STOCK,
    "empty": b"",
    "notepad": b"\xef\xbb\xbf" + STOCK.replace(b"\n", b"\r\n"),
    "no final newline": STOCK + b"gpu_mem=16",
    "crlf and no final newline": b"gpu_mem=16\r\n# The end",
    "ends under a filter": STOCK + b"[none]\n\n\n",
    "include": b"include usercfg.txt\n",
    "latin-1 and blanks": b"# K\xfcche \t\n  gpu_mem=16  \n\x1a",
    "commented out": b"#dtoverlay=auxpanel-lcd\n",
}
# Each call by which a file can come to harm.
CALLS = ("unlink", "openat", "fchown", "fchmod", "write", "fsync", "close",
         "rename")


@pytest.fixture
def card(tmp_path):
    return Card(tmp_path / "card")


def add_lcd(card):
    return [userspace.host_command(), "add", "--root", card.folder, "lcd"]


@pytest.mark.parametrize("name", FILES)
def test_add_only_appends_and_remove_undoes_it(card, name):
    old = FILES[name]
    ending = b"\r\n" if b"\r\n" in old else b"\n"
    (card.folder / "usercfg.txt").write_text("[none]\n")
    for order in itertools.permutations(["lcd", "tm1637"]):
        card.config.write_bytes(old)
        card.do("add lcd")
        assert (card.folder / BACKUP).read_bytes() == old
        card.do("add tm1637")
        assert card.config.read_bytes() == old + (
            HEADING + LCD + DIGITS).replace(b"\n", ending)

        before = card.state()
        assert "has that already" in card.do("add lcd")
        assert card.state() == before
        for module in order:
            card.do(f"remove {module}")
        assert card.config.read_bytes() == old


@pytest.mark.parametrize("above, below, left", [
    (b"a=1\n", b"b=2\n", b"a=1\nb=2\n"),
    (b"a=1", b"b=2\n", b"a=1\nb=2\n"),
    (b"[pi4]\n", b"b=2\n", b"[pi4]\n[all]\nb=2\n"),
    (b"", b"dtparam=rom=a02\n# Mine\ndtparam=spi=on,pin_rs=5,i2s=on\n",
     b"# Mine\ndtparam=spi=on,i2s=on\n"),
    # That overlay has a parameter called audio too.
    (b"dtoverlay=vc4-kms-v3d\n", b"dtparam=audio=on\n",
     b"dtoverlay=vc4-kms-v3d\ndtoverlay=\ndtparam=audio=on\n"),
    (b"include vc4.txt\n", b"dtparam=audio=on\n",
     b"include vc4.txt\n[all]\ndtoverlay=\ndtparam=audio=on\n"),
    (b"dtoverlay=\n[pi4]\ndtoverlay=vc4-kms-v3d\n", b"dtparam=audio=on\n",
     b"dtoverlay=\n[pi4]\ndtoverlay=vc4-kms-v3d\n[all]\ndtoverlay=\n"
     b"dtparam=audio=on\n"),
    (b"", b"[pi3]\ndtparam=rom=a02\n", b"[pi3]\ndtparam=rom=a02\n")])
def test_what_others_have_added_since_keeps_its_meaning(card, above, below,
                                                        left):
    (card.folder / "vc4.txt").write_text("dtoverlay=vc4-kms-v3d\n")
    card.config.write_bytes(above + HEADING + LCD + below)
    card.do("remove lcd")
    assert card.config.read_bytes() == left


@pytest.mark.parametrize("content, message", [
    (STOCK.decode().encode("utf-16"), "UTF-16"),
    (STOCK + bytes(100), "no text at all"),
    (b"#\n" * 140_000, "over 256 KiB"),
    (b"#" * (256 * 1024 - 1), "would be over 256 KiB")], ids=range(4))
def test_a_file_that_is_no_config_is_left_alone(card, content, message):
    card.config.write_bytes(content)
    assert message in card.refusal("add lcd")


def test_a_link_and_its_files_mode_stay(card):
    real = card.config.rename(card.folder / "real.txt")
    real.chmod(0o751)
    card.config.symlink_to(real.name)
    assert f"The old file is {real}.auxpanel-backup." in card.do("add lcd")
    assert (card.folder / "real.txt.auxpanel-backup").read_bytes() == STOCK
    assert card.config.is_symlink() and real.stat().st_mode & 0o777 == 0o751
    assert real.read_bytes() == STOCK + HEADING + LCD


def test_runs_at_once_all_count(card):
    runs = [subprocess.Popen([*add_lcd(card)[:-1], "lcd-i2c", f"0x2{n}"],
                             stdout=subprocess.DEVNULL) for n in range(8)]
    assert [each.wait() for each in runs] == [0] * 8
    assert card.config.read_bytes().count(b"auxpanel-lcd-i2c") == 8


@pytest.mark.parametrize("fault, status", [("signal=KILL", -signal.SIGKILL),
                                           ("error=EIO", 1)])
def test_a_fault_at_any_call_leaves_a_whole_file(card, fault, status):
    debian.install("strace")
    names = [card.config, card.folder / BACKUP, card.folder,
             card.folder / "config.txt.auxpanel-draft"]
    log = card.folder.parent / "calls"
    outcomes = set()
    for call in CALLS:
        for count in itertools.count(1):
            card.config.write_bytes(STOCK)
            (card.folder / BACKUP).write_bytes(b"older")
            result = subprocess.run(
                ["strace", "-o", log, *(f"-P{name}" for name in names),
                 f"-etrace=/^{call}",
                 f"-einject=/^{call}:{fault}:when={count}",
                 *add_lcd(card)], capture_output=True)
            config = card.config.read_bytes()
            backup = (card.folder / BACKUP).read_bytes()
            assert (config, backup) in ((STOCK, b"older"), (STOCK, STOCK),
                                        (STOCK + HEADING + LCD, STOCK))
            assert result.returncode in (0, status), result.stderr
            assert result.returncode or config != STOCK
            outcomes.add((result.returncode, config, backup))
            if not any(mark in log.read_text()
                       for mark in ("INJECTED", "killed by")):
                break
        assert count > 1, f"add never calls {call}"
    assert outcomes >= {(status, STOCK, b"older"), (status, STOCK, STOCK)}
    assert set(card.state()) == {"config.txt", BACKUP}


@pytest.mark.parametrize("options, message, files", [
    ("size=4k", "make room", ["config.txt"]),
    # There is room for the backup, but not for the new file.
    ("size=8k", "make room", ["config.txt", BACKUP]),
    ("ro", "mount its partition for writing", ["config.txt"])])
def test_a_partition_that_takes_no_more(card, tmp_path, options, message,
                                        files):
    script = """
        mount -t tmpfs boot "$1"
        cp -a "$2"/config.txt "$1"
        ln -s "$2"/overlays "$1"
        mount -o "remount,$3" "$1"
        "$4" add --root "$1" lcd > /dev/null || ls "$1"
        cmp "$1"/config.txt "$2"/config.txt"""
    (tmp_path / "boot").mkdir()
    result = subprocess.run(
        ["unshare", "--mount", *(["--map-root-user"] if os.geteuid() else []),
         "sh", "-ec", script, "sh", tmp_path / "boot", card.folder, options,
         userspace.host_command()], capture_output=True, text=True)
    assert not result.returncode and message in result.stderr, result.stderr
    assert result.stdout.split() == [*files, "overlays"]
