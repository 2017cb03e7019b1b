# SPDX-License-Identifier: GPL-2.0-only
"""What text and escape sequences leave on the glass."""

import subprocess

import pytest

from rig import debian
from system.lcd.helpers import DEVICE, REPLACE, SYSFS, add, look, show

FULL = "0123456789abcdef"
OLD = "old top\nold bottom"

LAYOUTS = {
    "a\nb\n": ["a", "b"],
    "a\nb\nc": ["b", "c"],
    "a\nb\n\n": ["b", ""],
    FULL + "\nnext": [FULL, "next"],
    FULL + "\r\nnext": [FULL, "next"],
    FULL + FULL: [FULL, FULL],
    FULL + FULL + "x": [FULL, "x"],
    "abc\rX": ["Xbc", ""],
    "abc\b\bX": ["aXc", ""],
    "abc\b": ["abc", ""],
    "abc\nd\fe": ["e", ""],
    "a\tb\tc\nabcd\te": ["a   b   c", "abcd    e"],
    "a\x1b[2;3Hb\x1b[Ac\x1b[2Cd\x1b[B\x1b[7De": ["a  c  d", "e b"],
    "a\x1b[99;99Hz": ["a", 15 * " " + "z"],
    "a\x1b7\nb\x1b8c\x1b[s\n\x1b[ud": ["acd", "b"],
    "abcdef\x1b[3G\x1b[K": ["ab", ""],
    "abcdef\x1b[3G\x1b[1K": ["   def", ""],
    "abc\ndef\x1b[1;2H\x1b[J": ["a", ""],
    "a\nb\n\x1b[K\x1b[J": ["a", "b"],
    "ab\x1b[Lx5y1;c\x1b[Ly0;d\x1b[Ll\x1b[Lle": ["ab   ed", "     c"],
    "abcdef\r\x1b[Lr\x1b[Lr\x1b[Lk": ["ab", ""],
    "abc\x1b[LL": ["bc", ""],
    "abc\x1b[LR": [" abc", ""],
    "a\x1b[38;5;196mb\x1b(B\x1b[m\x0f\x1b]0;title\ac": ["abc", ""],
    "100% %s %n": ["100% %s %n", ""],
}

# Each follows OLD, through a new open with O_TRUNC.
FIRST_WRITES = {
    "x": ["x", ""],
    "\tx": ["    x", ""],
    "\n": ["", ""],
    "\r\nx": ["", "x"],
    "\x1b[1m\x1b[L+x": ["x", ""],
    "\ufeff": ["", ""],
    "\x1b[L-": ["old top", "old bottom"],
    "\x1b[2;1Hx": ["old top", "xld bottom"],
    "\rx": ["old top", "xld bottom"],
    "\bx": ["old top", "old bottox"],
    "\x1b[Kx": ["old top", "old bottomx"],
}


@pytest.mark.main_job
def test_echo_replaces_and_continues(display):
    pi = display("lcd16x2")
    pi.sh("echo Something long > /dev/lcd0; echo Hello > /dev/lcd0")
    assert look(pi).text() == ["Hello", ""]
    pi.sh("echo world >> /dev/lcd0")
    assert look(pi).text() == ["Hello", "world"]
    pi.sh("echo again >> /dev/lcd0")
    assert look(pi).text() == ["world", "again"]
    pi.sh(": >> /dev/lcd0")
    assert look(pi).text() == ["world", "again"]
    pi.sh(": > /dev/lcd0")
    assert look(pi).text() == ["", ""]


def test_layout(display):
    pi = display("lcd16x2")
    assert {text: show(pi, text).text() for text in LAYOUTS} == LAYOUTS


def test_first_write_decides_on_a_fresh_screen(display):
    pi = display("lcd16x2")
    for text, rows in FIRST_WRITES.items():
        pi.put(DEVICE, OLD)
        pieces = [bytes([byte]) for byte in text.encode()]
        assert show(pi, *pieces).text() == rows, repr(text)


@pytest.mark.each_back_end
def test_fresh_screen_never_blinks(display):
    pi = display("lcd16x2")
    show(pi, "Temp 20 C\nstale")
    pi.lcd.forget()
    with pi.open(DEVICE, REPLACE) as lcd:
        for piece in b"Temp", b" 21", b" C\n":
            lcd.write(piece)
            lcd.fsync()
        assert pi.lcd.text() == ["Temp 21 C", "stale"]
    assert look(pi).text() == ["Temp 21 C", ""]
    assert {glass.text()[0] for glass in pi.lcd.history()} == {
        "Temp 20 C", "Temp 21 C"}
    assert pi.lcd.counts().clears == 0


def test_leftovers_go_after_100_ms_without_a_close(display):
    pi = display("lcd16x2")
    show(pi, OLD)
    with pi.open(DEVICE, REPLACE) as lcd:
        lcd.write(b"new")
        pi.wait(80)
        assert pi.lcd.text() == ["new top", "old bottom"]
        pi.wait(45)
        assert look(pi).text() == ["new", ""]


@pytest.mark.each_back_end
def test_one_changed_cell_costs_two_bytes(display):
    pi = display("lcd20x4")
    show(pi, "Time 12:00:00\nb\nc\nd")
    pi.lcd.forget()
    assert show(pi, "Time 12:00:01\nb\nc\nd").text()[0] == "Time 12:00:01"
    assert pi.lcd.counts().bytes == 2


def test_long_text_wraps_in_reading_order(display):
    pi = display("lcd20x4")
    assert show(pi, 20 * "a" + 20 * "b" + 5 * "c").text() == [
        20 * "a", 20 * "b", 5 * "c", ""]


def test_without_wrap_lines_are_cut(display):
    pi = display("lcd16x2")
    pi.put(f"{SYSFS}/wrap", "0\n")
    assert show(pi, FULL + "lost\nnext").text() == [FULL, "next"]


def test_what_programs_send_to_a_terminal(display):
    pi = display("lcd20x4")
    pi.sh("mkdir -p /tmp/d/bin; touch /tmp/d/notes;"
          "ls -1 --color=always /tmp/d | tee /tmp/listing > /dev/lcd0")
    assert b"\x1b[" in pi.get("/tmp/listing")
    assert look(pi).text() == ["bin", "notes", "", ""]
    pi.sh("clear >> /dev/lcd0")
    assert look(pi).text() == 4 * [""]

    notepad = "\ufeffGrün\r\n30°C\r\n"
    assert show(pi, notepad).text() == ["Grün", "30°C", "", ""]
    assert show(pi, notepad[1:].encode("cp1252")).text()[:2] == [
        "Grün", "30°C"]


def test_what_tput_sends(display):
    debian.install("ncurses-bin", "ncurses-base")
    pi = display("lcd20x4")
    for term in "xterm-256color", "linux", "screen", "vt220":
        text = subprocess.run(
            ["sh", "-ec", "tput clear; tput bold; printf abcdef; tput sgr0;"
             "tput sc; tput cup 2 5; printf x; tput cuu1; printf y; tput rc;"
             "tput cub 3; tput el; tput civis; printf z; tput cnorm"],
            env={"TERM": term}, capture_output=True, check=True).stdout
        pi.put(DEVICE, "\x1b[Lc" + 80 * "#")
        glass = show(pi, text)
        assert glass.text() == ["abcz", "      y", "     x", ""], term
        assert glass.cursors == [(0, 4)]


@pytest.mark.each_back_end
def test_cursor(display):
    pi = display("lcd16x2")
    assert show(pi, "ab").cursors == []
    glass = add(pi, "\x1b[?25h")
    assert (glass.cursors, glass.underline) == ([(0, 2)], True)
    glass = add(pi, "\x1b[Lc\x1b[LB\nx")
    assert (glass.cursors, glass.underline, glass.blink) == (
        [(1, 1)], False, True)
    assert add(pi, "\x1b[?25l").cursors == []


@pytest.mark.each_back_end
def test_display_off_keeps_the_text(display):
    pi = display("lcd16x2")
    assert not show(pi, "a\x1b[Ld").on
    assert not add(pi, "b").on
    assert add(pi, "\x1b[LD").text() == ["ab", ""]


@pytest.mark.each_back_end
def test_backlight_stays_off_under_text(display):
    pi = display("lcd16x2")
    assert pi.lcd.backlight()
    show(pi, "\x1b[L-")
    show(pi, "dark\f\x1b[2Jstill")
    assert not pi.lcd.backlight()
    assert pi.read(f"{SYSFS}/brightness") == "0"
    pi.put(f"{SYSFS}/brightness", "1")
    pi.settle()
    assert pi.lcd.backlight()
    assert pi.lcd.counts().backlight_changes == 2
