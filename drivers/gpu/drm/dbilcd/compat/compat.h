/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that differs between the kernels from 6.1 on. The HAVE_* names come from
 * probes.c; macros and headers are tested for directly.
 */
#ifndef DBILCD_COMPAT_H
#define DBILCD_COMPAT_H

#include "bridge.h"
#include "drm.h"
#include "fbdev.h"
#include "kernel.h"

#endif
