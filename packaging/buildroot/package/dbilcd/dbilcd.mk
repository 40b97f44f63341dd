# SPDX-License-Identifier: GPL-2.0
#
# Builds the checkout that this file is in. It has not been tried in Buildroot.

DBILCD_SITE = $(abspath $(BR2_EXTERNAL_DBILCD_PATH)/../..)
DBILCD_SITE_METHOD = local
DBILCD_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build --exclude /output
DBILCD_VERSION := $(shell $(DBILCD_SITE)/packaging/version)
DBILCD_LICENSE = GPL-2.0
DBILCD_LICENSE_FILES = COPYING

DBILCD_MODULE_SUBDIRS = drivers/gpu/drm/dbilcd
DBILCD_MODULE_MAKE_OPTS = CONFIG_DRM_DBILCD=m CONFIG_DRM_DBILCD_REF=n

# The KMS and shmem helpers have no prompt, so simpledrm is there to select them.
define DBILCD_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_OF)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SPI)
	$(call KCONFIG_ENABLE_OPT,CONFIG_GPIOLIB)
	$(call KCONFIG_ENABLE_OPT,CONFIG_CRC32)
	$(call KCONFIG_ENABLE_OPT,CONFIG_FW_LOADER)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_SIMPLEDRM)
endef

ifeq ($(BR2_PACKAGE_RPI_FIRMWARE),y)
DBILCD_DEPENDENCIES += host-dtc rpi-firmware
DBILCD_INSTALL_IMAGES = YES

define DBILCD_BUILD_CMDS
	$(HOST_MAKE_ENV) $(MAKE) -C $(@D) overlays
endef

define DBILCD_INSTALL_IMAGES_CMDS
	$(INSTALL) -D -m 0644 -t $(BINARIES_DIR)/rpi-firmware/overlays $(@D)/build/overlays/*.dtbo
endef
endif

define DBILCD_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 0755 $(@D)/scripts/dbilcd-check $(TARGET_DIR)/usr/bin/dbilcd-check
endef

$(eval $(kernel-module))
$(eval $(generic-package))
