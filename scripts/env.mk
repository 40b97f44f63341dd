# SPDX-License-Identifier: GPL-2.0
#
# The variables of env.sh, for makefiles.

env-sh := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))env.sh
env-names := CACHE KSRC KDIR SYSROOT GUEST_ARCH GUEST_CROSS GUEST_CC GUEST_CFLAGS \
	     GUEST_LDFLAGS PYTHON

$(foreach name,$(env-names),$(eval $(name) := $(shell . $(env-sh) && echo "$$$(name)")))
