# SPDX-License-Identifier: GPL-2.0
# make [O=DIR]         builds DIR/emulator
# make [O=DIR] check   runs the unit tests; KSRC is a kernel source tree

-include ../../scripts/env.mk

O ?= ../../build/emulator
HOSTCC ?= gcc
HOSTCFLAGS ?= -O2 -g -flto=auto -ffat-lto-objects
flags := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wmissing-prototypes \
	 -Wno-unused-parameter -Wno-missing-field-initializers $(HOSTCFLAGS)
libs := -lpng -lz -lm

model := $(patsubst %.c,$(O)/%.o,$(filter-out tests/%,$(wildcard */*.c)))
tests := $(patsubst tests/%.c,$(O)/%,$(wildcard tests/*_test.c))
headers := $(filter-out tests/%,$(wildcard */*.h)) ../rig/protocol.h

$(O)/emulator: $(O)/main.o $(model)
	$(HOSTCC) $(flags) -o $@ $^ $(libs)

$(O)/%.o: %.c $(headers) Makefile
	@mkdir -p $(@D)
	$(HOSTCC) $(flags) -c -o $@ $<

# Optimising the whole model again for each test would take longer than the tests.
$(O)/%_test: tests/%_test.c $(O)/tests/host.o $(model) tests/host.h
	$(HOSTCC) $(flags) -fno-lto -Wno-sign-compare -isystem $(KSRC)/tools/testing/selftests \
		-o $@ $(filter-out %.h,$^) $(libs)

$(O)/tests/host.o: tests/host.h

check: $(tests)
	@status=0; for test in $^; do $$test || status=1; done; exit $$status

.PHONY: check
