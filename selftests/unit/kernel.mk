# SPDX-License-Identifier: GPL-2.0
# For building the driver's pure functions on the host, from a folder of selftests/.

.DEFAULT_GOAL := check

driver := ../../drivers/gpu/drm/dbilcd
kernel_flags := -fno-strict-aliasing -include ../unit/kernel.h -I$(driver) -I$(O)/include

# kernel.h stands in for all of these.
stubs := $(patsubst %,$(O)/include/linux/%.h,bitops bits compiler hex kconfig kernel limits math64 \
	 minmax sched sort string time64 unaligned) $(O)/include/video/mipi_display.h \
	 $(O)/include/asm/neon.h $(O)/include/asm/simd.h

$(stubs):
	@mkdir -p $(@D) && touch $@
