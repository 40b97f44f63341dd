# SPDX-License-Identifier: GPL-2.0

include $(BR2_EXTERNAL_DBILCD_PATH)/package/dbilcd/dbilcd.mk
