# SPDX-License-Identifier: GPL-2.0-only
"""make fresh: the demo and the tests on a Debian that has nothing yet."""

import argparse
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

from rig import cache, debian

RELEASES = ("bookworm", "trixie")
INSIDE = "root/auxpanel"
# The mounts belong to a namespace that ends with the command, so removing the
# folder can never reach the host's files. The host's root is unmounted there:
# the install tests enter namespaces, which would lead out of a plain chroot.
ENTER = '''root=$1; shift
mount --bind "$root" "$root" && mount -t proc proc "$root/proc" &&
mount --rbind /dev "$root/dev" && mount --rbind /sys "$root/sys" &&
cd "$root" && pivot_root . mnt && cd / && umount --lazy /mnt && exec "$@"'''


def run_inside(root: Path, *command: str) -> int:
    proxies = {name: value for name, value in os.environ.items()
               if name.lower().endswith("_proxy")}
    return subprocess.call(
        ["unshare", "--mount", "--pid", "--fork", "--kill-child",
         "sh", "-c", ENTER, "sh", root, *command],
        stdin=subprocess.DEVNULL,
        env={"PATH": "/usr/sbin:/usr/bin:/sbin:/bin", "HOME": "/root",
             "LANG": "C.UTF-8", **proxies})


def bootstrap(release: str, root: Path) -> None:
    debian.install("debootstrap")
    shutil.rmtree(root, ignore_errors=True)
    root.mkdir(parents=True)
    cache.step(f"installing a minimal Debian {release}",
               ["/usr/sbin/debootstrap", "--variant=minbase",
                "--include=make,python3,git", release, root, debian.mirror()],
               root.with_suffix(".log"))
    (root / "etc/apt/sources.list").write_text(debian.sources_list(release))
    # It reaches the mirror as the host does, and starts no service.
    shutil.copy("/etc/hosts", root / "etc")
    (root / "etc/apt/apt.conf.d/50host").write_bytes(subprocess.check_output(
        ["apt-config", "dump", "Acquire::http", "Acquire::Check-Date",
         "Acquire::Check-Valid-Until"]))
    policy = root / "usr/sbin/policy-rc.d"
    policy.write_text("#!/bin/sh\nexit 101\n")
    policy.chmod(0o755)


def copy_checkout(root: Path) -> None:
    """As it is now, committed or not."""
    names = subprocess.check_output(
        ["git", "-c", f"safe.directory={cache.CHECKOUT}", "ls-files", "-z",
         "--cached", "--others", "--exclude-standard"],
        cwd=cache.CHECKOUT, text=True).split("\0")
    target = root / INSIDE
    for old in target.glob("*"):
        if old.is_dir() and old.name not in ("build", ".git"):
            shutil.rmtree(old)
    for name in names:
        if (cache.CHECKOUT / name).is_file():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(cache.CHECKOUT / name, target / name)
    run_inside(root, "git", "init", "--quiet", f"/{INSIDE}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="make fresh", description=__doc__)
    parser.add_argument("--release", choices=RELEASES, default=RELEASES[-1])
    parser.add_argument("--again", action="store_true",
                        help="use the last run's system and cache")
    parser.add_argument("tests", nargs="*", help="for make test")
    arguments = parser.parse_args()
    if os.geteuid():
        parser.error("a chroot needs root: run `sudo make fresh`")

    root = cache.ROOT / "fresh" / arguments.release
    if not arguments.again or not root.exists():
        bootstrap(arguments.release, root)
    copy_checkout(root)

    for words in (["demo", "PNG=/root/demo.png"],
                  ["test", f"ARGS={' '.join(arguments.tests)}"]):
        start = time.monotonic()
        if run_inside(root, "make", "-C", f"/{INSIDE}", *words):
            cache.say(f"make {words[0]} failed in {root}")
            return 1
        cache.say(f"make {words[0]} took {time.monotonic() - start:.0f} s")
    cache.say(f"the demo's picture is {root}/root/demo.png")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except cache.SetupError as error:
        sys.exit(f"rig: {error}")
