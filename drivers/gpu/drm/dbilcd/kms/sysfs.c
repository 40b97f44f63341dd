// SPDX-License-Identifier: GPL-2.0
/* The panelN directory. Writes go through an atomic commit, like any client's. */

#include <linux/ratelimit.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include <drm/drm_probe_helper.h>

#include "kms.h"
#include "core/parse.h"
#include "settings.h"

#define DBILCD_OTHER_FILES	8
/* Each control may have a list of its values; gamma_lut and partial_band are the last two. */
#define DBILCD_MAX_FILES	(2 * DBILCD_NUM_CONTROLS + DBILCD_GAMMA_BANKS + \
				 DBILCD_OTHER_FILES + 2)
#define DBILCD_LOG_BURST	20

struct dbilcd_file;

/* @store returns 0 or a negative errno, and fills in the reason for -EINVAL, or a remark. */
struct dbilcd_file_ops {
	ssize_t (*show)(struct dbilcd_file *file, char *buf);
	int (*store)(struct dbilcd_file *file, const char *text, struct dbilcd_reason *why);
};

struct dbilcd_file {
	struct device_attribute attr;
	struct dbilcd_file_ops ops;
	struct dbilcd_display *disp;
	unsigned int index;
};

struct dbilcd_sysfs {
	char name[sizeof("panel0")];
	struct attribute_group group;
	struct ratelimit_state log;
	unsigned int count;
	struct dbilcd_file files[DBILCD_MAX_FILES];
	struct attribute *attrs[DBILCD_MAX_FILES + 1];
};

static int dbilcd_emit_value(char *buf, int at, enum dbilcd_control_id id, u32 value, char end)
{
	const struct dbilcd_control *control = &dbilcd_controls[id];

	if (control->names)
		return sysfs_emit_at(buf, at, "%s%c", control->names[value], end);
	if (control->kind == DBILCD_COLOR)
		return sysfs_emit_at(buf, at, "0x%06x%c", value, end);

	return sysfs_emit_at(buf, at, "%u%c", value, end);
}

static ssize_t control_show(struct dbilcd_file *file, char *buf)
{
	struct dbilcd_config cfg;

	dbilcd_settings_read(file->disp, &cfg);

	return dbilcd_emit_value(buf, 0, file->index, cfg.settings.value[file->index], '\n');
}

static int control_store(struct dbilcd_file *file, const char *text, struct dbilcd_reason *why)
{
	struct dbilcd_change change = { .index = file->index, .count = 1 };

	return dbilcd_control_parse(file->disp->glass, file->index, text, change.value, why) ?:
	       dbilcd_settings_change(file->disp, &change, why);
}

static ssize_t available_show(struct dbilcd_file *file, char *buf)
{
	struct dbilcd_control_caps caps = dbilcd_control_get_caps(file->disp->glass, file->index);
	struct dbilcd_config cfg;
	int len = 0;
	u32 value;

	dbilcd_settings_read(file->disp, &cfg);

	for (value = caps.min; value <= caps.max; value += caps.ends ? caps.max - caps.min : 1)
		if (dbilcd_caps_allow(&caps, value) &&
		    (file->index != DBILCD_GAMMA_BANK || value == cfg.settings.value[file->index] ||
		     cfg.settings.gamma[value].kind != DBILCD_GAMMA_EMPTY))
			len += dbilcd_emit_value(buf, len, file->index, value, ' ');

	if (len)
		buf[len - 1] = '\n';

	return len;
}

static ssize_t partial_band_show(struct dbilcd_file *file, char *buf)
{
	struct dbilcd_config cfg;
	const u32 *band = &cfg.settings.value[DBILCD_PARTIAL_START];

	dbilcd_settings_read(file->disp, &cfg);

	if (!band[3])
		return sysfs_emit(buf, "%u %u\n", band[0], band[1]);

	return sysfs_emit(buf, "%u %u %u %u\n", band[0], band[1], band[2], band[3]);
}

static int partial_band_store(struct dbilcd_file *file, const char *text, struct dbilcd_reason *why)
{
	struct dbilcd_change change = { .index = DBILCD_PARTIAL_START, .count = 4 };
	int count = dbilcd_parse_numbers(text, change.value, change.count);
	const struct dbilcd_glass *glass = file->disp->glass;
	const char *name = file->attr.attr.name;
	int ret;

	if (count != 2 && count != 4)
		return dbilcd_refuse(why, name,
				     "expected START LINES, or START LINES START2 LINES2");
	if ((change.value[2] || change.value[3]) &&
	    !dbilcd_control_get_caps(glass, DBILCD_PARTIAL2_LINES).present)
		return dbilcd_refuse(why, name, "the %s has only one band", glass->chip->name);

	ret = dbilcd_settings_change(file->disp, &change, why);
	if (why->name)
		why->name = name;

	return ret;
}

static ssize_t gamma_table_show(struct dbilcd_file *file, char *buf)
{
	const struct dbilcd_gamma_format *format = &file->disp->glass->chip->gamma;
	const struct dbilcd_gamma_bank *first =
		&file->disp->output->defaults.settings.gamma[file->index];
	const struct dbilcd_gamma_bank *bank;
	struct dbilcd_config cfg;
	u8 own = first->kind == DBILCD_GAMMA_PRESET ? first->preset :
						      dbilcd_gamma_own_preset(format, file->index);

	dbilcd_settings_read(file->disp, &cfg);
	bank = &cfg.settings.gamma[file->index];

	if (bank->kind == DBILCD_GAMMA_TABLE)
		return sysfs_emit(buf, "%*ph\n", format->len, bank->table);
	if (bank->kind == DBILCD_GAMMA_PRESET && bank->preset != own)
		return sysfs_emit(buf, "preset %u\n", bank->preset);

	return sysfs_emit(buf, "%s\n", bank->kind == DBILCD_GAMMA_PRESET ? "preset" : "none");
}

static int gamma_table_store(struct dbilcd_file *file, const char *text, struct dbilcd_reason *why)
{
	struct dbilcd_gamma_bank bank = file->disp->output->defaults.settings.gamma[file->index];
	struct dbilcd_change change = { .index = file->index, .bank = &bank };

	return dbilcd_gamma_parse(&file->disp->glass->chip->gamma, file->index, text, &bank, why) ?:
	       dbilcd_settings_change(file->disp, &change, why);
}

static ssize_t gamma_lut_show(struct dbilcd_file *file, char *buf)
{
	struct dbilcd_lut lut;
	int i, len = 0;

	if (!dbilcd_crtc_get_lut(file->disp, &lut))
		return sysfs_emit(buf, "linear\n");

	for (i = 0; i < DBILCD_LUT_SIZE; i++)
		len += sysfs_emit_at(buf, len, "%3ph\n", lut.rgb[i]);

	return len;
}

static int gamma_lut_store(struct dbilcd_file *file, const char *text, struct dbilcd_reason *why)
{
	struct dbilcd_lut lut;

	if (!strcasecmp(text, "linear"))
		return dbilcd_crtc_set_lut(file->disp, NULL);

	return dbilcd_hex_parse(file->attr.attr.name, text, (u8 *)&lut, sizeof(lut), why) ?:
	       dbilcd_crtc_set_lut(file->disp, &lut);
}

static int dbilcd_mode_name(const struct dbilcd_glass *glass, unsigned int hz, char *buf,
			    size_t size)
{
	return scnprintf(buf, size, "%ux%u@%u\n", dbilcd_picture_width(glass),
			 dbilcd_picture_height(glass), hz);
}

static ssize_t modes_show(struct dbilcd_file *file, char *buf)
{
	struct dbilcd_timing timing;
	unsigned int hz = 0;
	int len = 0;

	while ((hz = dbilcd_rates_next(file->disp->glass, &file->disp->output->rates, hz, &timing)))
		len += dbilcd_mode_name(file->disp->glass, hz, buf + len, PAGE_SIZE - len);

	return len;
}

static ssize_t mode_show(struct dbilcd_file *file, char *buf)
{
	struct dbilcd_config cfg;

	dbilcd_settings_read(file->disp, &cfg);

	return dbilcd_mode_name(file->disp->glass, cfg.hz, buf, PAGE_SIZE);
}

static int mode_store(struct dbilcd_file *file, const char *text, struct dbilcd_reason *why)
{
	struct dbilcd_display *disp = file->disp;
	const struct dbilcd_glass *glass = disp->glass;
	u32 width = dbilcd_picture_width(glass), height = dbilcd_picture_height(glass), hz;

	if (!dbilcd_parse_mode(text, width, height, &hz) ||
	    (hz && !dbilcd_rates_valid(glass, &disp->output->rates, hz)))
		return dbilcd_refuse(why, "mode",
				     "expected auto, or a line or rate of the modes file, such as %ux%u@%u",
				     width, height, dbilcd_rates_preferred(&disp->output->rates));

	dbilcd_rates_choose(&disp->output->rates, hz);
	if (disp->kms->drm)
		drm_kms_helper_hotplug_event(disp->kms->drm);

	return 0;
}

static ssize_t scan_axis_show(struct dbilcd_file *file, char *buf)
{
	return sysfs_emit(buf, "%c\n", dbilcd_glass_sideways(file->disp->glass) ? 'x' : 'y');
}

static ssize_t refresh_millihz_show(struct dbilcd_file *file, char *buf)
{
	struct dbilcd_config cfg;

	dbilcd_settings_read(&file->disp->kms->displays[0], &cfg);

	return sysfs_emit(buf, "%u\n", cfg.drive.millihz ?: dbilcd_timing_millihz(&cfg.timing));
}

static ssize_t chip_show(struct dbilcd_file *file, char *buf)
{
	return sysfs_emit(buf, "%s\n", file->disp->glass->chip->name);
}

static ssize_t health_interval_show(struct dbilcd_file *file, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(file->disp->kms->flush->health_ms));
}

static int dbilcd_interval_parse(struct dbilcd_file *file, const char *text, u32 *ms,
				 struct dbilcd_reason *why)
{
	if (!dbilcd_parse_ms(text, ms))
		return dbilcd_refuse(why, file->attr.attr.name,
				     "expected a whole number of ms, s or min, from 0 to %u ms",
				     DBILCD_HEALTH_MAX_MS);

	return 0;
}

static int health_interval_store(struct dbilcd_file *file, const char *text,
				 struct dbilcd_reason *why)
{
	u32 ms;

	return dbilcd_interval_parse(file, text, &ms, why) ?:
	       dbilcd_health_set_interval(file->disp->kms->flush, ms, why);
}

static ssize_t repaint_interval_show(struct dbilcd_file *file, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(file->disp->kms->flush->repaint_ms));
}

static int repaint_interval_store(struct dbilcd_file *file, const char *text,
				  struct dbilcd_reason *why)
{
	u32 ms;

	return dbilcd_interval_parse(file, text, &ms, why) ?:
	       dbilcd_repaint_set_interval(file->disp->kms->flush, ms, why);
}

static int reset_store(struct dbilcd_file *file, const char *text, struct dbilcd_reason *why)
{
	u32 value;

	if (!dbilcd_parse_switch(text, &value) || value != 1)
		return dbilcd_refuse(why, "reset", "takes only 1");

	return dbilcd_flush_reset(file->disp->kms->flush);
}

static const struct {
	const char *name;
	struct dbilcd_file_ops ops;
} dbilcd_other_files[DBILCD_OTHER_FILES] = {
	{ "chip", { chip_show } },
	{ "health_interval_ms", { health_interval_show, health_interval_store } },
	{ "mode", { mode_show, mode_store } },
	{ "modes", { modes_show } },
	{ "refresh_millihz", { refresh_millihz_show } },
	{ "repaint_interval_ms", { repaint_interval_show, repaint_interval_store } },
	{ "reset", { NULL, reset_store } },
	{ "scan_axis", { scan_axis_show } },
};

static ssize_t dbilcd_file_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct dbilcd_file *file = container_of(attr, struct dbilcd_file, attr);

	return file->ops.show(file, buf);
}

static ssize_t dbilcd_file_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct dbilcd_file *file = container_of(attr, struct dbilcd_file, attr);
	struct dbilcd_sysfs *sysfs = file->disp->sysfs;
	struct dbilcd_reason why = { };
	char *text;
	int ret;

	text = kmemdup_nul(buf, count, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	if (strlen(text) != count)
		ret = dbilcd_refuse(&why, attr->attr.name, "holds a NUL byte; is it UTF-16?");
	else
		ret = file->ops.store(file, dbilcd_parse_trim(text), &why);
	kfree(text);

	if (why.name && __ratelimit(&sysfs->log))
		dev_info(dev, "%s/%s: %s\n", sysfs->name, why.name, why.text);

	return ret ?: count;
}

static void dbilcd_file_add(struct dbilcd_display *disp, const char *name, unsigned int index,
			    struct dbilcd_file_ops ops)
{
	struct dbilcd_sysfs *sysfs = disp->sysfs;
	struct dbilcd_file *file = &sysfs->files[sysfs->count];

	sysfs_attr_init(&file->attr.attr);
	file->attr.attr.name = name;
	file->attr.attr.mode = (ops.show ? 0444 : 0) | (ops.store ? 0200 : 0);
	file->attr.show = ops.show ? dbilcd_file_show : NULL;
	file->attr.store = ops.store ? dbilcd_file_store : NULL;
	file->ops = ops;
	file->disp = disp;
	file->index = index;

	sysfs->attrs[sysfs->count++] = &file->attr.attr;
}

static int dbilcd_control_add(struct dbilcd_display *disp, enum dbilcd_control_id id)
{
	struct dbilcd_control_caps caps = dbilcd_control_get_caps(disp->glass, id);
	const char *name = dbilcd_controls[id].name;

	if (!caps.present)
		return 0;

	dbilcd_file_add(disp, name, id, (struct dbilcd_file_ops){ control_show, control_store });

	if (id == DBILCD_PARTIAL_LINES)
		dbilcd_file_add(disp, "partial_band", 0,
				(struct dbilcd_file_ops){ partial_band_show, partial_band_store });

	if (!caps.choices && !caps.least && !caps.ends && id != DBILCD_GAMMA_BANK)
		return 0;

	name = devm_kasprintf(disp->kms->dev, GFP_KERNEL, "%s_available", name);
	if (!name)
		return -ENOMEM;

	dbilcd_file_add(disp, name, id, (struct dbilcd_file_ops){ available_show });

	return 0;
}

/**
 * dbilcd_sysfs_add() - create a panel's directory, with the files that its chip calls for
 * @disp: the panel
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_sysfs_add(struct dbilcd_display *disp)
{
	const struct dbilcd_chip *chip = disp->glass->chip;
	struct device *dev = disp->kms->dev;
	struct dbilcd_sysfs *sysfs;
	unsigned int i;
	int ret = 0;

	sysfs = devm_kzalloc(dev, sizeof(*sysfs), GFP_KERNEL);
	if (!sysfs)
		return -ENOMEM;

	disp->sysfs = sysfs;
	snprintf(sysfs->name, sizeof(sysfs->name), "panel%c", '0' + disp->glass->index);
	sysfs->group.name = sysfs->name;
	sysfs->group.attrs = sysfs->attrs;
	ratelimit_state_init(&sysfs->log, HZ, DBILCD_LOG_BURST);

	for (i = 0; i < DBILCD_NUM_CONTROLS && !ret; i++)
		ret = dbilcd_control_add(disp, i);

	for (i = 0; i < DBILCD_GAMMA_BANKS && chip->gamma.len; i++)
		dbilcd_file_add(disp, dbilcd_gamma_names[i], i,
				(struct dbilcd_file_ops){ gamma_table_show, gamma_table_store });

	if (disp->pipe)
		dbilcd_file_add(disp, "gamma_lut", 0,
				(struct dbilcd_file_ops){ gamma_lut_show, gamma_lut_store });

	for (i = 0; i < DBILCD_OTHER_FILES; i++)
		dbilcd_file_add(disp, dbilcd_other_files[i].name, 0, dbilcd_other_files[i].ops);

	ret = ret ?: device_add_group(dev, &sysfs->group);
	if (ret)
		disp->sysfs = NULL;

	return ret;
}

/**
 * dbilcd_sysfs_remove() - remove a panel's directory, if it has one
 * @disp: the panel
 */
void dbilcd_sysfs_remove(struct dbilcd_display *disp)
{
	if (disp->sysfs)
		device_remove_group(disp->kms->dev, &disp->sysfs->group);
}
