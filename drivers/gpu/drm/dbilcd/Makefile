# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_DRM_DBILCD) += dbilcd.o

dbilcd-y := bridge.o config.o controls.o debugfs.o drv.o gamma.o modes.o \
	    panel.o passive.o settings.o status.o sysfs.o timing.o
dbilcd-y += $(addprefix bus/,bus.o four-wire.o nine-bit.o pin.o share.o source.o \
	    start-byte.o)
dbilcd-y += $(addprefix chips/,chip.o dcs.o dcs-power.o dcs-replay.o gc9a01.o ili9325.o \
	    ili9341.o ili9488.o mipi-dbi.o ref-stn.o ref-tft.o sequence.o st7735.o \
	    st7789v.o st7796s.o uc1698u.o)
dbilcd-y += compat/fbdev.o
dbilcd-y += $(addprefix flush/,canvas.o clock.o convert.o cost.o fit.o flush.o health.o \
	    locate.o overlay.o pack.o plan.o ram.o repaint.o scan.o schedule.o scroll.o \
	    send.o standby.o update.o)
dbilcd-y += $(addprefix kms/,commit.o connector.o crc.o crtc.o device.o fbdev.o framebuffer.o \
	    layout.o plane.o)
dbilcd-y += $(addprefix of/,bus.o cells.o defaults.o dpi.o firmware.o panel.o property.o)

ccflags-y += -I$(src)

compat-dir := $(src)/compat
compat-users := $(dbilcd-y)
include $(compat-dir)/Makefile
