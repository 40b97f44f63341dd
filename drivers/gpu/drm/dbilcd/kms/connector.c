// SPDX-License-Identifier: GPL-2.0
/* The connector, whose properties and atomic state hold the controls. */

#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "kms.h"

static struct dbilcd_pipe *to_pipe(struct drm_connector *connector)
{
	return container_of(connector, struct dbilcd_pipe, connector);
}

static int dbilcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_bridge_get_modes(&to_pipe(connector)->out->bridge, connector);
}

static int dbilcd_connector_check(struct drm_connector *connector, struct drm_atomic_state *state)
{
	struct dbilcd_connector_state *old, *new;
	struct dbilcd_output *out = to_pipe(connector)->out;
	struct drm_crtc_state *crtc_state = NULL;
	const struct dbilcd_settings *before;
	struct dbilcd_timing timing;
	struct dbilcd_reason why;
	int ret;

	old = to_dbilcd_connector(drm_atomic_get_old_connector_state(state, connector));
	new = to_dbilcd_connector(drm_atomic_get_new_connector_state(state, connector));
	before = &old->config.settings;

	/* Settings reach the chip through the CRTC's flush. */
	if (new->base.crtc) {
		crtc_state = drm_atomic_get_crtc_state(state, new->base.crtc);
		if (IS_ERR(crtc_state))
			return PTR_ERR(crtc_state);

		if (new->config.settings.value[DBILCD_WIRE_FORMAT] !=
		    before->value[DBILCD_WIRE_FORMAT])
			to_dbilcd_crtc(crtc_state)->redraw = true;
	}

	new->config.hz = crtc_state && crtc_state->enable ? drm_mode_vrefresh(&crtc_state->mode) :
							    READ_ONCE(out->preferred_hz);
	if (!dbilcd_mode_timing(&out->glass, new->config.hz, &timing))
		ret = dbilcd_refuse(&why, "mode", "there is none at %u Hz", new->config.hz);
	else
		ret = dbilcd_config_check(&out->glass, before, &new->config, &why);

	if (ret) {
		drm_dbg_kms(connector->dev, "%s: %s\n", why.name, why.text);
		if (new->why)
			*new->why = why;
	}

	return ret;
}

static const struct drm_connector_helper_funcs dbilcd_connector_helper_funcs = {
	.get_modes = dbilcd_connector_get_modes,
	.atomic_check = dbilcd_connector_check,
};

static int dbilcd_connector_control(struct drm_connector *connector, struct drm_property *property)
{
	unsigned int id;

	for (id = 0; id < DBILCD_NUM_CONTROLS; id++)
		if (to_pipe(connector)->properties[id] == property)
			return id;

	return -EINVAL;
}

static int dbilcd_connector_set_property(struct drm_connector *connector,
					 struct drm_connector_state *state,
					 struct drm_property *property, u64 value)
{
	int id = dbilcd_connector_control(connector, property);

	if (id < 0)
		return id;

	to_dbilcd_connector(state)->config.settings.value[id] = value;

	return 0;
}

static int dbilcd_connector_get_property(struct drm_connector *connector,
					 const struct drm_connector_state *state,
					 struct drm_property *property, u64 *value)
{
	int id = dbilcd_connector_control(connector, property);

	if (id < 0)
		return id;

	*value = container_of_const(state, struct dbilcd_connector_state,
				    base)->config.settings.value[id];

	return 0;
}

static void dbilcd_connector_destroy_state(struct drm_connector *connector,
					   struct drm_connector_state *state)
{
	__drm_atomic_helper_connector_destroy_state(state);
	kfree(to_dbilcd_connector(state));
}

static void dbilcd_connector_reset(struct drm_connector *connector)
{
	struct dbilcd_connector_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return;

	/* Resume resets the state, but the settings stand. */
	if (connector->state) {
		state->config = to_dbilcd_connector(connector->state)->config;
		dbilcd_connector_destroy_state(connector, connector->state);
	} else {
		state->config = to_pipe(connector)->out->defaults;
	}

	__drm_atomic_helper_connector_reset(connector, &state->base);
}

static struct drm_connector_state *dbilcd_connector_duplicate_state(struct drm_connector *connector)
{
	struct dbilcd_connector_state *state;

	state = kmemdup(to_dbilcd_connector(connector->state), sizeof(*state), GFP_KERNEL);
	if (!state)
		return NULL;

	__drm_atomic_helper_connector_duplicate_state(connector, &state->base);
	state->why = NULL;

	return &state->base;
}

static const struct drm_connector_funcs dbilcd_connector_funcs = {
	.reset = dbilcd_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = dbilcd_connector_duplicate_state,
	.atomic_destroy_state = dbilcd_connector_destroy_state,
	.atomic_set_property = dbilcd_connector_set_property,
	.atomic_get_property = dbilcd_connector_get_property,
};

/**
 * dbilcd_connector_config() - read a panel's settings
 * @out: the panel
 * @cfg: the result
 */
void dbilcd_connector_config(struct dbilcd_output *out, struct dbilcd_config *cfg)
{
	struct drm_connector *connector = &out->pipe->connector;
	struct drm_modeset_lock *lock = &connector->dev->mode_config.connection_mutex;

	drm_modeset_lock(lock, NULL);
	*cfg = to_dbilcd_connector(connector->state)->config;
	drm_modeset_unlock(lock);
}

struct dbilcd_connector_request {
	const struct dbilcd_change *change;
	struct dbilcd_reason *why;
};

static int dbilcd_connector_build(struct dbilcd_pipe *pipe, struct drm_atomic_state *state,
				  const void *arg)
{
	struct drm_connector_state *base = drm_atomic_get_connector_state(state, &pipe->connector);
	const struct dbilcd_connector_request *request = arg;
	const struct dbilcd_change *change = request->change;
	struct dbilcd_connector_state *new;

	if (IS_ERR(base))
		return PTR_ERR(base);

	new = to_dbilcd_connector(base);
	new->why = request->why;
	if (change->bank)
		new->config.settings.gamma[change->index] = *change->bank;
	else
		new->config.settings.value[change->index] = change->value;

	return 0;
}

/**
 * dbilcd_connector_change() - change one setting, as a client would
 * @out: the panel
 * @change: the setting and its value
 * @why: filled in if the value is refused
 *
 * Return: 0 once the chip has it, or a negative errno.
 */
int dbilcd_connector_change(struct dbilcd_output *out, const struct dbilcd_change *change,
			    struct dbilcd_reason *why)
{
	struct dbilcd_connector_request request = { change, why };

	return dbilcd_kms_commit(out->pipe, dbilcd_connector_build, &request);
}

static struct drm_property *dbilcd_connector_property(struct drm_device *drm,
						      const struct dbilcd_glass *glass,
						      enum dbilcd_control_id id)
{
	const struct dbilcd_control *control = &dbilcd_controls[id];
	struct dbilcd_offer offer = dbilcd_control_offer(glass, id);
	unsigned long choices = offer.choices, i;
	struct drm_property *property;

	if (!control->names)
		return drm_property_create_range(drm, 0, control->name, offer.min, offer.max);

	property = drm_property_create(drm, DRM_MODE_PROP_ENUM, control->name, hweight32(choices));
	if (!property)
		return NULL;

	for_each_set_bit(i, &choices, 32)
		if (drm_property_add_enum(property, i, control->names[i]))
			return NULL;

	return property;
}

/**
 * dbilcd_connector_init() - create a pipe's connector, with a property for each control
 * @drm: the DRM device
 * @pipe: the pipe, which has its encoder
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_connector_init(struct drm_device *drm, struct dbilcd_pipe *pipe)
{
	struct drm_connector *connector = &pipe->connector;
	struct dbilcd_output *out = pipe->out;
	unsigned int id;
	int ret;

	ret = drm_connector_init(drm, connector, &dbilcd_connector_funcs, out->bridge.type);
	if (ret)
		return ret;

	drm_connector_helper_add(connector, &dbilcd_connector_helper_funcs);

	for (id = 0; id < DBILCD_NUM_CONTROLS; id++) {
		if (!out->glass.chip->offers[id].present)
			continue;

		pipe->properties[id] = dbilcd_connector_property(drm, &out->glass, id);
		if (!pipe->properties[id])
			return -ENOMEM;

		drm_object_attach_property(&connector->base, pipe->properties[id],
					   out->defaults.settings.value[id]);
	}

	return drm_connector_attach_encoder(connector, &pipe->encoder);
}
