# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# Where scripts/setup puts things, and how to build for the guest. Source this.

CACHE=${DBILCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/dbilcd}
case $CACHE in
/*) ;;
*) CACHE=$PWD/$CACHE ;;
esac

KSRC=$CACHE/source/linux
KDIR=$CACHE/kernel-stock/build
SYSROOT=$CACHE/sysroot-arm64

GUEST_ARCH=arm64
GUEST_CROSS=aarch64-linux-gnu-
GUEST_CC=${GUEST_CROSS}gcc
GUEST_CFLAGS="-O2 -isystem $SYSROOT/usr/include -isystem $SYSROOT/usr/include/libdrm"
GUEST_LDFLAGS="-L$SYSROOT/usr/lib/aarch64-linux-gnu -Wl,-rpath-link,$SYSROOT/usr/lib/aarch64-linux-gnu"

# Debian's interpreter: another python3 on PATH does not see Debian's modules.
PYTHON=/usr/bin/python3
