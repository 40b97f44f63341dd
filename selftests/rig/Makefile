# SPDX-License-Identifier: GPL-2.0
#
# Tests of the scripts that need no guest. scripts/guest builds the rest of this folder.

include ../../scripts/env.mk

check:
	@$(PYTHON) -B test_init.py

.PHONY: check
