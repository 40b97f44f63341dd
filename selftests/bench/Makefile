# SPDX-License-Identifier: GPL-2.0
#
# Cross-builds the benchmark's client into $(O)/client.

O ?= ../../build/bench/bin

$(O)/client: $(wildcard *.[ch]) $(O)/libselftest.a
	$(GUEST_CC) $(client-flags) $(filter %.c,$^) $(client-libs) -o $@

include ../../scripts/client.mk
