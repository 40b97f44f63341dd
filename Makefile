# SPDX-License-Identifier: GPL-2.0
#
# make			the module, for the running kernel or KDIR=, ARCH=, CROSS_COMPILE=
# make install		the module, overlays, dbilcd-init and configuration; takes DESTDIR=
# make deb		a DKMS package with the same, in build/
# make demo		drive an emulated panel; pictures in build/demo/
# make test		the test suite; takes T=pattern and KERNEL=oldest or newest
# make test-debug	tests and stress on a kernel with KASAN and lockdep; coverage; takes T=pattern
# make test-install	the package, a fresh clone and the overlays, in guests; takes T=pattern
# make test-ports	other architectures, kernels and options: no warnings; pictures in guests
# make conformance	real clients and the KMS rules, beside mainline; takes T=pattern
# make bench		compare with mainline and fbtft; build/bench/{results,activity}.tsv
#			takes T=pattern and OPTIONS=, those of selftests/bench/run
# make lint [F=files]	style, static analysis, the binding and the overlays
# make clean

KDIR ?= /lib/modules/$(shell uname -r)/build

module := $(CURDIR)/drivers/gpu/drm/dbilcd
kbuild := -C $(KDIR) M=$(module) CONFIG_DRM_DBILCD=m
pattern := $(if $(T),'$(value T)')
# Those who build Raspberry Pi kernels have another KERNEL in their environment.
guest-kernel := $(if $(findstring command,$(origin KERNEL)),$(KERNEL),stock)

all:
	@test -f $(KDIR)/Makefile || { \
		echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; \
		echo "To try the driver without hardware: make demo" >&2; exit 1; }
	$(MAKE) $(kbuild) modules

include packaging/Makefile

demo: setup
	@scripts/demo

test:
	$(if $(filter-out stock oldest newest,$(guest-kernel)),$(error KERNEL must be stock, oldest or newest))
	@scripts/setup $(filter-out stock,$(guest-kernel))
	@DBILCD_KERNEL=$(guest-kernel) selftests/run $(pattern)

test-debug:
	@scripts/setup debug
	@selftests/run --kernel debug $(pattern)

test-install:
	@selftests/install/run install $(pattern)

test-ports:
	@selftests/install/run ports $(pattern)

conformance:
	@selftests/conformance/run $(pattern)

bench: setup
	@$(if $(pattern)$(OPTIONS),,scripts/activity)
	@selftests/bench/run $(pattern) $(OPTIONS)

lint:
	@scripts/setup --lint
	@scripts/lint $(F)

setup:
	@scripts/setup

# Not kbuild's clean, which would need the same KDIR again.
clean:
	$(RM) -r build
	find $(module) -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name '.*.d' -o -name Module.symvers -o -name modules.order \
		-o -name probed.h \) -delete

.PHONY: all demo test test-debug test-install test-ports conformance bench lint setup clean
