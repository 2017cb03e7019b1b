# SPDX-License-Identifier: GPL-2.0-only
"""matrixN and /dev/matrixN."""

import errno
import os
import random
import select
import signal

import pytest

from rig import log
from system.led.boards import MATRIX, NODE, bitmap, refusal

pytestmark = pytest.mark.led

MESSAGE = f"{MATRIX}/message"
DIAGONAL = bytes(0x80 >> row for row in range(8))
STRIPES = b"\x33\xcc" * 4
LETTERS = {
    "H": "#...# #...# #...# ##### #...# #...# #...#",
    "L": "#.... #.... #.... #.... #.... #.... #####",
    "T": "##### ..#.. ..#.. ..#.. ..#.. ..#.. ..#..",
    " ": "..... ..... ..... ..... ..... ..... .....",
}


def lettering(text, gap=""):
    return ["".join(LETTERS[letter].split()[row] + gap for letter in text)
            for row in range(7)]


def blocks(top, bottom=""):
    return lettering(top.ljust(8)) + lettering(bottom.ljust(8))


def picture(pi):
    pi.settle()
    return pi.matrix.picture()


def frame(pi):
    return bitmap(picture(pi))


@pytest.mark.main_job
def test_70_byte_frame(display):
    pi = display("matrix40x14")
    assert pi.sh(f"cd {MATRIX}; cat type width height columns rows"
                 ).split() == ["matrix", "40", "14", "8", "2"]
    noise = random.Random(4).randbytes(70)
    pi.put(NODE, noise)
    assert frame(pi) == noise
    assert pi.get(NODE) == noise


def test_one_character_on_each_block(display):
    pi = display("matrix40x14")
    pi.put(MESSAGE, "HL\r\nT H\r\n")
    assert picture(pi) == blocks("HL", "T H")
    assert pi.read(MESSAGE) == "HL\nT H"
    assert pi.get(NODE) == bitmap(blocks("HL", "T H"))

    pi.put(MESSAGE, "HLTHLTHLTTTTHHHH")
    assert picture(pi) == blocks("HLTHLTHL", "TTTTHHHH")

    assert refusal(pi, MESSAGE, "L".encode("utf-16")) == "EILSEQ"
    assert refusal(pi, MESSAGE, "L" * 4096) == "E2BIG"
    assert picture(pi) == blocks("HLTHLTHL", "TTTTHHHH")


@pytest.mark.timing
def test_lines_written_one_by_one_as_bash_does(display):
    pi = display("matrix40x14")
    with pi.open(MESSAGE, os.O_WRONLY) as message:
        message.write("H\n")
        message.write("L\n")
        assert picture(pi) == blocks("H", "L")
        # A third line starts again, as does one that comes after a pause.
        message.write("T\n")
        assert picture(pi) == blocks("T")
        pi.wait(120)
        message.write("L\n")
    assert picture(pi) == blocks("L")
    pi.sh(f"echo H > {MESSAGE}; echo T > {MESSAGE}")
    assert picture(pi) == blocks("T")


def test_long_text_scrolls_by_pixel_until_a_frame_is_written(display):
    pi = display("matrix8x8")
    pi.put(f"{MATRIX}/scroll_step_ms", "0")
    pi.put(MESSAGE, "HLT")
    pi.settle()
    pi.matrix.forget()
    pi.put(f"{MATRIX}/scroll_step_ms", "40")
    pi.wait(8 * 40)
    seen = [pi.matrix.picture(each)[:7] for each in pi.matrix.history()]
    assert seen[:7] == [[row[x:x + 8] for row in lettering("HLT", ".")]
                        for x in range(7)]

    pi.put(NODE, DIAGONAL)
    pi.settle()
    assert pi.matrix.bitmap(pi.matrix.look(90)) == DIAGONAL
    assert pi.read(MESSAGE) == ""


def test_each_opener_gathers_its_own_frame(display):
    pi = display("matrix8x8")
    first, second = pi.open(NODE, os.O_WRONLY), pi.open(NODE, os.O_WRONLY)
    first.write(DIAGONAL[:3])
    second.write(STRIPES[:7])
    assert frame(pi) == bytes(8)
    first.write(DIAGONAL[3:] + b"\xff")
    assert frame(pi) == DIAGONAL
    first.close()
    assert frame(pi) == DIAGONAL
    second.write(STRIPES[7:])
    assert frame(pi) == STRIPES

    with pytest.raises(OSError, match="Bad address"):
        pi.syscall("write", second.number, 0, 8)
    assert second.write(STRIPES * 99 + DIAGONAL + STRIPES[:2]) == 802
    assert frame(pi) == DIAGONAL
    second.write(STRIPES[2:])
    assert frame(pi) == STRIPES


def test_frame_read_in_pieces_is_whole(display):
    pi = display("matrix8x8")
    pi.put(NODE, DIAGONAL)
    reader = pi.open(NODE)
    start = reader.read(3)
    pi.put(NODE, STRIPES)
    assert (start + reader.read(), reader.read()) == (DIAGONAL, b"")
    reader.seek(0)
    assert reader.read() == STRIPES


@pytest.mark.each_link
def test_poll_and_fsync_wait_for_the_leds(display):
    pi = display("matrix8x8")
    pi.put(f"{MATRIX}/refresh_hz", "50")
    node = pi.open(NODE, os.O_RDWR)
    node.write(b"\x01" * 8)
    node.fsync()
    # That frame has only begun, so the next has most of 20 ms to wait.
    pi.matrix.forget()
    node.write(b"\x80" * 8)
    assert not node.poll(select.POLLOUT)
    assert node.poll(select.POLLOUT, 200) == select.POLLOUT
    assert pi.matrix.light().on_ns[0][0]


@pytest.mark.each_link
def test_flood_of_frames_never_tears_and_outlives_its_writer(display):
    pi = display("matrix8x8")
    pi.put(NODE, STRIPES)
    pi.settle()
    pi.matrix.forget()
    writes = "".join("printf '%s'; " % "".join(f"\\{byte:o}" for byte in each)
                     for each in (DIAGONAL, STRIPES))
    flood = pi.start(f"while :; do {writes} done > {NODE}")
    pi.until(lambda: len(pi.matrix.history()) > 8, step_ms=40)
    pi.open(NODE).fsync()
    flood.kill(signal.SIGKILL)
    flood.wait()
    assert {pi.matrix.bitmap(each)
            for each in pi.matrix.history()} == {DIAGONAL, STRIPES}
    assert frame(pi) == pi.get(NODE) != bytes(8)


@pytest.mark.each_back_end
def test_open_file_outlives_unbind(display):
    pi = display("matrix8x8")
    node = pi.open(NODE, os.O_RDWR)
    node.write(DIAGONAL)
    node.fsync()
    pi.rebind("matrix0")
    for call in (node.read, node.fsync, lambda: node.write(STRIPES)):
        with pytest.raises(OSError) as error:
            call()
        assert error.value.errno == errno.ENODEV
    assert node.poll(select.POLLOUT) == select.POLLERR | select.POLLHUP
    node.close()
    pi.until(lambda: pi.exists(NODE)
             and pi.read(f"{MATRIX}/status") == "online")
    assert frame(pi) == bytes(8)


def test_text_written_to_the_node_is_pointed_to_message_once(display):
    pi = display("matrix8x8")
    logged = len(pi.log())

    def said():
        return [line for line in pi.log()[logged:]
                if not log.HARMLESS.search(line)]

    pi.put(NODE, DIAGONAL)
    assert said() == []
    pi.sh(f"echo Hello > {NODE}; echo again > {NODE}")
    [line] = said()
    assert "frames of 8 bytes" in line and MESSAGE in line


def test_proportional_font(display):
    pi = display("matrix8x8")
    pi.put(f"{MATRIX}/scroll_step_ms", "0")
    pi.put(MESSAGE, "!!!!")
    assert (pi.read(f"{MATRIX}/font"), pi.get(NODE)[0]) == ("fixed", 0x20)
    assert refusal(pi, f"{MATRIX}/font", "narrow") == "EINVAL"
    pi.put(f"{MATRIX}/font", "proportional\n")
    assert picture(pi)[0] == "#.#.#.#."
    pi.put(MESSAGE, "! !")
    assert picture(pi)[0] == "#....#.."
    pi.put(f"{MATRIX}/align", "center")
    pi.put(MESSAGE, "!")
    assert picture(pi)[0] == "...#...."

    pi.put(f"{MATRIX}/align", "left")
    for digit in "0123456789":
        pi.put(MESSAGE, f"{digit}!")
        assert pi.get(NODE)[0] & 7 == 2
    for letter in "gjpqy":
        pi.put(MESSAGE, letter)
        assert pi.get(NODE)[7]
    pi.put(f"{MATRIX}/font", "fixed")
    assert not pi.get(NODE)[7]

    pi.put(NODE, DIAGONAL)
    pi.put(f"{MATRIX}/font", "proportional")
    pi.put(f"{MATRIX}/align", "right")
    assert frame(pi) == DIAGONAL
