# SPDX-License-Identifier: GPL-2.0
# make [O=DIR] [ARCH=armhf] check   runs ../unit/blit_test.c in a guest, with and without NEON

include ../../scripts/env.mk

O ?= ../../build/neon
ARCH := arm64

include ../unit/kernel.mk

cc-arm64 := $(GUEST_CC) -DCONFIG_ARM64
cc-armhf := arm-linux-gnueabihf-gcc -marm -mfpu=neon

sources := ../unit/blit_test.c $(addprefix $(driver)/frame/,blit.c convert.c neon.c pack.c plan.c)
headers := $(wildcard ../unit/*.h $(driver)/core/*.h $(driver)/frame/*.h) $(driver)/compat/simd.h
flags := -std=gnu11 -D_GNU_SOURCE -DCONFIG_KERNEL_MODE_NEON -O2 -fno-tree-vectorize -Wall \
	 $(kernel_flags) -isystem $(KSRC)/tools/testing/selftests

check: $(O)/blit_test_$(ARCH)
	@../../scripts/guest --arch $(ARCH) --kernel stock --no-load --no-bus-log --out $(O)/guest \
		--with $< ./$(<F)

$(O)/blit_test_%: $(sources) $(headers) Makefile | $(stubs) $(O)/include/asm/neon-intrinsics.h
	$(cc-$*) $(flags) -o $@ $(sources)

$(O)/include/asm/neon-intrinsics.h:
	@mkdir -p $(@D) && echo '#include <arm_neon.h>' > $@

.SECONDARY:
.PHONY: check
