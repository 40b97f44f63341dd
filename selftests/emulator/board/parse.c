// SPDX-License-Identifier: GPL-2.0
/* Parses and checks hardware descriptions. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "../chips/chips.h"
#include "parse.h"

static const struct chip *const chips[] = {
	&chip_st7789v, &chip_ili9341, &chip_st7735s, &chip_st7735r, &chip_st7796s, &chip_ili9488,
	&chip_gc9a01, &chip_hx8357, &chip_ili9325, &chip_ref_tft, &chip_ref_stn, &chip_uc1698u,
	&chip_ili9486, &chip_ili9342c, &chip_hx8357d, &chip_touch, &chip_ads7846, &chip_stmpe610
};

enum key_kind { KEY_PLAIN, KEY_PANEL, KEY_PIN, KEY_HOST };

struct key {
	const char *name;
	enum key_kind kind;
	int (*parse)(struct spec *spec, const char *value, FILE *err);
	/* Without a parser, the value is a number. */
	size_t offset;
	int low, high;
	u32 option;	/* the OPTION_* that a chip needs for this key */
	const char *const *names;	/* of the numbers, if a host's key has them */
};

static int parse_chip(struct spec *spec, const char *value, FILE *err)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		if (!strcmp(value, chips[i]->name)) {
			spec->chip = chips[i];
			return 0;
		}
	}
	fprintf(err, "chip=%s: unknown chip; there are:", value);
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		fprintf(err, " %s", chips[i]->name);
	fputc('\n', err);
	return -EINVAL;
}

static int parse_panel(struct panel_spec *panel, const char *key, const char *value, FILE *err)
{
	int end = 0;

	if (sscanf(value, "%5dx%5d%n+%5d+%5d%n", &panel->width, &panel->height, &end,
		   &panel->x, &panel->y, &end) < 2 ||
	    value[end] || value[strspn(value, "0123456789x+")] || !panel->width || !panel->height)
		return refuse(err, "%s=%s: expected WxH or WxH+X+Y, at least 1x1", key, value);
	return 0;
}

static int parse_glass(struct spec *spec, const char *value, FILE *err)
{
	return parse_panel(&spec->panel[0], "glass", value, err);
}

static int parse_glass2(struct spec *spec, const char *value, FILE *err)
{
	return parse_panel(&spec->panel[1], "glass2", value, err);
}

static int parse_mux(struct spec *spec, const char *value, FILE *err)
{
	if (parse_number(value, 3, 6, &spec->mux) && spec->mux % 3 == 0)
		return 0;
	return refuse(err, "mux=%s: expected 3 or 6", value);
}

/* Returns the place of @value among @names, which end with NULL, or -EINVAL. */
static int find_name(const char *value, const char *const *names)
{
	for (int i = 0; names[i]; i++)
		if (!strcmp(value, names[i]))
			return i;
	return -EINVAL;
}

static int parse_miso(struct spec *spec, const char *value, FILE *err)
{
	static const char *const names[] = { "wired", "low", "high", "noise", "sda", NULL };
	int found = find_name(value, names);

	if (found < 0)
		return refuse(err, "miso=%s: expected wired, low, high, noise or sda", value);
	spec->miso = found;
	return 0;
}

static const char *const host_names[] = { "ideal", "pi3", "pi4", "pi5", "polled", NULL };
static const char *const core_names[] = { "turbo", "idle", NULL };

static int parse_host(struct spec *spec, const char *value, FILE *err)
{
	spec->host.kind = find_name(value, host_names);
	if (spec->host.kind < 0)
		return refuse(err, "host=%s: expected ideal, pi3, pi4, pi5 or polled", value);
	return 0;
}

static int parse_core(struct spec *spec, const char *value, FILE *err)
{
	spec->host.core = find_name(value, core_names);
	return spec->host.core < 0 ? refuse(err, "core=%s: expected turbo or idle", value) : 0;
}

static int parse_bus(struct spec *spec, const char *value, FILE *err)
{
	int found = find_name(value, (const char *[]){ "4wire", "9bit", "latch16", NULL });

	spec->bus = found;
	return found < 0 ? refuse(err, "bus=%s: expected 4wire, 9bit or latch16", value) : 0;
}

static int parse_variant(struct spec *spec, const char *value, FILE *err)
{
	int found = find_name(value, (const char *[]){ "original", "d", NULL });

	spec->variant = found;
	return found < 0 ? refuse(err, "variant=%s: expected original or d", value) : 0;
}

static int parse_strap(struct spec *spec, const char *value, FILE *err)
{
	if (find_name(value, (const char *[]){ "132x162", "132x132", "128x160", NULL }) < 0 ||
	    sscanf(value, "%dx%d", &spec->columns, &spec->rows) != 2)
		return refuse(err, "strap=%s: expected 132x162, 132x132 or 128x160", value);
	return 0;
}

static int parse_cs(struct spec *spec, const char *value, FILE *err)
{
	spec->no_cs = !strcmp(value, "none");
	if (spec->no_cs || parse_number(value, 0, RIG_CHIP_SELECTS - 1, &spec->cs))
		return 0;
	return refuse(err, "cs=%s: expected none or a number from 0 to %d", value,
		      RIG_CHIP_SELECTS - 1);
}

static int parse_osc(struct spec *spec, const char *value, FILE *err)
{
	char *end;

	spec->osc_percent = strtod(value, &end);
	if (end != value && !*end && spec->osc_percent >= -50 && spec->osc_percent <= 50)
		return 0;
	return refuse(err, "osc=%s: expected a percentage from -50 to 50", value);
}

static int parse_threshold(struct panel_spec *panel, const char *key, const char *value, FILE *err)
{
	char *end;
	double volts = strtod(value, &end);

	if (*end || !(volts >= 1 && volts <= 3))
		return refuse(err, "%s=%s: expected volts from 1 to 3", key, value);
	panel->threshold_uv = volts * 1e6 + 0.5;
	return 0;
}

static int parse_vth(struct spec *spec, const char *value, FILE *err)
{
	return parse_threshold(&spec->panel[0], "vth", value, err);
}

static int parse_vth2(struct spec *spec, const char *value, FILE *err)
{
	return parse_threshold(&spec->panel[1], "vth2", value, err);
}

static int parse_direction(enum direction *grows, const char *key, const char *value, FILE *err)
{
	int found = find_name(value, (const char *[]){ "right", "left", "down", "up", NULL });

	*grows = found;
	return found < 0 ? refuse(err, "%s=%s: expected right, left, down or up", key, value) : 0;
}

static int parse_x(struct spec *spec, const char *value, FILE *err)
{
	return parse_direction(&spec->x_grows, "x", value, err);
}

static int parse_y(struct spec *spec, const char *value, FILE *err)
{
	return parse_direction(&spec->y_grows, "y", value, err);
}

#define AT(member) offsetof(struct spec, member)

static const struct key keys[] = {
	{ "chip", KEY_PLAIN, parse_chip },
	{ "cs", KEY_PLAIN, parse_cs },
	{ "miso", KEY_PLAIN, parse_miso },
	{ "glass", KEY_PANEL, parse_glass },
	{ "glass2", KEY_PANEL, parse_glass2, .option = OPTION_SECOND_PANEL },
	{ "mux", KEY_PANEL, parse_mux, .option = OPTION_MUX },
	{ "ram", KEY_PANEL, NULL, AT(rows), 1, MAX_ROWS, OPTION_RAM_ROWS },
	{ "dpi", KEY_PANEL, NULL, AT(dpi), 0, 1, OPTION_DPI },
	{ "bus", KEY_PANEL, parse_bus },
	{ "id", KEY_PANEL, NULL, AT(id), 0, 1, OPTION_START_BYTE },
	{ "variant", KEY_PANEL, parse_variant, .option = OPTION_VARIANT },
	{ "strap", KEY_PANEL, parse_strap, .option = OPTION_STRAP },
	{ "vth", KEY_PANEL, parse_vth, .option = OPTION_PASSIVE },
	{ "vth2", KEY_PANEL, parse_vth2, .option = OPTION_PASSIVE | OPTION_SECOND_PANEL },
	{ "mono", KEY_PANEL, NULL, AT(mono), 0, 1, OPTION_MONO },
	{ "osc", KEY_PANEL, parse_osc },
	{ "bgr", KEY_PANEL, NULL, AT(bgr), 0, 1 },
	{ "invert", KEY_PANEL, NULL, AT(invert), 0, 1 },
	{ "te-dead", KEY_PANEL, NULL, AT(te_dead), 0, 1 },
	{ "dc", KEY_PIN, NULL, AT(dc), 0, RIG_PINS - 1 },
	{ "reset", KEY_PIN, NULL, AT(reset), 0, RIG_PINS - 1 },
	{ "te", KEY_PIN, NULL, AT(te), 0, RIG_PINS - 1 },
	{ "backlight", KEY_PIN, NULL, AT(panel[0].backlight), 0, RIG_PINS - 1 },
	{ "backlight2", KEY_PIN, NULL, AT(panel[1].backlight), 0, RIG_PINS - 1,
	  OPTION_SECOND_PANEL },
	{ "power", KEY_PIN, NULL, AT(power), 0, RIG_PINS - 1 },
	{ "pen", KEY_PIN, NULL, AT(pen), 0, RIG_PINS - 1, OPTION_TOUCH },
	{ "over", KEY_PLAIN, NULL, AT(over), 0, RIG_CHIP_SELECTS - 1, OPTION_TOUCH },
	{ "x", KEY_PLAIN, parse_x, .option = OPTION_TOUCH },
	{ "y", KEY_PLAIN, parse_y, .option = OPTION_TOUCH },
	{ "host", KEY_HOST, parse_host, AT(host.kind), .names = host_names },
	{ "core", KEY_HOST, parse_core, AT(host.core), .names = core_names },
	{ "stalls", KEY_HOST, NULL, AT(host.stalls), 0, 1 },
	{ "max-transfer", KEY_HOST, NULL, AT(host.max_transfer), 4, RIG_MAX_PAYLOAD },
	{ "word16", KEY_HOST, NULL, AT(host.word16), 0, 1 },
	{ "word9", KEY_HOST, NULL, AT(host.word9), 0, 1 },
	{ "overhead-us", KEY_HOST, NULL, AT(host.overhead_us), 0, 100000 },
};

static const struct key *const keys_end = keys + ARRAY_SIZE(keys);

static int number(const struct spec *spec, const struct key *key)
{
	return *(const int *)((const char *)spec + key->offset);
}

static int parse_item(struct spec *spec, char *item, u64 *seen, FILE *err)
{
	const char *name = strsep(&item, "=");

	if (!item)
		return refuse(err, "'%s': expected KEY=VALUE", name);

	for (const struct key *key = keys; key < keys_end; key++) {
		if (strcmp(name, key->name))
			continue;
		if (*seen & 1ULL << (key - keys))
			return refuse(err, "%s is given twice", name);
		*seen |= 1ULL << (key - keys);
		if (key->parse)
			return key->parse(spec, item, err);
		if (parse_number(item, key->low, key->high, (int *)((char *)spec + key->offset)))
			return 0;
		return refuse(err, "%s=%s: expected a number from %d to %d",
			      name, item, key->low, key->high);
	}

	fprintf(err, "unknown key '%s'; there are:", name);
	for (const struct key *key = keys; key < keys_end; key++)
		fprintf(err, " %s", key->name);
	fputc('\n', err);
	return -EINVAL;
}

/* Two devices may share an input that has the same job on both. TE and pen are outputs. */
static int check_pins(const struct spec *a, const struct spec *b, FILE *err)
{
	for (const struct key *i = keys; i < keys_end; i++) {
		if (i->kind != KEY_PIN || number(a, i) == UNSET)
			continue;
		for (const struct key *j = keys; j < keys_end; j++) {
			if (j->kind != KEY_PIN || number(a, i) != number(b, j))
				continue;
			if (i != j || (a != b && (i->offset == AT(te) || i->offset == AT(pen))))
				return refuse(err, "pin %d is wired to both %s and %s",
					      number(a, i), i->name, j->name);
		}
	}
	return 0;
}

static int check_panels(struct spec *spec, FILE *err)
{
	const struct chip *chip = spec->chip;
	struct panel_spec *first = &spec->panel[0], *second = &spec->panel[1];

	spec->columns = spec->columns ?: chip->columns;
	spec->rows = spec->rows ?: chip->rows;
	spec->panels = second->width ? 2 : 1;
	first->threshold_uv = first->threshold_uv ?: chip->threshold_uv;
	second->threshold_uv = second->threshold_uv ?: first->threshold_uv;
	if (chip->check_spec && chip->check_spec(spec, err))
		return -EINVAL;
	if (!first->width) {
		first->width = spec->columns;
		first->height = spec->rows;
	}
	for (const struct panel_spec *p = first; p < first + spec->panels; p++)
		if (p->x + p->width > spec->columns || p->y + p->height > spec->rows)
			return refuse(err, "glass%s=%dx%d+%d+%d does not fit the %dx%d RAM of %s",
				      p == first ? "" : "2", p->width, p->height, p->x, p->y,
				      spec->columns, spec->rows, chip->name);

	if (spec->panels == 1)
		return second->backlight == UNSET ? 0 : refuse(err, "backlight2= needs glass2=");
	if (first->y < second->y + second->height && second->y < first->y + first->height)
		return refuse(err, "glass and glass2 are both on row %d", MAX(first->y, second->y));
	return 0;
}

static int check_wiring(struct spec *spec, FILE *err)
{
	if (spec->chip->options & OPTION_START_BYTE) {
		if (spec->bus != BUS_4WIRE || spec->dc != UNSET || spec->no_cs)
			return refuse(err, "chip=%s takes a start byte: no dc, bus or cs=none",
				      spec->chip->name);
		spec->bus = BUS_START_BYTE;
	} else if (spec->bus == BUS_9BIT) {
		if (spec->dc != UNSET)
			return refuse(err, "bus=9bit has no dc: the bit is in each word");
	} else if (spec->dc == UNSET) {
		return refuse(err, "dc= is missing: only bus=9bit does without the pin");
	}
	return 0;
}

static int check(struct spec *spec, u64 seen, FILE *err)
{
	const struct chip *chip = spec->chip;

	if (!chip)
		return refuse(err, "chip= is missing");

	for (const struct key *key = keys; key < keys_end; key++) {
		bool needs_glass = key->kind == KEY_PANEL || (key->kind == KEY_PIN && !key->option);

		if (seen & 1ULL << (key - keys) &&
		    (key->option & ~chip->options || (needs_glass && !chip->rows)))
			return refuse(err, "chip=%s has no %s", chip->name, key->name);
	}
	if (direction_is_vertical(spec->x_grows) == direction_is_vertical(spec->y_grows))
		return refuse(err, "x and y must be at right angles");
	if (!chip->rows)
		return 0;

	return check_wiring(spec, err) ?: check_panels(spec, err) ?: check_pins(spec, spec, err);
}

/**
 * spec_parse() - parse and check a hardware description
 * @spec: gets the result
 * @text: the SPEC
 * @err: where to write the reason for a refusal
 *
 * Return: 0, or -EINVAL with the reason in @err.
 */
int spec_parse(struct spec *spec, const char *text, FILE *err)
{
	char *copy = memcpy(zalloc(strlen(text) + 1), text, strlen(text)), *rest = copy;
	u64 seen = 0;
	int ret = 0;

	*spec = (struct spec){
		.dc = UNSET, .reset = UNSET, .te = UNSET, .power = UNSET, .mux = 3,
		.panel = { { .backlight = UNSET }, { .backlight = UNSET } },
		.pen = UNSET, .x_grows = GROWS_RIGHT, .y_grows = GROWS_DOWN,
		.host = HOST_SPEC_UNSET,
	};
	while (rest && !ret)
		ret = parse_item(spec, strsep(&rest, ","), &seen, err);
	free(copy);
	return ret ?: check(spec, seen, err);
}

/**
 * spec_check_pair() - check that two devices can be on one board
 * @a: one device
 * @b: the other
 * @err: where to write the reason for a refusal
 *
 * Return: 0, or -EINVAL with the reason in @err.
 */
int spec_check_pair(const struct spec *a, const struct spec *b, FILE *err)
{
	if (a->no_cs || b->no_cs)
		return refuse(err, "a device with cs=none cannot share the bus");
	if (a->cs == b->cs)
		return refuse(err, "two devices are on cs=%d", a->cs);

	for (const struct key *key = keys; key < keys_end; key++) {
		if (key->kind != KEY_HOST || number(a, key) == UNSET ||
		    number(b, key) == UNSET || number(a, key) == number(b, key))
			continue;
		if (key->names)
			return refuse(err, "%s is both %s and %s, but there is one SPI host",
				      key->name, key->names[number(a, key)],
				      key->names[number(b, key)]);
		return refuse(err, "%s is both %d and %d, but there is one SPI host",
			      key->name, number(a, key), number(b, key));
	}
	return check_pins(a, b, err);
}
