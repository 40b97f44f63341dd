#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# usage: probe.sh PROBES.c CC [FLAG...]
#
# Print a header that defines the probes that compile. One run of the compiler answers them all.

probes=$1
shift

log=$(LC_ALL=C "$@" -fsyntax-only -fdiagnostics-color=never -Wno-error \
	-Werror=incompatible-pointer-types "$probes" 2>&1)
failed=$(echo "$log" | sed -n 's/^\([^:]*\):[0-9:]* .*error: .*/\1/p' | sort -u)

if [ "$(echo "$failed" | grep -v '^HAVE_')" != END ]; then
	echo "$log" | grep -v '^HAVE_\|^END' >&2
	echo "dbilcd: cannot compile against this kernel's headers" >&2
	exit 1
fi

echo "/* Made by probe.sh. */"
sed -n 's/^#line 1 "\(HAVE_.*\)"/\1/p' "$probes" | grep -vxF "$failed" | sed 's/^/#define /'
