# SPDX-License-Identifier: GPL-2.0-only
"""A throw-away copy of the host that passes for a Pi.

It is a mount namespace with no network, whose changes go to memory.
"""

import os
import subprocess
from pathlib import Path

from rig import ccache, stock

PATH = "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
# The namespace lasts until its standard input closes.
SET_UP = """
mount -t tmpfs layers "$1"
for folder in usr etc var; do
    mkdir "$1/$folder" "$1/$folder.work"
    mount -t overlay overlay /$folder \
        -o "lowerdir=/$folder,upperdir=$1/$folder,workdir=$1/$folder.work"
done
[ -L /lib ]
mount -t tmpfs boot /boot
mount -t tmpfs run /run
touch /run/sandbox
mount -t tmpfs firmware /sys/firmware
echo $$
read -r _
"""
# The scripts remove system files, so none may run anywhere else.
GUARD = "[ -e /run/sandbox ] || { echo not in the sandbox; exit 1; }\n"
FURNISH = """
rm -rf /lib/modules /var/lib/dkms/*/
mkdir -p /boot/firmware/overlays /sys/firmware/devicetree/base
touch /boot/firmware/config.txt
useradd --no-create-home --no-user-group tester
"""
ADD_KERNEL = """
mkdir -p "/lib/modules/$1"
ln -s "/usr/src/linux-headers-$1" "/lib/modules/$1/build"
cd "/lib/modules/$1"
touch modules.order modules.builtin modules.dep
"""


class Sandbox:
    def __init__(self, folder: Path) -> None:
        self._sudo = ["sudo"] if os.geteuid() else []
        self._layers = folder
        # Under sudo, ccache would leave root's files in a user's cache.
        settings = {"PATH": PATH} if self._sudo else ccache.environment(PATH)
        self._environment = [f"{name}={settings[name]}" for name in settings]
        self._holder = subprocess.Popen(
            [*self._sudo, "unshare", "--mount", "--net", "sh", "-ec", SET_UP,
             "sh", folder], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self._holder.stdout
        self._pid = self._holder.stdout.readline().decode().strip()
        assert self._pid, "the install tests need a mount namespace"
        self.sh(FURNISH)

    def add_stock_kernel(self) -> None:
        self.sh('cp -a "$1/usr/src" "$1/usr/lib" /usr', stock.headers())
        # Those headers ask for Debian 12's compiler by its version.
        self.sh('[ -e "$1-12" ] || ln -s "$1" "$1-12"',
                f"/usr/bin/{stock.TRIPLET}-gcc")
        self.sh(ADD_KERNEL, stock.release())
        self.pretend(stock.release(), "armv6l")

    def add_empty_kernel(self, release: str, headers: bool = True) -> None:
        self.sh(ADD_KERNEL, release)
        if headers:
            self.sh('mkdir "/usr/src/linux-headers-$1"', release)

    def write(self, path: str, text: str = "") -> None:
        self.sh('mkdir -p "${1%/*}"; printf %s "$2" > "$1"', path, text)

    def be_model(self, name: str) -> None:
        self.sh(r'printf "Raspberry Pi %s Rev 1.1\0" "$1" '
                "> /sys/firmware/devicetree/base/model", name)

    def run(self, script: str,
            *arguments: str | Path) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(
            [*self._sudo, "nsenter", "-t", self._pid, "--mount", "--net",
             "--root", "--wdns=/",
             "env", "-i", *self._environment,
             "SUDO_USER=tester", "ARCH=arm", f"CROSS_COMPILE={stock.TRIPLET}-",
             "sh", "-ec", GUARD + script, "sh", *arguments],
            stdin=subprocess.DEVNULL, capture_output=True)

    def sh(self, script: str, *arguments: str | Path) -> str:
        result = self.run(script, *arguments)
        assert not result.returncode, (result.stdout + result.stderr).decode()
        return result.stdout.decode()

    def read(self, path: str) -> bytes:
        result = self.run('cat "$1"', path)
        assert not result.returncode, result.stderr.decode()
        return result.stdout

    def replace_command(self, name: str, script: str) -> None:
        self.sh('printf "#!/bin/sh\\n%s\\n" "$2" > "$1"; chmod +x "$1"',
                f"/usr/local/bin/{name}", script)

    def pretend(self, release: str, machine: str) -> None:
        self.replace_command(
            "uname", f'case $1 in -r) echo {release};; -m) echo {machine};; '
            '*) exec /bin/uname "$@";; esac')

    def traces(self) -> list[str]:
        """New files, and the group, that are named after the product."""
        return self.sh('find "$1" /boot -mindepth 1 ! -type c '
                       '-name "*auxpanel*"; getent group auxdisplay || true',
                       self._layers).split()

    def close(self) -> None:
        self._holder.communicate()
