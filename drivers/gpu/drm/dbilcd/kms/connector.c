// SPDX-License-Identifier: GPL-2.0
/* The connector, whose properties and atomic state hold the controls. */

#include <linux/anon_inodes.h>
#include <linux/cleanup.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "kms.h"

#define DBILCD_ICON_LINES	16

static struct dbilcd_connector *to_connector(struct drm_connector *connector)
{
	return container_of(connector, struct dbilcd_connector, base);
}

/**
 * dbilcd_pin_module() - keep this module loaded for an object in a DPI host's DRM device
 *
 * That device pins only the host's module, and it is our own code that learns
 * of the object's end. A module_put() there would let the module go while it
 * still runs. fput() leaves that to the VFS, after our code has returned.
 *
 * Return: a file for fput(), or an error pointer.
 */
struct file *dbilcd_pin_module(void)
{
	static const struct file_operations fops = { .owner = THIS_MODULE };

	return anon_inode_getfile("[dbilcd]", &fops, NULL, O_RDONLY);
}

static int dbilcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_bridge_get_modes(to_connector(connector)->disp->bridge, connector);
}

static int dbilcd_connector_check(struct drm_connector *connector, struct drm_atomic_state *state)
{
	struct dbilcd_connector_state *old, *new;
	struct dbilcd_display *disp = to_connector(connector)->disp;
	struct drm_crtc_state *crtc_state = NULL;
	const struct dbilcd_settings *before;
	struct dbilcd_reason why;
	int ret;

	old = to_dbilcd_connector(drm_atomic_get_old_connector_state(state, connector));
	new = to_dbilcd_connector(drm_atomic_get_new_connector_state(state, connector));
	before = &old->config.settings;

	/* Settings reach the chip through our CRTC's flush, or through a DPI host's modeset. */
	if (new->base.crtc) {
		crtc_state = drm_atomic_get_crtc_state(state, new->base.crtc);
		if (IS_ERR(crtc_state))
			return PTR_ERR(crtc_state);

		if (disp->glass->dpi_hz && memcmp(before, &new->config.settings, sizeof(*before)))
			crtc_state->connectors_changed = true;
		else if (new->config.settings.value[DBILCD_WIRE_FORMAT] !=
			 before->value[DBILCD_WIRE_FORMAT])
			to_dbilcd_crtc(crtc_state)->redraw = true;
	}

	if (crtc_state && crtc_state->enable)
		new->config.hz = drm_mode_vrefresh(&crtc_state->mode);
	else
		new->config.hz = dbilcd_rates_preferred(&disp->output->rates);
	if (!dbilcd_rates_valid(disp->glass, &disp->output->rates, new->config.hz))
		ret = dbilcd_refuse(&why, "mode", "there is none at %u Hz", new->config.hz);
	else
		ret = dbilcd_config_check(disp->glass, before, &new->config, &why);

	/* Turning off must not fail because the settings do not suit the preferred mode. */
	if (ret && !new->base.crtc && !memcmp(before, &new->config.settings, sizeof(*before))) {
		new->config = old->config;
		return 0;
	}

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
		if (to_connector(connector)->properties[id] == property)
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
	struct dbilcd_display *disp = to_connector(connector)->disp;

	if (!state)
		return;

	/* Resume resets the state, but the settings stand. */
	if (connector->state) {
		state->config = to_dbilcd_connector(connector->state)->config;
		dbilcd_connector_destroy_state(connector, connector->state);
	} else {
		state->config = disp->glass->dpi_hz ? disp->kms->flush->main :
						      disp->output->defaults;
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

/**
 * dbilcd_connector_config() - read the settings in a connector's state
 * @connector: the connector
 * @cfg: the result
 */
void dbilcd_connector_config(struct dbilcd_connector *connector, struct dbilcd_config *cfg)
{
	struct drm_modeset_lock *lock = &connector->base.dev->mode_config.connection_mutex;

	drm_modeset_lock(lock, NULL);
	*cfg = to_dbilcd_connector(connector->base.state)->config;
	drm_modeset_unlock(lock);
}

static int dbilcd_connector_register(struct drm_connector *connector)
{
	struct dbilcd_display *disp = to_connector(connector)->disp;

	scoped_guard(mutex, &disp->connector_lock)
		disp->connector = to_connector(connector);

	return 0;
}

static void dbilcd_connector_unregister(struct drm_connector *connector)
{
	struct dbilcd_display *disp = to_connector(connector)->disp;
	struct dbilcd_config cfg;

	guard(mutex)(&disp->connector_lock);

	/* The settings stay for the next host. */
	if (disp->glass->dpi_hz) {
		dbilcd_connector_config(disp->connector, &cfg);
		dbilcd_flush_configure(disp->kms->flush, &cfg);
	}
	disp->connector = NULL;
}

static void dbilcd_connector_destroy(struct drm_connector *connector)
{
	struct file *pin = to_connector(connector)->pin;

	drm_connector_cleanup(connector);
	kfree(to_connector(connector));
	if (!IS_ERR_OR_NULL(pin))
		fput(pin);
}

static const struct drm_connector_funcs dbilcd_connector_funcs = {
	.reset = dbilcd_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.late_register = dbilcd_connector_register,
	.early_unregister = dbilcd_connector_unregister,
	.destroy = dbilcd_connector_destroy,
	.atomic_duplicate_state = dbilcd_connector_duplicate_state,
	.atomic_destroy_state = dbilcd_connector_destroy_state,
	.atomic_set_property = dbilcd_connector_set_property,
	.atomic_get_property = dbilcd_connector_get_property,
};

/**
 * dbilcd_connector_new_config() - find a panel's configuration in a commit
 * @disp: the panel
 * @state: the commit
 *
 * Return: the configuration, or NULL if the commit has no connector of ours for the panel.
 */
const struct dbilcd_config *dbilcd_connector_new_config(struct dbilcd_display *disp,
							struct drm_atomic_state *state)
{
	struct drm_connector_state *new;
	struct drm_connector *connector;
	int i;

	for_each_new_connector_in_state(state, connector, new, i)
		if (connector->funcs == &dbilcd_connector_funcs &&
		    to_connector(connector)->disp == disp)
			return &to_dbilcd_connector(new)->config;

	return NULL;
}

/**
 * dbilcd_connector_configure() - pass a commit's configuration, if any, to &dbilcd_flush.main
 * @disp: the first panel
 * @state: the commit
 */
void dbilcd_connector_configure(struct dbilcd_display *disp, struct drm_atomic_state *state)
{
	const struct dbilcd_config *cfg = dbilcd_connector_new_config(disp, state);

	if (cfg)
		dbilcd_flush_configure(disp->kms->flush, cfg);
}

static struct drm_property *dbilcd_connector_property(struct drm_device *drm,
						      const struct dbilcd_glass *glass,
						      enum dbilcd_control_id id)
{
	const struct dbilcd_control *control = &dbilcd_controls[id];
	struct dbilcd_control_caps caps = dbilcd_control_get_caps(glass, id);
	unsigned long choices = caps.choices, i;
	struct drm_prop_enum_list list[BITS_PER_TYPE(caps.choices)];
	unsigned int count = 0;

	if (!control->names)
		return drm_property_create_range(drm, 0, control->name, caps.min, caps.max);

	for_each_set_bit(i, &choices, ARRAY_SIZE(list))
		list[count++] = (struct drm_prop_enum_list){ i, control->names[i] };

	return drm_property_create_enum(drm, 0, control->name, list, count);
}

/**
 * dbilcd_connector_create() - give a panel's bridge a connector, with a property for each control
 * @disp: the panel, whose bridge has its encoder
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_connector_create(struct dbilcd_display *disp)
{
	struct dbilcd_connector *connector = kzalloc(sizeof(*connector), GFP_KERNEL);
	struct drm_device *drm = disp->bridge->dev;
	unsigned int id;
	int ret;

	if (!connector)
		return -ENOMEM;

	connector->disp = disp;
	ret = drm_connector_init(drm, &connector->base, &dbilcd_connector_funcs,
				 disp->bridge->type);
	if (ret) {
		kfree(connector);
		return ret;
	}

	connector->pin = disp->glass->dpi_hz ? dbilcd_pin_module() : NULL;
	if (IS_ERR(connector->pin)) {
		ret = PTR_ERR(connector->pin);
		dbilcd_connector_destroy(&connector->base);
		return ret;
	}

	/* The console takes the size of its smallest screen, so keep it off an icon panel. */
	if (disp->glass->is_secondary && disp->glass->height <= DBILCD_ICON_LINES) {
		connector->base.display_info.non_desktop = true;
		drm_object_property_set_value(&connector->base.base,
					      drm->mode_config.non_desktop_property, true);
	}

	drm_connector_helper_add(&connector->base, &dbilcd_connector_helper_funcs);

	for (id = 0; id < DBILCD_NUM_CONTROLS; id++) {
		if (!dbilcd_control_get_caps(disp->glass, id).present)
			continue;

		connector->properties[id] = dbilcd_connector_property(drm, disp->glass, id);
		if (!connector->properties[id])
			return -ENOMEM;

		drm_object_attach_property(&connector->base.base, connector->properties[id],
					   disp->output->defaults.settings.value[id]);
	}

	/* Now, as a later reset of the device could not report a failure. */
	dbilcd_connector_reset(&connector->base);
	if (!connector->base.state)
		return -ENOMEM;

	ret = drm_connector_attach_encoder(&connector->base, disp->bridge->encoder);
	if (!ret && drm->registered)
		ret = drm_connector_register(&connector->base);

	return ret;
}
