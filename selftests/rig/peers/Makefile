# SPDX-License-Identifier: GPL-2.0
#
# The drivers that dbilcd is compared with. Their sources come from Debian's
# kernel, and are put beside this file in the cache.

obj-$(PEER_MAINLINE) += drm_mipi_dbi.o ili9341.o panel-mipi-dbi.o st7735r.o

obj-$(PEER_FBTFT) += fbtft.o fb_ili9325.o fb_ili9341.o fb_st7789v.o
fbtft-y := fbtft-core.o fbtft-sysfs.o fbtft-bus.o fbtft-io.o
