# SPDX-License-Identifier: GPL-2.0

obj-m := rig.o
rig-y := main.o link.o clocks.o gpio.o spi.o files.o
rig-$(CONFIG_PWM) += pwm.o

obj-m += rig_dpi.o
rig_dpi-y := dpi-kms.o dpi-scan.o

compat-dir := $(src)/../../../drivers/gpu/drm/dbilcd/compat
compat-users := $(rig-y) $(rig_dpi-y)
include $(compat-dir)/Makefile
