// SPDX-License-Identifier: GPL-2.0
/* A driver's own delay before an unused vblank goes off, where DRM has one for all. */

#include <linux/jiffies.h>
#include <linux/timer.h>

#include "drm.h"

#ifndef HAVE_VBLANK_CONFIG

/* Every CRTC of ours asks for the same. */
static int dbilcd_offdelay_ms;

/* In place of drm_crtc_vblank_on_config(). */
void dbilcd_vblank_on_config(struct drm_crtc *crtc, const struct drm_vblank_crtc_config *config)
{
	WRITE_ONCE(dbilcd_offdelay_ms, config->offdelay_ms);
	drm_crtc_vblank_on(crtc);
}

/* As drm_crtc_handle_vblank(), and brings forward the timer that the last user has started. */
bool dbilcd_handle_vblank(struct drm_crtc *crtc)
{
	struct timer_list *off = &crtc->dev->vblank[drm_crtc_index(crtc)].disable_timer;
	bool enabled = drm_crtc_handle_vblank(crtc);

	if (enabled && timer_pending(off))
		timer_reduce(off, jiffies + msecs_to_jiffies(READ_ONCE(dbilcd_offdelay_ms)));

	return enabled;
}

#endif
