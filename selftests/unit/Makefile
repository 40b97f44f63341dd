# SPDX-License-Identifier: GPL-2.0
# make [O=DIR] check        tests the driver's pure functions on the host
# make [O=DIR] plan-bench   times the planner in a guest; prints a table

include ../../scripts/env.mk

O ?= ../../build/unit
HOSTCC ?= gcc

include kernel.mk

pure := $(wildcard $(driver)/core/*.c) $(addprefix $(driver)/,bus/cost.c scan/clock.c \
	flush/schedule.c $(addprefix frame/,blit.c convert.c move.c pack.c plan.c ram.c scroll.c usage.c))
planner := $(driver)/frame/plan.c $(driver)/frame/move.c $(driver)/frame/scroll.c
headers := $(wildcard *.h $(driver)/*.h $(driver)/*/*.h) Makefile
tests := $(patsubst %.c,$(O)/%,$(wildcard *_test.c))

flags := -std=gnu11 -D_GNU_SOURCE -O2 -g -Wall $(kernel_flags) \
	 -isystem $(KSRC)/tools/testing/selftests
sanitize := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
objects := $(patsubst $(driver)/%.c,$(O)/driver/%.o,$(pure))

check: $(tests)
	@status=0; for test in $^; do ASAN_OPTIONS=detect_leaks=0 $$test || status=1; done; \
		exit $$status

plan-bench: $(O)/plan_bench
	@../../scripts/guest --no-load --no-bus-log --out $(O)/guest --with $< ./plan_bench

$(O)/driver/%.o: $(driver)/%.c $(headers) | $(stubs)
	@mkdir -p $(@D)
	$(HOSTCC) $(flags) $(sanitize) -c -o $@ $<

$(O)/%_test: %_test.c $(objects) $(headers)
	$(HOSTCC) $(flags) $(sanitize) -o $@ $< $(objects) -lm

$(O)/plan_bench: plan_bench.c $(planner) $(headers) | $(stubs)
	@$(GUEST_CC) $(GUEST_CFLAGS) $(flags) -mgeneral-regs-only -o $@ $< $(planner) $(GUEST_LDFLAGS)

.SECONDARY:
.PHONY: check plan-bench
