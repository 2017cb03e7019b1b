# SPDX-License-Identifier: GPL-2.0-only
"""make install, make uninstall and make deb, from a clone."""

import re
import subprocess

import pytest

from install.sandbox import Sandbox
from install.udev import udev_files
from rig import cache, debian, stock
from rig.lcd import Lcd
from rig.led import MultiFunctionShield

pytestmark = pytest.mark.once

VERSION = re.search(r'PACKAGE_VERSION="(.*)"',
                    (cache.CHECKOUT / "dkms.conf").read_text())[1]
OVERLAYS = sorted(path.name.replace("-overlay.dts", ".dtbo")
                  for path in cache.CHECKOUT.glob("dts/*-overlay.dts"))
USERS = {
    "/etc/passwd": "root:x:0:0::/:/bin/sh\nmember:x:1000:100::/:/bin/sh\n"
                   "other:x:1001:100::/:/bin/sh\n",
    "/etc/group": "root:x:0:\nusers:x:100:\nauxdisplay:x:990:member\n",
}
START_UDEV = """
for applet in /usr/bin/find /bin/chgrp /bin/chmod; do
    ln -s /bin/busybox $applet
done
ln -s /bin/udevadm /bin/systemd-udevd
/bin/systemd-udevd --daemon 2> /dev/null
udevadm trigger --action=add --subsystem-match=platform
udevadm settle
"""


def run(*command, cwd=None):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True,
                            env=cache.clean_environment())
    assert not result.returncode, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """Of the working tree, so that changes are tested before a commit."""
    debian.install("git", "dkms", "device-tree-compiler", "libfdt-dev",
                   "libpng-dev")
    folder = tmp_path_factory.mktemp("install")
    git = ["git", f"--git-dir={folder}/origin", "-c", "user.name=test",
           "-c", "user.email=test@auxpanel.invalid"]
    run("git", "init", "--bare", folder / "origin")
    run(*git, "--work-tree=.", "add", ".", cwd=cache.CHECKOUT)
    run(*git, "--work-tree=.", "commit", "-m", "Test", cwd=cache.CHECKOUT)
    run("git", "clone", f"file://{folder}/origin", folder / "clone")
    return folder / "clone"


@pytest.fixture(scope="module")
def packages(clone):
    run("make", "deb", cwd=clone)
    return sorted(clone.glob("build/deb/*.deb"))


@pytest.fixture
def system(clone, tmp_path):
    sandbox = Sandbox(tmp_path)
    sandbox.add_stock_kernel()
    yield sandbox
    sandbox.close()


def check_installed(system, output, prefix):
    assert "sudo auxpanel add" in output
    assert system.sh("ls /boot/firmware/overlays").split() == OVERLAYS
    assert system.sh('ls "$1"/lib/systemd/system/auxpanel@.service', prefix)
    assert "auxdisplay" in system.sh("id -Gn tester").split()
    assert VERSION in system.sh("auxpanel --version")
    assert system.sh('modinfo -k "$(uname -r)" -F version auxpanel'
                     ).strip() == VERSION
    assert (system.read(f"{prefix}/share/auxpanel/auxpanel-uno.hex")
            == (cache.CHECKOUT / "firmware/auxpanel-uno.hex").read_bytes())


def check_on_the_stock_kernel(boot, system, rules):
    """The real udev loads the module by its alias, then opens it up."""
    modules = f"/lib/modules/{stock.release()}"
    paths = system.sh('ls "$1"/modules.*.bin "$1"/updates/dkms/*', modules)
    pi = boot("dtoverlay=auxpanel-lcd,charlcd\ndtoverlay=auxpanel-seg595\n"
              "dtparam=index=0\ndtoverlay=auxpanel-tm1638,index=1\n"
              "dtparam=pin_strobe=23,pin_clock=24,pin_data=25",
              kernel=stock.KERNEL, product=False, autoload=False,
              kernel_arguments=stock.ARGUMENTS,
              files={**udev_files(), **USERS,
                     **{path: system.read(path)
                        for path in [*paths.split(), rules]}},
              lcd=Lcd(16, 2), seg=MultiFunctionShield())
    assert not pi.exists("/sys/module/auxpanel")
    pi.sh(START_UDEV, timeout_ms=120_000)

    digits = "/sys/class/auxdisplay/seg0/digits"
    led = "/sys/class/leds/seg1::led-1/brightness"
    pi.sh(f"su member -c 'echo Hello > /dev/lcd0 && echo 12.34 > {digits} "
          f"&& : >> /dev/lcd && echo 1 > {led}'")
    for user, path in (("other", "/dev/lcd0"), ("other", digits),
                       ("other", led),
                       ("member", "/sys/class/auxdisplay/seg0/uevent")):
        refused = pi.run(f"su {user} -c 'echo 0 > {path}'")
        assert "Permission denied" in refused.stderr
    pi.settle()
    assert pi.lcd.text() == ["Hello", ""]
    assert pi.seg.masks() == [0x06, 0xdb, 0x4f, 0x66]


def test_from_a_clone(boot, system, clone):
    check_installed(system, system.sh('make -C "$1" install', clone),
                    "/usr/local")
    check_on_the_stock_kernel(boot, system,
                              "/etc/udev/rules.d/60-auxpanel.rules")
    assert system.traces()
    for _ in range(2):
        system.sh('make -C "$1" uninstall', clone)
        assert system.traces() == []


def test_from_the_packages(boot, system, packages):
    check_installed(system, system.sh('dpkg -i "$@"', *packages), "/usr")
    check_on_the_stock_kernel(boot, system,
                              "/lib/udev/rules.d/60-auxpanel.rules")
    refused = system.run('make -C "$1" uninstall', cache.CHECKOUT)
    assert b"it is installed as a package" in refused.stderr
    assert system.sh("dkms status auxpanel; dpkg --verify auxpanel-dkms"
                     ).strip().endswith(": installed")
    system.sh("dpkg --purge auxpanel auxpanel-dkms")
    assert system.traces() == []


def test_packages_are_lintian_clean(packages):
    debian.install("lintian")
    assert [path.name.split("_")[:2] for path in packages] == [
        ["auxpanel-dkms", VERSION], ["auxpanel", VERSION]]
    assert run("lintian", "--fail-on=error,warning", *packages) == ""


def test_destdir_only_stages_files(system, clone):
    make = 'make -C "$1" "$2" "DESTDIR=/run/a stage" PREFIX=/opt/panel'
    system.sh(make, clone, "install")
    assert system.traces() == []
    assert set(system.sh("cd /run/a*; find . -type f").split()) >= {
        "./opt/panel/bin/auxpanel", "./opt/panel/share/man/man1/auxpanel.1",
        "./opt/panel/share/auxpanel/overlays/auxpanel-lcd.dtbo",
        f"./usr/src/auxpanel-{VERSION}/dkms.conf"}
    system.sh(make, clone, "uninstall")
    assert system.sh("find /run/a* -type f -o -name '*auxpanel*'") == ""
