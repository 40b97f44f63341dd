# SPDX-License-Identifier: GPL-2.0
#
# Builds the checkout that this layer is in. It has not been tried in Yocto.

SUMMARY = "DRM panel and bridge driver for small LCD controllers on SPI"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def dbilcd_version(d):
    import subprocess
    top = d.getVar("DBILCD_TOP")
    bb.parse.mark_dependency(d, top + "/drivers/gpu/drm/dbilcd/core/version.h")
    return subprocess.check_output([top + "/packaging/version"], text=True).strip()

PV := "${@dbilcd_version(d)}"

FILESEXTRAPATHS:prepend := "${DBILCD_TOP}:"
SRC_URI = "file://drivers;subdir=source file://COPYING;subdir=source"
# Releases after scarthgap unpack into a folder of their own.
S = "${@d.getVar('UNPACKDIR') or d.getVar('WORKDIR')}/source"

inherit module

MODULES_MODULE_SYMVERS_LOCATION = "drivers/gpu/drm/dbilcd"
MAKE_TARGETS = "modules"
EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S}/drivers/gpu/drm/dbilcd"
EXTRA_OEMAKE += "CONFIG_DRM_DBILCD=m CONFIG_DRM_DBILCD_REF=n"

RPROVIDES:${PN} += "kernel-module-dbilcd"
