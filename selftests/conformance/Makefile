# SPDX-License-Identifier: GPL-2.0
#
# Cross-builds each kms/NAME.c into $(O)/kms/NAME.

include ../../scripts/env.mk

O ?= ../../build/conformance/bin

library := $(O)/libselftest.a

all: $(patsubst %.c,$(O)/%,$(wildcard kms/*.c))

$(O)/kms/%: kms/%.c kms/rules.h $(library)
	@mkdir -p $(@D)
	$(GUEST_CC) $(GUEST_CFLAGS) -O0 -std=gnu2x -D_GNU_SOURCE -I../lib \
		-isystem $(KSRC)/tools/testing/selftests -Wall -Wextra -Wno-unused-parameter -Werror \
		$< $(library) $(GUEST_LDFLAGS) -ldrm -lz -o $@

$(library): $(wildcard ../lib/*.[ch])
	$(MAKE) -C .. O=$(abspath $(O)) library

.PHONY: all
