#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the guest: prints what the driver of spi0.0 says that it holds, if it says,
# and how much memory comes free when it is unbound.

set -e

free_bytes() {
	# RCU frees late, and free pages on a CPU's own list are not in nr_free_pages.
	sleep 2
	echo 1 >/proc/sys/vm/stat_refresh
	awk '$1 == "nr_free_pages" || $1 == "count:" { n += $2 } END { print n * 4096 }' \
		/proc/zoneinfo
}

own=$(sed -n 's/^memory_bytes //p' /sys/kernel/debug/dbilcd/spi0.0/counters 2>/dev/null || :)
free_bytes >/dev/null
bound=$(free_bytes)
echo spi0.0 >/sys/bus/spi/devices/spi0.0/driver/unbind
echo "own_bytes=${own:-0} freed_bytes=$(($(free_bytes) - bound))"
