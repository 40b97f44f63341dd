# SPDX-License-Identifier: GPL-2.0
"""What runs on which of the guest's kernels."""

import re

# A test is skipped only if it observes through something that the kernel lacks, or tests a
# feature that the driver cannot have there. Documentation/user/install.md lists them.
# Each pattern is for a test's full name, and is read as a POSIX extended expression too.
LACKS = {
    "oldest": {
        r"\.an_export_is_synced_before_it_is_read$": "the DMA API's trace events",
        r"/async\.[^.]*\.atomic_": "asynchronous atomic flips",
    },
}


def suits(wanted: str | None, kernel: str) -> bool:
    """Whether a panel with this 'kernel' key runs. All of Debian's builds count as stock."""
    return wanted in (None, kernel) or (wanted == "stock" and kernel != "debug")


def lack(kernel: str, name: str) -> str | None:
    """Return what a kernel lacks for a test, if anything."""
    return next((what for pattern, what in LACKS.get(kernel, {}).items()
                 if re.search(pattern, name)), None)


def skip_pattern(kernel: str) -> str:
    return "|".join(LACKS.get(kernel, {}))
