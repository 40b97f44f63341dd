/* SPDX-License-Identifier: GPL-2.0 */
/* The MIPI Display Command Set. A chip is a command table plus a few hooks. */
#ifndef EMU_DCS_H
#define EMU_DCS_H

#include <strings.h>

#include "../base/gamma.h"
#include "../base/shrink.h"
#include "../device/device.h"

#define DCS_MAX_PARAMS	128

enum {
	DCS_GAMSET = 0x26,
	DCS_CASET = 0x2a,
	DCS_PASET = 0x2b,
	DCS_PTLAR = 0x30,
	DCS_VSCRDEF = 0x33,
	DCS_TEON = 0x35,
	DCS_MADCTL = 0x36,
	DCS_VSCSAD = 0x37,
	DCS_COLMOD = 0x3a,
	DCS_TESCAN = 0x44,
	DCS_GAMMA_POSITIVE = 0xe0,
};

#define MADCTL_MY	BIT(7)
#define MADCTL_MX	BIT(6)
#define MADCTL_MV	BIT(5)
#define MADCTL_ML	BIT(4)
#define MADCTL_BGR	BIT(3)

/**
 * struct dcs_command - one row of a command table
 * @code: the opcode
 * @name: for logs; NULL ends a table
 * @params: how many parameters it takes
 * @initial: their values after a reset; NULL for zeros
 * @mask: the bits of each that are not reserved; NULL for all
 * @check: explains and returns false if the chip cannot take these parameters
 * @optional: how many at the end may be left out
 * @run: acts on the command once its register holds the parameters
 */
struct dcs_command {
	u8 code;
	const char *name;
	u8 params;
	const char *initial;
	const char *mask;
	bool (*check)(struct device *dev, const u8 *params);
	u8 optional;
	void (*run)(struct device *dev);
};

/* Where the sixth bit of red and blue comes from, in a 16-bit pixel. */
enum low_bit { LOW_ZERO, LOW_ONE, LOW_TOP, LOW_GREEN,
	       LOW_ZERO_BUT_FULL, LOW_ONE_BUT_ZERO, LOW_GREEN_IF_EQUAL };

/* How pixels get into RAM. */
struct dcs_access {
	u8 madctl;		/* after the chip's XOR register */
	bool wrap;		/* at the end of the window, or drop the rest */
	bool blocked;		/* RAM belongs to the RGB port */
	struct shrink shrink;
	enum low_bit low_bit;
	const u8 *color_table;	/* 32 + 64 + 32 levels, in place of low_bit */
};

/**
 * struct dcs_chip - what sets a DCS chip apart
 * @commands: its own commands, which override the standard ones
 * @family: those that it shares with its relatives; may be NULL
 * @lacks: the standard opcodes that it does not have, as a string; may be NULL
 * @lenient: any other opcode is taken, with any parameters
 * @id: the answer to 04h
 * @id_register: the register that holds it instead, if any
 * @formats: bit n is set if COLMOD n works over SPI
 * @word_pixels: if not 0, an address holds so many pixels of one bit, the leftmost on top
 * @presets: how many curves GAMSET has
 * @gamma_commands: the opcodes that hold gamma, the positive half first; NULL for E0h, E1h
 * @nominal_gamma: the two tables that the glass is made for
 * @slow_reset_asleep: SWRESET delays SLPOUT if it comes asleep
 * @slow_reset_awake: the same if it comes awake
 * @reset_clears_format: COLMOD does not survive SWRESET
 * @slow_to_settle: the wait after SWRESET, SLPIN and SLPOUT is 120 ms, not 5
 * @slpin_to_slpout: the wait between the two
 * @reports_scroll: status reads have the scroll and inversion bits
 * @toggles_diagnosis: each SLPOUT toggles the bits of 0Fh, and does not just set them
 * @read_needs_deselect: only chip select ends a read
 * @read_needs_18_bits: RAM reads need that pixel format
 * @nine_dummy_clocks: RAM reads start with that many, not eight
 * @scrolls_in_partial: VSCSAD works in partial mode
 * @clamps_window: a window's end is pulled into RAM
 * @continue_needs_awake: 3Ch does not work in sleep
 * @continue_skips_row: 3Ch misplaces a first pixel that is in the window's last column
 * @configure: adds what the vendor registers say to the standard settings
 * @curve: works out one polarity's voltages from its table; NULL without such tables
 * @read_register: answers and returns true if @cmd is to be read, not written; may be NULL
 * @locked: does @cmd need an unlocking that has not come? May be NULL
 */
struct dcs_chip {
	const struct dcs_command *commands;
	const struct dcs_command *family;
	const char *lacks;
	bool lenient;
	u8 id[3];
	u8 id_register;
	u8 formats;
	int word_pixels;
	int presets;
	const char *gamma_commands;
	const char *nominal_gamma[2];
	bool slow_reset_asleep, slow_reset_awake, reset_clears_format, slow_to_settle;
	u64 slpin_to_slpout;
	bool reports_scroll, toggles_diagnosis;
	bool read_needs_deselect, read_needs_18_bits, nine_dummy_clocks;
	bool scrolls_in_partial;
	bool clamps_window, continue_needs_awake, continue_skips_row;
	void (*configure)(struct device *dev, struct frame *frame, struct output *output,
			  struct dcs_access *access);
	void (*curve)(struct curve *curve, const u8 *table, bool negative);
	bool (*read_register)(struct device *dev, const struct dcs_command *cmd);
	bool (*locked)(const struct device *dev, const struct dcs_command *cmd);
};

/* A command may not come until @length after @since. */
struct dcs_wait {
	u64 since, length;
	const char *after;
};

enum dcs_phase {
	DCS_IDLE,		/* data is a violation */
	DCS_PARAMS,
	DCS_PIXELS,
	DCS_REPLY,
	DCS_RAM_REPLY,
	DCS_DISCARD,		/* the violation has been counted */
};

struct dcs {
	const struct dcs_command *table[256];
	u8 reg[256][DCS_MAX_PARAMS];
	bool written[256];
	bool awake, display_on, partial, idle, inverted, scrolling, te_on, te_each_line;
	u8 diagnosis;
	u8 unlocked;		/* how far the unlocking has got; the chip defines the values */
	u8 all_pixels;		/* 22h or 23h while that is in force */
	struct dcs_access access;
	struct dcs_wait any_wait, slpout_wait, slpin_wait;

	struct curve curves[2], nominal[2];
	u8 shades[LEVELS];
	u8 gamma_loaded;	/* a bit for each gamma command of the set being loaded */
	bool preset_active;

	/* The open command */
	const struct dcs_command *cmd;
	struct dcs_command unknown;	/* the row for an unlisted opcode on a lenient chip */
	u8 previous;			/* the opcode before, NOP apart */
	enum dcs_phase phase;
	u64 began;
	u8 params[DCS_MAX_PARAMS + 1];	/* or the reply */
	u32 count, executed, reply_bytes;
	bool logged, read_unended;

	/* The window and the pointer, in CASET and PASET terms */
	int left, right, top, bottom, x, y;
	struct shrink_position source;
	bool window_valid, full, skip_row;
	u32 bits;
	int bit_count;
};

/* The pixel format on SPI. */
static inline int dcs_colmod(const struct dcs *d)
{
	return d->reg[DCS_COLMOD][0] & 7;
}

/* The curve that GAMSET picks, from 0. */
static inline int dcs_preset(const struct dcs *d)
{
	return ffs(d->reg[DCS_GAMSET][0]) - 1;
}

/* Of the three rate registers from @first on, for normal, idle and partial mode, the one in use. */
static inline const u8 *dcs_rate(const struct dcs *d, u8 first)
{
	return d->reg[first + (d->idle ? 1 : d->partial ? 2 : 0)];
}

extern const struct decoder dcs_decoder;
extern const struct dcs_command dcs_standard_commands[];

/* open-command.c */
void dcs_flush_log(struct device *dev);
void dcs_reply(struct device *dev, const u8 *bytes, int count, bool dummy_clock);
void dcs_check_wait(struct device *dev, const struct dcs_wait *wait);
void dcs_start_wait(struct device *dev, struct dcs_wait *wait, u64 length, const char *after);
bool dcs_read_picked(struct device *dev, const struct dcs_command *cmd, u8 enable);
bool dcs_in_range(struct device *dev, const char *field, int value, int low, int high);
bool dcs_require(struct device *dev, bool ok, const char *why);

/* commands.c */
void dcs_te_on(struct device *dev);
bool dcs_check_band(struct device *dev, const u8 *params);
bool dcs_check_scroll_start(struct device *dev, const u8 *params);
void dcs_start_scrolling(struct device *dev);

/* settings.c */
void dcs_reset_state(struct device *dev);
void dcs_configure(struct device *dev);
void dcs_scramble(struct device *dev);
void dcs_load_gamma(struct device *dev);
void dcs_load_preset(struct device *dev);
bool dcs_check_format(struct device *dev, const u8 *params);
bool dcs_check_lines(struct device *dev, u8 nl);
void dcs_scan_directions(const u8 *params, struct frame *frame, struct output *output);

/* memory.c */
int dcs_columns(const struct device *dev);
void dcs_set_address(struct device *dev);
void dcs_write_start(struct device *dev);
void dcs_write_continue(struct device *dev);
void dcs_read_start(struct device *dev);
void dcs_read_continue(struct device *dev);
void dcs_pixel_byte(struct device *dev, u8 byte);
u8 dcs_ram_byte(struct device *dev);
u32 dcs_dpi_pixel(const struct device *dev, int index);
void dcs_store_frame(struct device *dev);

#endif
