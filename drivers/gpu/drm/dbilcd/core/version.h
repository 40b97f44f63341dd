/* SPDX-License-Identifier: GPL-2.0 */
/* The one source of the version. The packages read these three lines too. */
#ifndef DBILCD_VERSION_H
#define DBILCD_VERSION_H

#include <linux/stringify.h>

#define DBILCD_VERSION_MAJOR	1
#define DBILCD_VERSION_MINOR	1
#define DBILCD_VERSION_PATCH	0

#define DBILCD_VERSION \
	__stringify(DBILCD_VERSION_MAJOR.DBILCD_VERSION_MINOR.DBILCD_VERSION_PATCH)

#endif
