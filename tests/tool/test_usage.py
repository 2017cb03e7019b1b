# SPDX-License-Identifier: GPL-2.0-only
"""Help, errors in arguments, and the files that come with the command."""

import os
import re
import shlex
import shutil
import subprocess

import pytest

from rig import cache, debian, userspace
from rig.cache import CHECKOUT
from tool.helpers import COMMANDS, run

# Where a command is not in command.md, and how its heading starts there.
OWN_PAGES = {**dict.fromkeys(("add", "remove", "wiring"), ("setup", "## ")),
             "doctor": ("doctor", "# auxpanel ")}


def options_of(command):
    return re.findall(r"^  (?:-\w,|   ) (--[\w-]+)",
                      run(command, "--help").stdout, re.MULTILINE)


def test_the_version_is_that_of_dkms_conf():
    name, version = run("--version").stdout.split()
    assert name == "auxpanel"
    assert f'VERSION="{version}"' in (CHECKOUT / "dkms.conf").read_text()


def test_the_main_help_lists_every_command():
    assert re.findall(r"^  ([a-z]+)  ", run("--help").stdout,
                      re.MULTILINE) == list(COMMANDS)
    bare = run()
    assert (bare.returncode, bare.stderr) == (2, run("help").stdout)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_and_manuals_cover_every_option(command):
    text = run(command, "-h").stdout
    assert text.startswith(f"Usage: auxpanel {command}")
    assert text == run("help", command).stdout
    assert max(map(len, text.splitlines())) <= 80
    assert f"auxpanel {command}" in text.partition("Examples:")[2]

    source = (userspace.SOURCE / f"commands/{command}.c").read_text()
    declared = re.findall(r'{ "([\w-]+)", \w+_argument', source)
    assert options_of(command) == [f"--{name}" for name in declared]
    own, mark = OWN_PAGES.get(command, ("command", "## "))
    for page, heading in (("userspace/auxpanel.1.in", ".SS "),
                          (f"Documentation/{own}.md", mark)):
        manual = (CHECKOUT / page).read_text().replace("\\-", "-")
        section = re.split(f"\n{heading}[a-zA-Z]",
                           manual.split(f"{heading}{command}")[1])[0]
        for option in set(options_of(command)) - {"--display"}:
            assert option in section, page


@pytest.mark.parametrize("line, message", [
    ("docter", "no command 'docter'; did you mean 'doctor'?"),
    ("--json list", "the command must come first"),
    ("list --jsno", "no option --jsno; did you mean --json?"),
    ("list -x", "no option -x"),
    ("list --json=1", "--json takes no value"),
    ("list lcd0", "'lcd0' is one argument too many"),
    ("show -d", "-d needs a value"),
    ("test --step 0", "need at least 10 ms"),
    ("image", "image needs a PBM or PNG file"),
    ("image -p 8 x", "need a size such as 40x14"),
    ("image -p 257x8 x", "need a number from 1 to 256"),
    ("clock -e --12-hour", "not for elapsed time"),
    ("clock -e --blink", "--blink is for the time of day"),
    ("clock --dim-to 3", "needs the hours too"),
    *((f"clock --dim '{hours}'", f"--dim is '{hours}', need two times of day")
      for hours in ("", "22", "22-", "-7", "7-7", "0-24", "25-7", "22:60-7",
                    "22:5-7", "2200-0700", "10pm-7am", "22-7-8")),
    (f"say {'x' * 500} {'y' * 500}", "over 1000 bytes"),
    ("status adress", "did you mean 'address'?"),
    ("status ip", "need name, address, temperature, load or memory"),
    ("keys -5", "'-5' is one argument too many"),
    ("keys --timeout -5", "--timeout is '-5'"),
    ("menu", "menu needs the items"),
    (f"menu {'x ' * 1001}", "up to 1000 items"),
    (f"menu {'x' * 1001}", "over 1000 bytes"),
    ("countdown", "countdown needs a time"),
    ("countdown 0", "need at least 1 ms"),
    ("countdown 1000d", "need at most 999 days"),
    ("countdown 99999999999999999999999", "need at most 999 days"),
    *((f"countdown -- '{time}'", f"the time is '{time}', need a time such as")
      for time in ("", "-5", "1:60", "1:2", "1:00:00:00", "1m1h", "1h30",
                   "1,000", "5x", "1e3")),
    ("countdown 5 --pause-key 2 --reset-key 2", "need two keys"),
    ("pages --keep=-1", "need a number from 1 to 10000"),
    ("pages --baud fast", "--baud is 'fast'"),
    ("attach port", "as in --board lcd16x2"),
    ("attach port --board=", "as in --board lcd16x2"),
    ("attach port -B x -w y", "not both"),
    ("attach port -B x -b 9600", "need 250000, 500000 or 1000000"),
    (f"attach port -B {'x' * 4000}", "over 3839 bytes"),
    ("flash", "flash needs the Uno's port"),
    ("'\x1b[2J%s\n'", "no command '?[2J%s?'")], ids=lambda text: text[:30])
def test_a_wrong_command_line(line, message):
    result = run(*shlex.split(line))
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr and "--help'" in result.stderr


def test_output_that_cannot_be_written_is_an_error():
    with open("/dev/full", "w") as full:
        result = subprocess.run([userspace.host_command(), "--version"],
                                stdout=full, stderr=subprocess.PIPE, text=True)
    assert result.returncode == 1 and "cannot write" in result.stderr


@pytest.mark.parametrize("words, expected", [
    (["c"], ["clock", "countdown"]),
    (["help", "d"], ["doctor"]),
    (["countdown", "--pa"], ["--paused", "--pause-key"]),
    (["attach", "--board", "lcd2"], ["lcd20x2", "lcd20x4"]),
    (["attach", "--board", "=", "k"],
     ["keypad-shield", "keypad-shield-v1.1"]),
    (["status", "name", "a"], ["address"]),
    (["add", "tm"], ["tm1637", "tm1638"]),
    (["wiring", "lcd", "l"], []),
    (["attach", "--baud", ""], ["250000", "500000", "1000000"]),
    (["pages", "-b", "9"], ["9600"]),
    (["pages", "--interval", ""], []),
    (["pages", "--once", ""], ["-o default"]),
    (["doctor", "--root", ""], ["-o dirnames"]),
    (["$(touch x)", ""], [])])
def test_bash_completion(tmp_path, words, expected):
    script = """. "$1"; shift; compopt() { echo "$@"; }
        COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _auxpanel "$1"
        for word in "${COMPREPLY[@]}"; do echo "$word"; done"""
    output = subprocess.check_output(
        ["bash", "-c", script, "bash", userspace.SOURCE / "auxpanel.bash",
         userspace.host_command(), *words], text=True, cwd=tmp_path)
    assert output.splitlines() == expected and not os.listdir(tmp_path)


def test_install_and_uninstall(tmp_path):
    debian.install("mandoc", "systemd")
    # With the objects that there are, only what names the prefix is rebuilt.
    shutil.copytree(userspace.host_command().parent, tmp_path / "build")
    prefix, stage = tmp_path / "prefix", tmp_path / "a stage"

    def make(*arguments):
        subprocess.run(["make", "-sC", userspace.SOURCE, f"PREFIX={prefix}",
                        f"BUILD={tmp_path}/build",
                        "LDFLAGS=-fsanitize=undefined", *arguments],
                       check=True, env=cache.clean_environment())

    def files(folder):
        return {str(path.relative_to(folder)) for path in folder.rglob("*")
                if path.is_file()}

    make("install", f"DESTDIR={stage}")
    assert not prefix.exists()
    make("install")
    unit = "lib/systemd/system/auxpanel-attach@.service"
    jobs = "lib/systemd/system/auxpanel@.service"
    assert files(prefix) == files(stage / prefix.relative_to("/")) == {
        "bin/auxpanel", "share/man/man1/auxpanel.1", unit, jobs,
        "lib/systemd/system/auxpanel@bridge.service.d/bridge.conf",
        "share/bash-completion/completions/auxpanel",
        *(f"share/doc/auxpanel/examples/{path.name}"
          for path in userspace.SOURCE.glob("examples/*.*"))}

    flash = subprocess.run([prefix / "bin/auxpanel", "flash", "port"],
                           capture_output=True, text=True)
    assert f"{prefix}/share/auxpanel/auxpanel-uno.hex" in flash.stderr
    for command in (
            ["mandoc", "-Tlint", "-Wwarning",
             prefix / "share/man/man1/auxpanel.1"],
            ["systemd-analyze", "verify", "--man=no", "--recursive-errors=no",
             f"{prefix / unit}:auxpanel-attach@dev-ttyACM0.service",
             f"{prefix / jobs}:auxpanel@bridge.service"]):
        checked = subprocess.run(command, capture_output=True, text=True)
        assert (checked.returncode, checked.stdout + checked.stderr) == (0, "")

    make("uninstall", f"DESTDIR={stage}")
    assert not files(stage) and not list(stage.rglob("auxpanel*"))
