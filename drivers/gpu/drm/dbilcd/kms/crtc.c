// SPDX-License-Identifier: GPL-2.0
/* The CRTC: GAMMA_LUT, vblank, and the hand-over of each frame to the flush thread. */

#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "kms.h"
#include "settings.h"

/* DRM's default of five seconds would keep an idle panel interrupting, and from saving power. */
#define DBILCD_VBLANK_OFF_MS	50

static int dbilcd_crtc_check_lut(struct drm_crtc *crtc, struct dbilcd_crtc_state *state)
{
	struct drm_property_blob *blob = state->base.gamma_lut;
	const struct drm_color_lut *entry;
	unsigned int i;

	state->has_lut = false;
	if (!blob)
		return 0;

	if (drm_color_lut_size(blob) != DBILCD_LUT_SIZE) {
		drm_dbg_kms(crtc->dev, "GAMMA_LUT: has %d entries, not %d\n",
			    drm_color_lut_size(blob), DBILCD_LUT_SIZE);
		return -EINVAL;
	}

	/* Cut, not rounded: clients write a linear table as i << 8 as often as i * 257. */
	for (i = 0, entry = blob->data; i < DBILCD_LUT_SIZE; i++, entry++) {
		u8 *rgb = state->lut.rgb[i];

		rgb[0] = entry->red >> 8;
		rgb[1] = entry->green >> 8;
		rgb[2] = entry->blue >> 8;
		state->has_lut |= rgb[0] != i || rgb[1] != i || rgb[2] != i;
	}

	return 0;
}

static int dbilcd_crtc_check(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct dbilcd_crtc_state *new = to_dbilcd_crtc(drm_atomic_get_new_crtc_state(state, crtc));
	int ret;

	if (new->base.color_mgmt_changed) {
		ret = dbilcd_crtc_check_lut(crtc, new);
		if (ret)
			return ret;
		new->redraw = true;
	}

	return new->redraw ? drm_atomic_add_affected_planes(state, crtc) : 0;
}

static void dbilcd_crtc_begin(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct dbilcd_display *disp = dbilcd_crtc_display(crtc);
	const struct dbilcd_config *cfg = dbilcd_connector_new_config(disp, state);

	if (!cfg)
		return;

	dbilcd_settings_report(disp, &disp->output->submitted, cfg);
	dbilcd_flush_set_config(disp->output, cfg);
}

/* The helpers give every commit an event, but few of those reach a client. */
static bool dbilcd_crtc_client_waits(const struct drm_crtc_state *state)
{
	return state->event && (state->event->base.file_priv || state->event->base.fence);
}

static void dbilcd_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (dbilcd_crtc_client_waits(new))
		dbilcd_flip_submitted(crtc);
	dbilcd_flush_submit(dbilcd_crtc_display(crtc)->output, new->async_flip);
}

/**
 * dbilcd_crtc_complete() - end a CRTC's part of a commit
 * @crtc: the CRTC
 * @state: its new state
 * @alone: the commit has no other CRTC, whose event would be held up by this one's
 *
 * A flip completes no sooner than the first vblank at which the canvas can take
 * another frame, unless it is asynchronous. dbilcd_flip_hold() may make it later.
 */
void dbilcd_crtc_complete(struct drm_crtc *crtc, struct drm_crtc_state *state, bool alone)
{
	struct drm_pending_vblank_event *event = state->event;
	bool waits = dbilcd_crtc_client_waits(state);
	bool counting, at_vblank;

	dbilcd_flush_wait_latched(dbilcd_crtc_display(crtc)->output);

	/* Damage and settings that nobody asked an event for need not wait for one. */
	counting = event && (waits || to_dbilcd_crtc(state)->flipped) && state->active &&
		   !drm_crtc_vblank_get(crtc);
	if (counting && waits && alone)
		at_vblank = !dbilcd_flip_hold(crtc, state->async_flip);
	else
		at_vblank = counting && !state->async_flip;

	dbilcd_crc_update(crtc, state->active, at_vblank);
	if (!event)
		return;

	state->event = NULL;

	spin_lock_irq(&crtc->dev->event_lock);
	if (at_vblank)
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);

	if (counting && !at_vblank)
		drm_crtc_vblank_put(crtc);
}

static void dbilcd_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	static const struct drm_vblank_crtc_config config = { .offdelay_ms = DBILCD_VBLANK_OFF_MS };

	drm_crtc_vblank_on_config(crtc, &config);
}

static void dbilcd_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	drm_crtc_vblank_off(crtc);
}

static const struct drm_crtc_helper_funcs dbilcd_crtc_helper_funcs = {
	.atomic_check = dbilcd_crtc_check,
	.atomic_begin = dbilcd_crtc_begin,
	.atomic_flush = dbilcd_crtc_flush,
	.atomic_enable = dbilcd_crtc_enable,
	.atomic_disable = dbilcd_crtc_disable,
};

static int dbilcd_crtc_enable_vblank(struct drm_crtc *crtc)
{
	struct dbilcd_flush *flush = dbilcd_crtc_display(crtc)->kms->flush;

	dbilcd_scan_get(flush->scan);
	dbilcd_saver_note_vblanks(flush, true);

	return 0;
}

static void dbilcd_crtc_disable_vblank(struct drm_crtc *crtc)
{
	struct dbilcd_flush *flush = dbilcd_crtc_display(crtc)->kms->flush;

	dbilcd_scan_put(flush->scan);
	dbilcd_saver_note_vblanks(flush, false);
}

static bool dbilcd_crtc_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
					 bool in_vblank_irq)
{
	*time = dbilcd_scan_timestamp(dbilcd_crtc_display(crtc)->kms->flush->scan);

	return true;
}

static void dbilcd_crtc_destroy_state(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	__drm_atomic_helper_crtc_destroy_state(state);
	kfree(to_dbilcd_crtc(state));
}

static void dbilcd_crtc_reset(struct drm_crtc *crtc)
{
	struct dbilcd_crtc_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return;

	if (crtc->state)
		dbilcd_crtc_destroy_state(crtc, crtc->state);
	__drm_atomic_helper_crtc_reset(crtc, &state->base);
}

static struct drm_crtc_state *dbilcd_crtc_duplicate_state(struct drm_crtc *crtc)
{
	struct dbilcd_crtc_state *state;

	state = kmemdup(to_dbilcd_crtc(crtc->state), sizeof(*state), GFP_KERNEL);
	if (!state)
		return NULL;

	__drm_atomic_helper_crtc_duplicate_state(crtc, &state->base);
	state->redraw = false;
	state->flipped = false;

	return &state->base;
}

static const struct drm_crtc_funcs dbilcd_crtc_funcs = {
	.reset = dbilcd_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = dbilcd_crtc_duplicate_state,
	.atomic_destroy_state = dbilcd_crtc_destroy_state,
	.enable_vblank = dbilcd_crtc_enable_vblank,
	.disable_vblank = dbilcd_crtc_disable_vblank,
	.get_vblank_timestamp = dbilcd_crtc_vblank_timestamp,
	.verify_crc_source = dbilcd_crc_verify_source,
	.set_crc_source = dbilcd_crc_set_source,
};

/**
 * dbilcd_crtc_get_lut() - read GAMMA_LUT
 * @disp: the panel
 * @lut: the result
 *
 * Return: false if there is no table, or a linear one.
 */
bool dbilcd_crtc_get_lut(struct dbilcd_display *disp, struct dbilcd_lut *lut)
{
	struct drm_crtc *crtc = &disp->pipe->crtc;
	bool has_lut;

	drm_modeset_lock(&crtc->mutex, NULL);
	*lut = to_dbilcd_crtc(crtc->state)->lut;
	has_lut = to_dbilcd_crtc(crtc->state)->has_lut;
	drm_modeset_unlock(&crtc->mutex);

	return has_lut;
}

struct dbilcd_lut_request {
	struct drm_crtc *crtc;
	const struct dbilcd_lut *lut;
};

static int dbilcd_crtc_build_lut(struct drm_atomic_state *state, const void *arg)
{
	const struct dbilcd_lut_request *request = arg;
	struct drm_crtc_state *crtc_state = drm_atomic_get_crtc_state(state, request->crtc);
	const struct dbilcd_lut *lut = request->lut;
	struct drm_property_blob *blob = NULL;
	struct drm_color_lut *entry;
	unsigned int i;

	if (IS_ERR(crtc_state))
		return PTR_ERR(crtc_state);

	if (lut) {
		blob = drm_property_create_blob(state->dev, DBILCD_LUT_SIZE * sizeof(*entry), NULL);
		if (IS_ERR(blob))
			return PTR_ERR(blob);

		for (i = 0, entry = blob->data; i < DBILCD_LUT_SIZE; i++, entry++) {
			entry->red = lut->rgb[i][0] * 0x101;
			entry->green = lut->rgb[i][1] * 0x101;
			entry->blue = lut->rgb[i][2] * 0x101;
		}
	}

	crtc_state->color_mgmt_changed |= drm_property_replace_blob(&crtc_state->gamma_lut, blob);
	drm_property_blob_put(blob);

	return 0;
}

/**
 * dbilcd_crtc_set_lut() - set GAMMA_LUT, as a client would
 * @disp: the panel
 * @lut: the table, or NULL for none
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_crtc_set_lut(struct dbilcd_display *disp, const struct dbilcd_lut *lut)
{
	struct dbilcd_lut_request request = { &disp->pipe->crtc, lut };

	return dbilcd_kms_commit(disp->kms->drm, dbilcd_crtc_build_lut, &request);
}

/**
 * dbilcd_crtc_init() - create a pipe's CRTC
 * @drm: the DRM device
 * @pipe: the pipe, which has its primary plane
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_crtc_init(struct drm_device *drm, struct dbilcd_pipe *pipe)
{
	struct drm_crtc *crtc = &pipe->crtc;
	int ret;

	/* Not managed: if its CRC source cannot be allocated, DRM leaves it listed for .destroy. */
	ret = drm_crtc_init_with_planes(drm, crtc, &pipe->primary->base, NULL, &dbilcd_crtc_funcs,
					NULL);
	if (ret)
		return ret;

	drm_crtc_helper_add(crtc, &dbilcd_crtc_helper_funcs);
	drm_crtc_enable_color_mgmt(crtc, 0, false, DBILCD_LUT_SIZE);

	return drm_mode_crtc_set_gamma_size(crtc, DBILCD_LUT_SIZE);
}
