# SPDX-License-Identifier: GPL-2.0
"""Where the tests are, and where their results go."""

from rig.common import TOP

SELFTESTS = TOP / "selftests"
OUT = TOP / "build/test"
