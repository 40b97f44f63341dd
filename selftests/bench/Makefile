# SPDX-License-Identifier: GPL-2.0
#
# Cross-builds the benchmark's client into $(O)/client.

include ../../scripts/env.mk

O ?= ../../build/bench/bin

sources := $(wildcard *.c)
library := $(O)/libselftest.a

$(O)/client: $(sources) $(wildcard *.h) $(library)
	$(GUEST_CC) $(GUEST_CFLAGS) -std=gnu2x -D_GNU_SOURCE -I../lib -Wall -Wextra \
		-Wno-unused-parameter -Werror $(sources) $(library) $(GUEST_LDFLAGS) -ldrm -lz -o $@

$(library): $(wildcard ../lib/*.[ch])
	$(MAKE) -C .. O=$(abspath $(O)) library
