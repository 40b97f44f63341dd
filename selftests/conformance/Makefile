# SPDX-License-Identifier: GPL-2.0
#
# Cross-builds each kms/NAME.c into $(O)/kms/NAME.

O ?= ../../build/conformance/bin

all: $(patsubst %.c,$(O)/%,$(wildcard kms/*.c))

$(O)/kms/%: kms/%.c kms/rules.h $(O)/libselftest.a
	@mkdir -p $(@D)
	$(GUEST_CC) $(client-flags) -O0 $< $(client-libs) -o $@

include ../../scripts/client.mk

.PHONY: all
