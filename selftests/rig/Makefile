# SPDX-License-Identifier: GPL-2.0
#
# Tests of the scripts that need no guest. scripts/guest builds the rest of this folder.

include ../../scripts/env.mk

check:
	@status=0; for test in test_*.py; do \
		PYTHONPATH=../../scripts $(PYTHON) -B $$test || status=1; done; exit $$status

.PHONY: check
