# SPDX-License-Identifier: GPL-2.0-only
"""The tests compile the same files many times, and in each new checkout."""

from . import cache, debian

COMPILERS = "/usr/lib/ccache"
# For a command that compiles what the cache keeps whole, such as a kernel.
BYPASS = "CCACHE_DISABLE=1"


def environment(path: str) -> dict[str, str]:
    """Puts ccache in front of the compilers on path."""
    debian.install("ccache")
    folder = cache.ROOT / "ccache"
    folder.mkdir(parents=True, exist_ok=True)
    return {
        "PATH": f"{COMPILERS}:{path}",
        "CCACHE_DIR": str(folder),
        "CCACHE_MAXSIZE": "500M",
        # Files are often copied to a new folder just before they are compiled.
        "CCACHE_NOHASHDIR": "1",
    }
