# SPDX-License-Identifier: GPL-2.0
#
# The drivers that dbilcd is compared with. Their sources come from Debian's
# kernel, and are put beside this file in the cache.

obj-$(PEER_MAINLINE) += drm_mipi_dbi.o hx8357d.o ili9341.o ili9486.o panel-mipi-dbi.o st7735r.o

obj-$(PEER_FBTFT) += fbtft.o fb_hx8357d.o fb_ili9325.o fb_ili9340.o fb_ili9341.o \
		     fb_ili9481.o fb_ili9486.o fb_st7735r.o fb_st7789v.o
fbtft-y := fbtft-core.o fbtft-sysfs.o fbtft-bus.o fbtft-io.o
