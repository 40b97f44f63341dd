# SPDX-License-Identifier: GPL-2.0
#
# For a folder of selftests/ that cross-builds programs of its own on selftests/lib. Set O
# first, and include this after the default target.

include ../../scripts/env.mk

client-flags := $(GUEST_CFLAGS) -std=gnu2x -D_GNU_SOURCE -I../lib \
		-isystem $(KSRC)/tools/testing/selftests -Wall -Wextra -Wno-unused-parameter -Werror
client-libs := $(O)/libselftest.a $(GUEST_LDFLAGS) -ldrm -lz

$(O)/libselftest.a: $(wildcard ../lib/*.[ch])
	$(MAKE) -C .. O=$(abspath $(O)) library
