# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_DRM_DBILCD) += dbilcd.o

dbilcd-y := bridge.o config.o controls.o debugfs.o drv.o gamma.o of.o \
	    panel.o sysfs.o timing.o
dbilcd-y += bus/bus.o
dbilcd-y += chips/dcs.o chips/ili9341.o chips/st7789v.o
dbilcd-y += flush/canvas.o flush/clock.o flush/convert.o flush/cost.o \
	    flush/flush.o flush/plan.o flush/scan.o flush/schedule.o \
	    flush/scroll.o flush/send.o flush/update.o
dbilcd-y += kms/connector.o kms/crtc.o kms/device.o kms/framebuffer.o \
	    kms/plane.o

ccflags-y += -I$(src)
