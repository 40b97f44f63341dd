# SPDX-License-Identifier: GPL-2.0

include ../../scripts/env.mk

check:
	@PYTHONPATH=..:../../scripts $(PYTHON) -BP -m runner.check

.PHONY: check
