# SPDX-License-Identifier: GPL-2.0
#
# make			the module, for the running kernel or KDIR=, ARCH=, CROSS_COMPILE=
# make demo		drive an emulated panel; pictures in build/demo/
# make test [T=pattern]	the test suite
# make bench		compare with mainline and fbtft; build/bench/{results,activity}.tsv
# make lint [F=files]	style, static analysis, the binding and the overlays
# make clean

KDIR ?= /lib/modules/$(shell uname -r)/build

module := $(CURDIR)/drivers/gpu/drm/dbilcd
kbuild := -C $(KDIR) M=$(module) CONFIG_DRM_DBILCD=m

all:
	@test -f $(KDIR)/Makefile || { \
		echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; \
		echo "To try the driver without hardware: make demo" >&2; exit 1; }
	$(MAKE) $(kbuild) modules

demo: setup
	@scripts/demo

test: setup
	@selftests/run $(if $(T),'$(value T)')

bench: setup
	@scripts/activity
	@selftests/bench/run

lint:
	@scripts/setup --lint
	@scripts/lint $(F)

setup:
	@scripts/setup

# Not kbuild's clean, which would need the same KDIR again.
clean:
	$(RM) -r build
	find $(module) -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name '.*.d' -o -name Module.symvers -o -name modules.order \) \
		-delete

.PHONY: all demo test bench lint setup clean
