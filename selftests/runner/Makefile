# SPDX-License-Identifier: GPL-2.0

include ../../scripts/env.mk

check:
	@PYTHONPATH=.. $(PYTHON) -BP -m runner.check

.PHONY: check
