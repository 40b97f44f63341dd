/* SPDX-License-Identifier: GPL-2.0 */
/* Found only where the kernel has no header of this name. */
#if __has_include("drm/drm_fbdev_generic.h")
#include <drm/drm_fbdev_generic.h>
#else
#include <drm/drm_fb_helper.h>
#endif

#define DBILCD_FBDEV_GENERIC
#define drm_fbdev_shmem_setup		drm_fbdev_generic_setup
