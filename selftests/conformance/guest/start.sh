#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Put the clients' files in place, and give them what a distribution would.

for folder in bin sbin; do
	[ ! -d usr/$folder ] || mv usr/$folder/* /usr/bin
done
rm -rf usr/bin usr/sbin
mv usr/* /usr

mkdir -p /dev/pts /dev/shm /run /var/log /var/lib/xkb
mount -t devpts devpts /dev/pts
chmod 1777 /tmp /dev/shm
printf '%s\n' root:x:0:0::/root:/bin/sh user:x:1000:1000::/tmp:/bin/sh >/etc/passwd
printf '%s\n' root:x:0: user:x:1000: >/etc/group
