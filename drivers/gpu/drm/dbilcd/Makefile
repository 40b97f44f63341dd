# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_DRM_DBILCD) += dbilcd.o

dbilcd-y := bridge.o config.o controls.o debugfs.o drv.o gamma.o panel.o \
	    settings.o sysfs.o timing.o
dbilcd-y += $(addprefix bus/,bus.o)
dbilcd-y += $(addprefix chips/,dcs.o ili9341.o ref-tft.o st7789v.o)
dbilcd-y += $(addprefix flush/,canvas.o clock.o convert.o cost.o flush.o overlay.o \
	    plan.o ram.o scan.o schedule.o scroll.o send.o update.o)
dbilcd-y += $(addprefix kms/,connector.o crtc.o device.o framebuffer.o layout.o plane.o)
dbilcd-y += $(addprefix of/,defaults.o dpi.o panel.o)

ccflags-y += -I$(src)
