# SPDX-License-Identifier: GPL-2.0-only
"""make demo, as a user runs it."""

import contextlib
import re
import subprocess
import time

import pytest

from demo import boards
from demo.session import Session
from rig import cache, debian

DIGITS_1234 = "│  |  _|  _| |_| │\n│  | |_ . _|   | │\n"
CLOCK_1234 = "│  |  _| ·  _| |_| │\n│  | |_  ·  _|   | │\n"
MODULES = """
dtoverlay=auxpanel-lcd-i2c,board=adafruit-plate
dtoverlay=auxpanel-seg,index=0,pin_colon=20
dtoverlay=auxpanel-tm1638,index=1,pin_strobe=21,pin_clock=19,pin_data=26
dtoverlay=auxpanel-ht16k33,index=2,board=14seg
dtoverlay=auxpanel-max7219,board=generic,module_rows=2,reverse
dtoverlay=gpio-key,gpio=13,keycode=57
"""


def demo(**settings):
    return subprocess.run(
        ["make", "-s", "demo", *(f"{k}={v}" for k, v in settings.items())],
        cwd=cache.CHECKOUT, env=cache.clean_environment(), text=True,
        stdin=subprocess.DEVNULL, capture_output=True, timeout=1800)


def test_tour_shows_every_kind_and_saves_files(tmp_path):
    png, vcd = tmp_path / "a b.png", tmp_path / "pins.vcd"
    result = demo(PNG=png, VCD=vcd)
    assert result.returncode == 0, result.stderr
    assert "│Kitchen 23°C    │" in result.stdout
    assert CLOCK_1234 in result.stdout
    assert "█" in result.stdout.partition("┌matrix0")[2]
    clock = re.search(r"wire 1 (\S+) gpio23 ", vcd.read_text())[1]
    assert vcd.read_text().count(f"\n1{clock}\n") > 50

    from PIL import Image
    from demo.photo import lcd
    with Image.open(png) as picture:
        colours = set(picture.getdata())
    assert lcd.INK in colours
    assert any(red > 240 and blue < 60 for red, _, blue in colours)


def test_run_on_a_real_config_with_an_uno_and_buttons(tmp_path):
    config = tmp_path / "config.txt"
    config.write_text("\ufeffdtparam=audio=on\r\ndtoverlay=vc4-kms-v3d\r\n"
                      "dtoverlay=auxpanel-uno-spi,board=multi-function-shield")
    result = demo(CONFIG=config, RUN="""x='$(no) "%s"'; echo "$x"
        (sleep 0.2; press a2) & head -c 16 /dev/input/event0 | od -An -j8 -tu2
        echo 12.34 > /sys/class/auxdisplay/seg0/digits; press a9""")
    assert result.stdout.split()[:6] == ["$(no)", '"%s"', "1", "3", "1", "0"]
    assert DIGITS_1234 in result.stdout
    assert "leaving out 'vc4-kms-v3d'" in result.stderr
    assert result.returncode and "Buttons: a1 a2 a3" in result.stderr


def test_modules_their_keys_and_a_colon_that_goes_out(tmp_path):
    (tmp_path / "config.txt").write_text(MODULES)
    result = demo(CONFIG=tmp_path / "config.txt", PNG=tmp_path / "a.png",
                  RUN="""cd /sys/class/auxdisplay
        echo 12:34 > seg0/digits; echo X > seg2/message
        echo 1 > ../leds/seg1::led-2/brightness
        (sleep 0.1; press s3; press up; press 13) & timeout 1.2 auxpanel keys
        echo 5678 > seg0/digits; echo Hi > matrix0/message""")
    assert result.returncode == 0, result.stderr
    assert result.stdout.split()[:3] == ["3", "up", "space"]
    assert "│|_  |_      | |_| │" in result.stdout and "·" not in result.stdout
    assert "│ ○   ●   ○ " in result.stdout and "│ \\ / " in result.stdout
    assert "│█   █" in result.stdout.partition("┌matrix0")[2]


@pytest.mark.parametrize("config, words", [
    (b"", "describes no display"),
    (b"dtoverlay=auxpanel-lcdd", "did you mean 'auxpanel-lcd'"),
    (b"dtoverlay=auxpanel-lcd,pin_rs=99", "not GPIO99"),
    (b"dtoverlay=auxpanel-lcd\ndtoverlay=auxpanel-seg", "already used by"),
    (b"dtoverlay=auxpanel-uno-uart,board=x", "not one of lcd16x2"),
    (b"dtoverlay=auxpanel-max7219,modules=33", "1 to 32 modules"),
    (b"dtoverlay=auxpanel-max7219,module_rows=0", "do not make 0 rows"),
    (b"dtoverlay=auxpanel-ht16k33,board=x", "not one of 7seg"),
    ("dtoverlay=auxpanel-lcd".encode("utf-16"), "UTF-16"),
])
def test_bad_config_is_explained(tmp_path, config, words):
    (tmp_path / "config.txt").write_bytes(config)
    result = demo(CONFIG=tmp_path / "config.txt")
    assert result.returncode and words in result.stderr
    assert "Traceback" not in result.stderr


def test_config_is_not_overwritten(tmp_path):
    config = tmp_path / "config.txt"
    config.write_text("dtoverlay=auxpanel-lcd")
    assert "would overwrite" in demo(CONFIG=config, PNG=config).stderr
    assert config.read_text() == "dtoverlay=auxpanel-lcd"


def test_every_board_of_the_driver_is_known():
    text = (cache.CHECKOUT / "drivers/backends/uno/boards.c").read_text()
    assert set(boards.BOARDS) == set(re.findall(
        r'^\t\{ "([^"]+)"', text.partition("named_boards[]")[2], re.MULTILINE))


@pytest.mark.parametrize("overlay", [
    "matrix,rows_low=1,columns_low=0", "matrix595,8x8,spi0-1,pin_oe=18",
    "matrix595,mixed", "uno-uart,board=matrix8x8",
    "uno-uart,board=matrix40x14",
])
def test_matrix_is_wired_as_configured(overlay):
    with contextlib.closing(Session(f"dtoverlay=auxpanel-{overlay}")) as run:
        run.start()
        part = next(iter(run.bench.views.values())).part
        frame = bytes(range(1, 1 + part.width // 8 * part.height))
        run.pi.put("/dev/matrix0", frame)
        run.settle()
        assert part.bitmap() == frame
        run.pi.check()


def test_static_digits_are_wired_as_configured():
    with contextlib.closing(Session("dtoverlay=auxpanel-seg595,static,reverse,"
                                    "digits=3,bit_a=7,bit_dp=0")) as run:
        run.start()
        run.pi.sh("echo 1.27 > /sys/class/auxdisplay/seg0/digits")
        run.settle()
        assert run.look()[0].masks == [0x86, 0x5b, 0x07]
        assert "board=" not in run.pi.sh("auxpanel test --identify")
        run.pi.check()


def test_live_in_a_terminal(tmp_path):
    debian.install("tmux")

    def tmux(*words):
        return subprocess.check_output(
            ["tmux", "-u", "-f", "/dev/null", "-S", tmp_path / "tmux", *words],
            text=True, cwd=cache.CHECKOUT, env=cache.clean_environment())

    def await_text(text):
        end = time.monotonic() + 180
        while text not in (screen := tmux("capture-pane", "-p")):
            assert time.monotonic() < end, screen
            time.sleep(0.2)

    tmux("new-session", "-d", "-x", "80", "-y", "24",
         "make -s demo; echo status $?; cat")
    try:
        await_text("pi:~#")
        tmux("send-keys", "echo Müller > /dev/lcd0", "Enter")
        await_text("│Müller          │")
        tmux("resize-window", "-x", "140", "-y", "40")
        await_text(" " * 20 + "│Müller")
        tmux("send-keys", "exit", "Enter")
        await_text("status 0")
    finally:
        tmux("kill-server")
