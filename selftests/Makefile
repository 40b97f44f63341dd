# SPDX-License-Identifier: GPL-2.0
#
# Cross-builds lib/ into $(O)/libselftest.a and each tests/SUITE/NAME.c into
# $(O)/SUITE-NAME.

include ../scripts/env.mk

O ?= ../build/test/bin

flags := $(GUEST_CFLAGS) -std=gnu2x -D_GNU_SOURCE -MMD -MP -Ilib \
	 -isystem $(KSRC)/tools/testing/selftests \
	 -Wall -Wextra -Wno-unused-parameter -Werror
library := $(O)/libselftest.a
objects := $(patsubst %.c,$(O)/%.o,$(wildcard lib/*.c))
sources := $(wildcard tests/*/*.c)
program = $(O)/$(subst /,-,$(patsubst tests/%.c,%,$(1)))

all: $(foreach source,$(sources),$(call program,$(source)))

library: $(library)

$(O)/lib/%.o: lib/%.c Makefile
	@mkdir -p $(@D)
	$(GUEST_CC) $(flags) -c $< -o $@

$(library): $(objects)
	$(RM) $@
	$(GUEST_CROSS)ar rcs $@ $^

define link
$(call program,$(1)): $(1) $(library)
	$(GUEST_CC) $(flags) $$< $(library) $(GUEST_LDFLAGS) -ldrm -lz -o $$@
endef
$(foreach source,$(sources),$(eval $(call link,$(source))))

-include $(wildcard $(O)/*.d $(O)/lib/*.d)

.PHONY: all library
