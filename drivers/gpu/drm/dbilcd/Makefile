# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_DRM_DBILCD) += dbilcd.o

# Out of tree there is no Kconfig, so the options are on unless the command line says "=n".
ifneq ($(KBUILD_EXTMOD),)
options := CONFIG_DRM_DBILCD_REF CONFIG_DRM_DBILCD_UC1698U
$(foreach option,$(options),$(eval $(option) ?= y))
ccflags-y += $(foreach option,$(options),$(if $(filter y,$($(option))),-D$(option)=1))
endif

# Each folder includes only those before it.
dbilcd-y := compat/fbdev.o compat/vblank.o
dbilcd-y += $(addprefix core/,activity.o config.o controls.o gamma.o modes.o parse.o saving.o \
	    sequence.o timing.o)
dbilcd-y += $(addprefix bus/,bus.o cost.o four-wire.o nine-bit.o pin.o share.o source.o \
	    start-byte.o)
dbilcd-y += $(addprefix frame/,blit.o canvas.o convert.o move.o pack.o plan.o scroll.o usage.o)
dbilcd-y += $(addprefix scan/,clock.o scan.o)
dbilcd-y += $(addprefix chips/,chip.o dcs.o dcs-power.o dcs-replay.o hw.o power.o)
dbilcd-y += $(addprefix chips/,gc9a01.o hx8357d.o ili9325.o ili9341.o ili9342c.o ili9486.o \
	    ili9488.o mipi-dbi.o st7735.o st7789v.o st7796s.o)
dbilcd-y += $(addprefix flush/,fit.o flush.o frame-start.o health.o locate.o motion.o pace.o \
	    repaint.o saver.o schedule.o send.o standby.o update.o worker.o)
dbilcd-y += $(addprefix kms/,bridge.o commit.o connector.o crc.o crtc.o device.o fbdev.o \
	    flip.o framebuffer.o kms.o layout.o led.o panel.o plane.o settings.o sysfs.o)
dbilcd-y += $(addprefix of/,bus.o cells.o defaults.o dpi.o fbtft.o fbtft-drivers.o \
	    firmware.o panel.o property.o)
dbilcd-y += debugfs.o drv.o status.o

dbilcd-$(CONFIG_DRM_DBILCD_REF) += core/passive.o frame/ram.o chips/ref-stn.o chips/ref-tft.o \
				   flush/overlay.o kms/overlay-ram.o
dbilcd-$(CONFIG_DRM_DBILCD_UC1698U) += core/passive.o chips/uc1698u.o

# The only object in which the compiler may use vector registers.
dbilcd-$(CONFIG_KERNEL_MODE_NEON) += frame/neon.o
CFLAGS_frame/neon.o += -ffreestanding -isystem $(shell $(CC) -print-file-name=include)
CFLAGS_frame/neon.o += $(if $(CONFIG_ARM),-march=armv7-a -mfloat-abi=softfp -mfpu=neon)
CFLAGS_REMOVE_frame/neon.o += -mgeneral-regs-only

ccflags-y += -I$(src)

compat-dir := $(src)/compat
compat-users := $(sort $(dbilcd-y))
include $(compat-dir)/Makefile
