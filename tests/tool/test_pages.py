# SPDX-License-Identifier: GPL-2.0-only
"""auxpanel pages: decoding on the host, and the turning of pages at pins."""

import pytest

from tool.helpers import reading, run, serial_line

LINES = ["Menü für 5 €", "  Soup; bread", "Tea"]

# These judge a program by the clock, with several displays being scanned.
pytestmark = pytest.mark.timing


def preview(tmp_path, content, *options):
    (tmp_path / "pages.txt").write_bytes(content)
    return run("pages", "--preview", *options, tmp_path / "pages.txt")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", " \r\n\r\n"])
@pytest.mark.parametrize("mark, encoding", [
    ("", "utf-8"), ("\ufeff", "utf-8"), ("", "cp1252"),
    *((mark, f"utf-{bits}-{order}") for mark in ("", "\ufeff")
      for bits in (16, 32) for order in ("le", "be"))])
def test_files_as_people_save_them(tmp_path, mark, encoding, ending):
    content = (mark + ending.join(LINES)).encode(encoding)
    assert preview(tmp_path, content).stdout.splitlines() == LINES


@pytest.mark.parametrize("content, expected", [
    (b"a", "a"),
    ("a😀b".encode("utf-16"), "a😀b"),
    (b"\xff\xfea\0\x3d\xd8b\0", "a\ufffdb"),
    ("e\u0301\tx\x1a".encode(), "é x"),
    (b"\x1b[31mred\x1b[0m\x1b]0;title\x07 %s", "red %s")])
def test_odd_text(tmp_path, content, expected):
    assert preview(tmp_path, content).stdout == expected + "\n"


def test_a_very_long_line_is_cut_between_characters(tmp_path):
    result = preview(tmp_path, ("€" * 400 + "\nnext").encode())
    assert result.stdout == "€" * 333 + "\nnext\n"
    assert "over 1000 bytes" in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_a_line_at_the_limit_is_whole_in_any_encoding(tmp_path, encoding):
    result = preview(tmp_path, ("x" * 1000 + "\0").encode(encoding))
    assert (result.stdout, result.stderr) == ("x" * 1000 + "\n", "")


def test_a_file_with_too_many_lines_is_refused_whole(tmp_path):
    result = preview(tmp_path, b"x\n" * 1001)
    assert (result.returncode, result.stdout) == (1, "")
    assert "over 1000 lines" in result.stderr and "--keep" in result.stderr
    assert preview(tmp_path, b"x\n" * 10000, "--keep=10000").returncode == 0


def test_a_pipe_may_be_any_length():
    text = "".join(f"{number}\n" for number in range(30000))
    assert run("pages", "--preview", "--keep=3", input=text).stdout == text


@pytest.mark.parametrize("content", [b"", b"\xff\xfe", b" \r\n\n"])
def test_a_file_with_no_text_is_an_error(tmp_path, content):
    result = preview(tmp_path, content)
    assert result.returncode == 1 and "has no text" in result.stderr


def screens(pi, count, interval_ms):
    """The LCD in the middle of each turn."""
    shown = []
    for _ in range(count):
        pi.wait(interval_ms / 2)
        shown.append(pi.lcd0.text())
        pi.wait(interval_ms / 2)
    return shown


def test_each_line_stays_five_seconds_then_moves_down(pi):
    pi.put("/tmp/menu", "grün\r\ntwo\r\nthree\r\n".encode("utf-16"))
    pi.start("auxpanel pages /tmp/menu")
    assert screens(pi, 5, 5000) == [
        ["grün", ""], ["two", "grün"], ["three", "two"], ["grün", "three"],
        ["two", "grün"]]
    turns = [glass.time_ns for glass in pi.lcd0.history()
             if glass.text() == ["two", "grün"]]
    assert turns[-1] - turns[0] == pytest.approx(15e9, abs=5e7)


def test_a_lone_line_goes_round_the_rows(pi):
    pi.start("echo only | auxpanel pages -i 1")
    assert screens(pi, 3, 1000) == [["only", ""], ["", "only"], ["only", ""]]


def test_once_ends_after_the_last_line_has_had_its_time(pi):
    start_ns = pi.now_ns()
    pi.sh("(echo a; sleep 3; echo b; echo c) | auxpanel pages --once -i 1")
    assert pi.now_ns() - start_ns == pytest.approx(5e9, abs=4e8)
    assert pi.lcd0.text() == ["c", "b"]


def test_a_flood_loses_no_line_and_then_cycles_the_latest(pi):
    pi.start("seq 101 180 | auxpanel pages --keep 3 -i 50ms")
    pi.wait(86 * 50)
    tops = [(glass.text()[0], later.time_ns - glass.time_ns) for glass, later
            in zip(pi.lcd0.history(), pi.lcd0.history()[1:])]
    steady = [int(text) for text, ns in tops if text and ns > 25e6]
    assert steady[:83] == [*range(101, 181), 178, 179, 180]


def test_lines_from_a_serial_port(pi):
    far_end, port = serial_line(pi)
    pi.start(f"auxpanel pages --baud 9600 -i 1 {port}")
    pi.wait(300)
    far_end.write(b"\0first\rsec")
    assert screens(pi, 1, 600) == [["first", ""]]
    far_end.write("ond\r\n")
    pi.wait(400)
    assert screens(pi, 2, 1000) == [["second", "first"], ["first", "second"]]
    assert not far_end.poll(1), "the port echoed"


def test_the_users_own_terminal_is_no_serial_port(pi):
    far_end, port = serial_line(pi)
    job = pi.start(f"exec 3<> {port}; exec auxpanel pages /dev/tty")
    pi.wait(300)
    far_end.write("typed\r")
    assert screens(pi, 1, 600) == [["typed", ""]]
    far_end.write("\x03")
    job.wait()
    assert far_end.read().startswith(b"typed\r\n")


def test_pages_on_digits(pi):
    pi.start("auxpanel pages -d seg1 -i 500ms", stdin="12.5\n-7\n")
    pi.wait(300)
    assert reading(pi.seg1) == "12.5 "
    pi.wait(500)
    assert reading(pi.seg1) == "-7  "


def test_pages_on_a_matrix_of_two_lines(pi):
    pi.sh("auxpanel pages -d matrix0 -i 10ms --once", stdin="one\ntwo\n")
    pi.settle()
    shown = pi.matrix0.picture()
    pi.put("/sys/class/auxdisplay/matrix0/message", "two\none")
    pi.settle()
    assert shown == pi.matrix0.picture()
