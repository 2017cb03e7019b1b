# SPDX-License-Identifier: GPL-2.0-only
"""What auxpanel add and remove make of their words, on a card in a folder."""

import re

import pytest

from rig.cache import CHECKOUT
from tool.card import HEADING, STOCK, Card
from tool.helpers import run

LCD = b"dtoverlay=auxpanel-lcd\n"
SIZE = "display_width=20,display_height=4"


@pytest.fixture
def card(tmp_path):
    return Card(tmp_path)


def test_every_overlay_is_a_module_that_is_listed(card):
    names = {path.name.removeprefix("auxpanel-").removesuffix("-overlay.dts")
             for path in CHECKOUT.glob("dts/*-overlay.dts")}
    assert set(re.findall(r"^  (\S+)  ", card.do("add"), re.M)) == names
    for name in names:
        assert re.fullmatch(rf"dtoverlay=auxpanel-{name}(,addr=0x..)?\n",
                            card.added(name))
        card.do(f"remove {name}")
        assert card.config.read_bytes() == STOCK


@pytest.mark.parametrize("words, line", [
    *((f"lcd {size}", f"lcd,{SIZE}")
      for size in ("20x4", "20X4", "20×4", "4x20", "2004A", "size=20x4",
                   "cols=20 rows=4", "cols=20,rows=4", "'cols = 20, rows=4'",
                   "width=20 height=4", "20x4 cols=20")),
    (f"dtoverlay=auxpanel-lcd,{SIZE}", f"lcd,{SIZE}"),
    ("PCF8574 0x3F", "lcd-i2c,addr=0x3f"),
    ("lcd-i2c address=0x21 Adafruit", "lcd-i2c,board=adafruit,addr=0x21"),
    ("lcd-i2c 26", "lcd-i2c,addr=0x26"),
    ("lcd-i2c adafruit", "lcd-i2c,board=adafruit,addr=0x20"),
    ("lcd rs=5 16x1 split-row",
     "lcd,pin_rs=5,display_width=16,display_height=1,split_row"),
    ("lcd 'label=Küche %s $(x)'", "lcd,label=Küche %s $(x)"),
    ("max7219 64x8 generic", "max7219,board=generic,modules=8"),
    ("max7219 6", "max7219,modules=6"),
    ("max7219 32x16", "max7219,modules=8,module_rows=2"),
    ("max7219 8x32", "max7219,modules=4"),
    ("max7219 8x32 module_rows=4", "max7219,modules=4,module_rows=4"),
    ("seg digits_low no_dp", "seg,digits_low,no_dp"),
    ("max7219 digits8", "max7219,board=digits8"),
    ("tm1637 clk=5 dio=6", "tm1637,pin_clock=5,pin_data=6"),
    ("ht16k33 8x8 0x71", "ht16k33,board=8x8,addr=0x71"),
    ("seg595 8", "seg595,digits=8"),
    ("matrix 5x7", "matrix,columns=5,rows=7"),
    ("matrix595 8x8", "matrix595,8x8"),
    ("matrix595 40x14", "matrix595"),
    ("uno-spi multi-function-shield", "uno-spi,board=multi-function-shield")])
def test_words_become_a_line(card, words, line):
    assert card.added(words) == f"dtoverlay=auxpanel-{line}\n"


@pytest.mark.parametrize("words, message", [
    ("max7291", "did you mean 'max7219'?"),
    ("ssd1306", "'auxpanel add' lists them"),
    ("seg brigtness=5", "did you mean 'brightness'?"),
    ("lcd-i2c split_rwo", "did you mean 'split_row'?"),
    ("seg595 8x8", " pin_latch"),
    ("lcd 20x4 cols=16", "given twice"),
    ("lcd 'label=Hall #1'", "looks like a comment"),
    ("lcd label=", "needs a value"),
    ("lcd 'label=a\nkernel=b'", "control character"),
    (f"lcd label={'x' * 85}", "room for 84 bytes"),
    ("lcd 80x25", "40"),
    ("lcd rs=38 en=40", "GPIO20"),
    ("lcd-i2c addr=27", "0x27"),
    ("seg595 12", "chain_bits=24"),
    ("seg595 mixed bit_colon=8", "chain_bits=16"),
    ("matrix595 8x8 mixed", "8x8 and mixed are two different wirings"),
    ("matrix595 8x8 mixed=off", "8x8 and mixed are two different wirings"),
    ("seg595 static mixed", "static and mixed are two different wirings"),
    ("lcd 'label=Hall, up'", "a label cannot hold a comma"),
    ("max7219 30x8", "not made of 8x8 modules"),
    ("tm1637 digits5", "digits6"),
    ("tm1637 clock", "did you mean clock4?"),
    ("tm1637 brightness", "brightness needs a value"),
    ("lcd backlight", "did you mean 'pin_bl'?"),
    ("uno-uart port=/dev/ttyAMA0", "'/dev/ttyAMA0'"),
    ("tm1637 clk=4 dio=4", "GPIO4")])
def test_wrong_words_change_nothing(card, words, message):
    assert message in card.refusal(f"add {words}")


@pytest.mark.parametrize("words, note", [
    ("seg595 pin_dig1=5", "pin_dig1 has no effect"),
    ("matrix595 rows_low", "rows_low has no effect"),
    ("lcd bl_active_low", "bl_active_low has no effect"),
    ("lcd-i2c addr=38", "write addr=0x38"),
    ("seg595 pin_dig1=4 mixed", None), ("seg595 12 chain_bits=24", None),
    ("lcd bl_active_low pin_bl=18", None), ("lcd-i2c addr=0x26", None),
    ("matrix595 mixed=off 8x8", None)])
def test_words_that_may_not_do_what_was_meant_get_a_note(card, words, note):
    result = card.run(f"add {words}")
    assert result.returncode == 0
    assert note in result.stderr if note else result.stderr == ""


def test_a_parameter_that_would_be_overruled_is_refused(card):
    card.config.write_bytes(LCD + b"[all]\ndtparam=pin_rs=5\n")
    assert "line 3 would still set pin_rs to '5'" in card.refusal(
        "add lcd pin_rs=22")
    card.do("add lcd pin_rs=0x5 20x4")


def test_a_pin_that_is_taken_is_refused_with_its_cure(card):
    card.do("add tm1637")
    message = card.refusal("add matrix595")
    assert "GPIO23" in message and "cure" in message


def test_a_problem_that_was_there_does_not_stand_in_the_way(card):
    card.config.write_bytes(STOCK + b"dtoverlay=auxpanel-lcd,rom=none\n")
    assert card.added("tm1637") == "dtoverlay=auxpanel-tm1637\n"


def test_long_lines_continue_as_dtparam(card):
    pins = [f"pin_{name}={pin}" for name, pin in zip(
        ("a", "b", "c", "d", "e", "f", "g", "dp", "dig1", "dig2", "dig3",
         "dig4"), range(10, 22))]
    words = [*pins, f"label={'x' * 30}", "brightness=100", "refresh_hz=300",
             "dead_time_us=20", "segments_low=1", "digits_low=0"]
    first, *others = lines = card.added(f"seg {' '.join(words)}").splitlines()
    assert len(others) == 2 and max(map(len, lines)) <= 98
    assert ",".join([first, *(line.removeprefix("dtparam=") for line in others)
                     ]) == ",".join(["dtoverlay=auxpanel-seg", *words])
    card.do("remove seg0")
    assert card.config.read_bytes() == STOCK


def test_the_same_display_again_is_corrected_where_it_stands(card):
    card.config.write_bytes(b"# Mine\r\n" + LCD.replace(b"\n", b"\r\n")
                            + b"dtparam=rom=a02,spi=on\r\ngpu_mem=16\r\n")
    assert "in place of auxpanel-lcd,rom=a02" in card.do("add lcd 20x4")
    assert card.config.read_bytes() == (
        f"# Mine\r\ndtoverlay=auxpanel-lcd,{SIZE}\r\ndtparam=spi=on\r\n"
        "gpu_mem=16\r\n").encode()


def test_another_address_is_another_display(card):
    card.do("add lcd-i2c")
    assert card.added("lcd-i2c 0x26").splitlines() == [
        f"dtoverlay=auxpanel-lcd-i2c,addr=0x2{n}" for n in (7, 6)]
    assert "say which you mean" in card.refusal("add lcd-i2c 20x4")


def test_a_dry_run_says_all_and_writes_nothing(card):
    for command, words in (("add", "lcd 20x4"), ("remove", "lcd0")):
        before = card.state()
        assert f"\n  dtoverlay=auxpanel-lcd,{SIZE}\n" in card.do(
            f"{command} --dry-run {words}")
        assert card.state() == before
        card.do(f"{command} {words}")


@pytest.mark.parametrize("word, line", [
    ("lcd0", 0), ("/dev/lcd0", 0), ("lcd", 0), ("Hall", 1), ("seg3", 2),
    ("config.txt:3", 2), ("matrix0", 3), ("auxpanel-max7219", 3)])
def test_remove_knows_a_display_by_any_name(card, word, line):
    lines = [LCD, b"dtoverlay=auxpanel-tm1637,label=Hall\n",
             b"dtoverlay=auxpanel-tm1637,pin_clock=4,pin_data=5,index=3\n",
             b"dtoverlay=auxpanel-max7219\n"]
    card.config.write_bytes(b"".join(lines))
    for vague in ("tm1637", "seg0", "lcd1"):
        assert "  config.txt:2  auxpanel-tm1637" in card.refusal(
            f"remove {vague}")
    card.do(f"remove {word}")
    assert card.config.read_bytes() == b"".join(
        lines[:line] + lines[line + 1:])


def test_a_display_in_an_included_file(card):
    included = card.folder / "usercfg.txt"
    included.write_bytes(b"gpu_mem=16\n" + LCD)
    card.config.write_bytes(b"include usercfg.txt\n")
    before = card.state()
    assert "usercfg.txt line 2 has that already" in card.do("add lcd")
    assert "in an included file" in card.refusal("add lcd 20x4")
    card.do("remove lcd0")
    assert included.read_bytes() == b"gpu_mem=16\n"
    assert card.state()["config.txt"] == before["config.txt"]


def test_ubuntus_overlays_are_found(card):
    (card.folder / "current").mkdir()
    (card.folder / "overlays").rename(card.folder / "current/overlays")
    assert "sudo make install" in card.refusal("add lcd")
    for name in ("overlays/README", "vmlinuz"):
        (card.folder / "current" / name).touch()
    card.config.write_bytes(b"os_prefix=current/\nkernel=vmlinuz\n")
    assert card.do("wiring lcd") in card.do("add lcd")
    assert card.config.read_bytes().endswith(HEADING + LCD)


def test_a_generated_file_gets_a_warning(card):
    card.config.write_bytes(b"# It is automatically generated upon install\n")
    assert "raspi-firmware-custom" in card.run("add lcd").stderr


def test_a_folder_that_is_no_card(tmp_path):
    for folder, message in ((tmp_path, "there is no config.txt"),
                            (tmp_path / "none", "cannot look into")):
        result = run("add", "--root", folder, "lcd")
        assert result.returncode == 1 and message in result.stderr
    assert not list(tmp_path.iterdir())


def test_the_note_that_config_txt_has_moved_is_no_config(tmp_path):
    (tmp_path / "boot/firmware").mkdir(parents=True)
    (tmp_path / "boot/config.txt").write_text("The file has moved.\n")
    assert "there is no config.txt" in run("add", "-r", tmp_path, "lcd").stderr
