# SPDX-License-Identifier: GPL-2.0
# make [O=DIR] check                  a short seeded run of each target, under sanitizers
# make [O=DIR] fuzz [SECONDS=600]     a long run of each, with libFuzzer; findings stay in DIR
# make fuzz-TARGET                    the same for one

include ../../scripts/env.mk

O ?= ../../build/fuzz
SECONDS ?= 600

include ../unit/kernel.mk

targets := init_binary gamma_table command_stream
parsers := $(addprefix $(driver)/core/,controls.c gamma.c parse.c sequence.c)
emulator := $(filter-out %/main.c,$(wildcard ../emulator/*.c ../emulator/*/*.c))
emulator := $(filter-out ../emulator/tests/%,$(emulator)) ../emulator/tests/host.c
headers := fuzz.h $(wildcard ../unit/*.h $(driver)/*.h $(driver)/*/*.h ../emulator/*.h \
			     ../emulator/*/*.h)
flags := -std=gnu11 -D_GNU_SOURCE -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

rounds_command_stream := 300

# $(1) is the folder, $(2) the compiler, $(3) what supplies main(), and $(4) flags for the emulator.
define flavour
$(O)/$(1)/%.o: ../emulator/%.c $(headers)
	@mkdir -p $$(@D)
	$(2) $(flags) $(4) -c -o $$@ $$<

$(O)/$(1)/command_stream: command_stream.c $(3) $(emulator:../emulator/%.c=$(O)/$(1)/%.o)
	$(2) $(flags) -o $$@ $$^ -lpng -lz -lm

$(O)/$(1)/init_binary $(O)/$(1)/gamma_table: $(O)/$(1)/%: %.c $(3) $(parsers) $(headers) | $(stubs)
	@mkdir -p $$(@D)
	$(2) $(flags) $(kernel_flags) -o $$@ $$(filter %.c,$$^)
endef
$(eval $(call flavour,seeded,gcc,seeded.c))
# Tracing the comparisons in the emulator's loops over pixels would take most of the time.
$(eval $(call flavour,guided,clang -fsanitize=fuzzer,,-fno-sanitize-coverage=trace-cmp))

check: $(targets:%=$(O)/seeded/%)
	@$(foreach t,$(targets),$(O)/seeded/$(t) $(t) $(or $(rounds_$(t)),20000) &&) \
		$(PYTHON) -B init_text.py 2000

setup:
	@../../scripts/setup fuzz

$(targets:%=$(O)/guided/%) $(emulator:../emulator/%.c=$(O)/guided/%.o): | setup

fuzz: $(targets:%=fuzz-%) fuzz-init_text

fuzz-init_text:
	$(PYTHON) -B init_text.py --seconds $(SECONDS)

fuzz-%: $(O)/guided/%
	@mkdir -p $(O)/corpus/$*
	$< -max_total_time=$(SECONDS) -timeout=60 -max_len=1024 -len_control=0 \
		-artifact_prefix=$(O)/$*- -verbosity=0 -print_final_stats=1 $(O)/corpus/$*

.SECONDARY:
.PHONY: check setup fuzz fuzz-init_text
