// SPDX-License-Identifier: GPL-2.0
/*
 * The inner loops in NEON, for arm64 and ARMv7. The compiler may use vector
 * registers anywhere in this file, so it is the callers who borrow them.
 */

#include "neon.h"

/* sparse knows neither the vector types nor the built-ins. */
#ifndef __CHECKER__

#include "compat/intrinsics.h"

/* Sixteen pixels. */
struct dbilcd_channels {
	uint8x16_t r, g, b;
};

/* A &struct dbilcd_lut, with each channel on its own. */
struct dbilcd_tables {
	u8 r[DBILCD_LUT_SIZE], g[DBILCD_LUT_SIZE], b[DBILCD_LUT_SIZE];
};

/* What a copy of the template is made for. */
struct dbilcd_kind {
	int cpp;
	bool bgr;
	const struct dbilcd_tables *tables;
	enum dbilcd_wire_format format;
};

static __always_inline struct dbilcd_channels dbilcd_load(const u8 *src, struct dbilcd_kind kind)
{
	struct dbilcd_channels c;

	if (kind.cpp == 4) {
		uint8x16x4_t v = vld4q_u8(src);

		c = (struct dbilcd_channels){ v.val[2], v.val[1], v.val[0] };
	} else if (kind.cpp == 3) {
		uint8x16x3_t v = vld3q_u8(src);

		c = (struct dbilcd_channels){ v.val[2], v.val[1], v.val[0] };
	} else if (kind.cpp == 2) {
		uint8x16x2_t v = vld2q_u8(src);

		c.r = v.val[1];
		c.g = vsriq_n_u8(vshlq_n_u8(v.val[1], 5), v.val[0], 3);
		c.b = vshlq_n_u8(v.val[0], 3);
		/* Each channel's top bits fill its low ones, unless those are dropped again. */
		if (kind.tables || kind.format == DBILCD_RGB666) {
			c.r = vsriq_n_u8(c.r, c.r, 5);
			c.g = vsriq_n_u8(c.g, c.g, 6);
			c.b = vsriq_n_u8(c.b, c.b, 5);
		}
	} else {
		c.r = vld1q_u8(src);
		c.g = c.r;
		c.b = c.r;
	}

	return kind.bgr ? (struct dbilcd_channels){ c.b, c.g, c.r } : c;
}

static __always_inline uint8x16_t dbilcd_reverse(uint8x16_t v)
{
	v = vrev64q_u8(v);

	return vextq_u8(v, v, 8);
}

static __always_inline uint8x16_t dbilcd_map(const u8 *table, uint8x16_t level)
{
#if DBILCD_NEON_HAS_LUT
	/* An instruction covers 64 entries, and leaves the lanes that are beyond them. */
	uint8x16_t v = vqtbl4q_u8(vld1q_u8_x4(table), level);

	v = vqtbx4q_u8(v, vld1q_u8_x4(table + 64), vsubq_u8(level, vdupq_n_u8(64)));
	v = vqtbx4q_u8(v, vld1q_u8_x4(table + 128), vsubq_u8(level, vdupq_n_u8(128)));
	level = vqtbx4q_u8(v, vld1q_u8_x4(table + 192), vsubq_u8(level, vdupq_n_u8(192)));
#endif
	return level;
}

static __always_inline void dbilcd_store(u8 *dst, struct dbilcd_channels c, struct dbilcd_kind kind)
{
	uint8x16_t six = vdupq_n_u8(0xfc);

	if (kind.tables) {
		c.r = dbilcd_map(kind.tables->r, c.r);
		c.g = dbilcd_map(kind.tables->g, c.g);
		c.b = dbilcd_map(kind.tables->b, c.b);
	}

	if (kind.format == DBILCD_RGB565) {
		uint8x16x2_t v = { { vsriq_n_u8(c.r, c.g, 5),
				     vsriq_n_u8(vshlq_n_u8(c.g, 3), c.b, 3) } };

		vst2q_u8(dst, v);
	} else if (kind.format == DBILCD_RGB666) {
		uint8x16x3_t v = { { vandq_u8(c.r, six), vandq_u8(c.g, six), vandq_u8(c.b, six) } };

		vst3q_u8(dst, v);
	} else {
		uint8x16x2_t v = { { vshrq_n_u8(c.r, 4), vsriq_n_u8(c.g, c.b, 4) } };

		vst2q_u8(dst, v);
	}
}

static __always_inline void dbilcd_straight(const struct dbilcd_blit *blit, struct dbilcd_kind kind)
{
	unsigned int bytes = DBILCD_NEON_COLUMNS * dbilcd_format_cpp(kind.format), y;
	long step = DBILCD_NEON_COLUMNS * blit->step_x, lowest = step < 0 ? step + kind.cpp : 0;

	for (y = 0; y < blit->height; y++) {
		const u8 *src = blit->src + (long)y * blit->step_y + lowest;
		u8 *dst = blit->dst + (long)y * blit->pitch;
		const u8 *end = dst + blit->width * dbilcd_format_cpp(kind.format);

		for (; dst < end; src += step, dst += bytes) {
			struct dbilcd_channels c = dbilcd_load(src, kind);

			if (unlikely(step < 0)) {
				c.r = dbilcd_reverse(c.r);
				c.g = dbilcd_reverse(c.g);
				c.b = dbilcd_reverse(c.b);
			}
			dbilcd_store(dst, c, kind);
		}
	}
}

/* Four rows of the frame, still in the picture's format. */
struct dbilcd_tile {
	u8 row[DBILCD_NEON_ROWS][DBILCD_NEON_COLUMNS * 4] __aligned(8);
};

/* Four pixels in the lanes of a vector. Those of 16 bits are widened, so that one path serves. */
static __always_inline uint32x4_t dbilcd_get_lanes(const u8 *src, int cpp)
{
	return cpp == 4 ? vreinterpretq_u32_u8(vld1q_u8(src)) :
			  vmovl_u16(vreinterpret_u16_u8(vld1_u8(src)));
}

static __always_inline void dbilcd_put_lanes(u8 *dst, uint32x4_t v, int cpp)
{
	if (cpp == 4)
		vst1q_u8(dst, vreinterpretq_u8_u32(v));
	else
		vst1_u8(dst, vreinterpret_u8_u16(vmovn_u32(v)));
}

/* Fills four columns of a tile, from @x on, out of four rows of the picture. */
static __always_inline void dbilcd_transpose(struct dbilcd_tile *tile, unsigned int x,
					     const u8 *src, long step, int cpp)
{
	uint32x4x2_t even, odd, top, bottom;

	even = vzipq_u32(dbilcd_get_lanes(src, cpp), dbilcd_get_lanes(src + 2 * step, cpp));
	odd = vzipq_u32(dbilcd_get_lanes(src + step, cpp), dbilcd_get_lanes(src + 3 * step, cpp));
	top = vzipq_u32(even.val[0], odd.val[0]);
	bottom = vzipq_u32(even.val[1], odd.val[1]);

	dbilcd_put_lanes(tile->row[0] + x * cpp, top.val[0], cpp);
	dbilcd_put_lanes(tile->row[1] + x * cpp, top.val[1], cpp);
	dbilcd_put_lanes(tile->row[2] + x * cpp, bottom.val[0], cpp);
	dbilcd_put_lanes(tile->row[3] + x * cpp, bottom.val[1], cpp);
}

static __always_inline void dbilcd_gather(struct dbilcd_tile *tile, const u8 *src, long step,
					  int cpp)
{
	unsigned int x, y;

	if (cpp % 2) {
		for (x = 0; x < DBILCD_NEON_COLUMNS; x++, src += step)
#pragma GCC unroll 4
			for (y = 0; y < DBILCD_NEON_ROWS; y++)
				__builtin_memcpy(tile->row[y] + x * cpp, src + y * cpp, cpp);
		return;
	}

	dbilcd_transpose(tile, 0, src, step, cpp);
	dbilcd_transpose(tile, 4, src + 4 * step, step, cpp);
	dbilcd_transpose(tile, 8, src + 8 * step, step, cpp);
	dbilcd_transpose(tile, 12, src + 12 * step, step, cpp);
}

/* Tiles go down the frame before they go across, so each line of the picture is fetched once. */
static __always_inline void dbilcd_turned(const struct dbilcd_blit *blit, struct dbilcd_tile *tile,
					  struct dbilcd_kind kind)
{
	long step = blit->step_x, pitch = blit->pitch;
	unsigned int x, y;

	for (x = 0; x < blit->width; x += DBILCD_NEON_COLUMNS) {
		const u8 *src = blit->src + (long)x * step, *end = src + blit->height * kind.cpp;
		u8 *dst = blit->dst + x * dbilcd_format_cpp(kind.format);

		for (; src < end; src += DBILCD_NEON_ROWS * kind.cpp) {
			if (kind.cpp == 4)
				dbilcd_gather(tile, src, step, 4);
			else if (kind.cpp == 3)
				dbilcd_gather(tile, src, step, 3);
			else if (kind.cpp == 2)
				dbilcd_gather(tile, src, step, 2);
			else
				dbilcd_gather(tile, src, step, 1);

#pragma GCC unroll 4
			for (y = 0; y < DBILCD_NEON_ROWS; y++, dst += pitch)
				dbilcd_store(dst, dbilcd_load(tile->row[y], kind), kind);
		}
	}
}

/* The template: what is constant in a call costs nothing in its loops. */
static __always_inline void dbilcd_sixteens(const struct dbilcd_blit *blit,
					    struct dbilcd_tile *tile, struct dbilcd_kind kind)
{
	if (dbilcd_blit_is_turned(blit))
		dbilcd_turned(blit, tile, kind);
	else
		dbilcd_straight(blit, kind);
}

static noinline void dbilcd_sixteens_any(const struct dbilcd_blit *blit, struct dbilcd_tile *tile,
					 const struct dbilcd_tables *tables)
{
	const struct dbilcd_source *source = blit->source;
	struct dbilcd_kind kind = {
		source->cpp, source->order == DBILCD_ORDER_BGR, tables, blit->format,
	};

	dbilcd_sixteens(blit, tile, kind);
}

static noinline void dbilcd_sixteens_lut(const struct dbilcd_blit *blit, struct dbilcd_tile *tile)
{
	struct dbilcd_tables tables;
	unsigned int i;

	for (i = 0; i < DBILCD_LUT_SIZE; i += 16) {
		uint8x16x3_t v = vld3q_u8(blit->source->lut->rgb[i]);

		vst1q_u8(tables.r + i, v.val[0]);
		vst1q_u8(tables.g + i, v.val[1]);
		vst1q_u8(tables.b + i, v.val[2]);
	}

	dbilcd_sixteens_any(blit, tile, &tables);
}

/**
 * dbilcd_neon_blit() - as dbilcd_blit(), for a little-endian picture
 * @blit: a multiple of %DBILCD_NEON_COLUMNS wide, with a positive &dbilcd_blit.step_y.
 *	If it is turned, a multiple of %DBILCD_NEON_ROWS high.
 */
void dbilcd_neon_blit(const struct dbilcd_blit *blit)
{
	const struct dbilcd_source *source = blit->source;
	bool plain = source->order == DBILCD_ORDER_RGB && !source->lut;
	enum dbilcd_wire_format format = blit->format;
	struct dbilcd_tile tile;

	if (plain && source->cpp == 4 && format == DBILCD_RGB565)
		dbilcd_sixteens(blit, &tile, (struct dbilcd_kind){ 4, .format = DBILCD_RGB565 });
	else if (plain && source->cpp == 4 && format == DBILCD_RGB666)
		dbilcd_sixteens(blit, &tile, (struct dbilcd_kind){ 4, .format = DBILCD_RGB666 });
	else if (plain && source->cpp == 4)
		dbilcd_sixteens(blit, &tile, (struct dbilcd_kind){ 4, .format = DBILCD_RGB444 });
	else if (plain && source->cpp == 2 && format == DBILCD_RGB565)
		dbilcd_sixteens(blit, &tile, (struct dbilcd_kind){ 2, .format = DBILCD_RGB565 });
	else if (DBILCD_NEON_HAS_LUT && source->lut)
		dbilcd_sixteens_lut(blit, &tile);
	else
		dbilcd_sixteens_any(blit, &tile, NULL);
}

/* A lane for each of the cells from @cell to @cell + 3, which is 0 if the cell is unchanged. */
static __always_inline uint16x4_t dbilcd_differ(const u8 *old, const u8 *new, unsigned int cell,
						unsigned int cpp)
{
	const u32 *a = (const u32 *)old + cell * cpp, *b = (const u32 *)new + cell * cpp;
	uint32x4_t bits;

	if (cpp == 2) {
		uint32x4x2_t u = vld2q_u32(a), v = vld2q_u32(b);

		bits = (u.val[0] ^ v.val[0]) | (u.val[1] ^ v.val[1]);
	} else {
		uint32x4x3_t u = vld3q_u32(a), v = vld3q_u32(b);

		bits = (u.val[0] ^ v.val[0]) | (u.val[1] ^ v.val[1]) | (u.val[2] ^ v.val[2]);
	}

	return vqmovn_u32(bits);
}

static __always_inline void dbilcd_mark_cells(u8 *cells, u8 bit, const u8 *old, const u8 *new,
					      unsigned int count, unsigned int cpp)
{
	unsigned int i;

	for (i = 0; i < count; i += DBILCD_NEON_CELLS) {
		/* The last round overlaps the one before. */
		unsigned int first = i + DBILCD_NEON_CELLS > count ? count - DBILCD_NEON_CELLS : i;
		const u8 *a = old + first * 4 * cpp, *b = new + first * 4 * cpp;
		uint16x8_t low = vcombine_u16(dbilcd_differ(a, b, 0, cpp),
					      dbilcd_differ(a, b, 4, cpp));
		uint16x8_t high = vcombine_u16(dbilcd_differ(a, b, 8, cpp),
					       dbilcd_differ(a, b, 12, cpp));
		uint8x16_t v = vcombine_u8(vqmovn_u16(low), vqmovn_u16(high));

		vst1q_u8(cells + first, vld1q_u8(cells + first) | (vtstq_u8(v, v) & bit));
	}
}

/**
 * dbilcd_neon_mark() - compare two rows, in cells of 4 pixels
 * @cells: a byte for each cell
 * @bit: is set in those that differ
 * @old: one row
 * @new: the other
 * @count: of cells; at least %DBILCD_NEON_CELLS
 * @cpp: bytes in a pixel, 2 or 3
 */
void dbilcd_neon_mark(u8 *cells, u8 bit, const u8 *old, const u8 *new, unsigned int count,
		      unsigned int cpp)
{
	if (cpp == 2)
		dbilcd_mark_cells(cells, bit, old, new, count, 2);
	else
		dbilcd_mark_cells(cells, bit, old, new, count, 3);
}

/**
 * dbilcd_neon_pack444() - put each two pixels of an RGB444 frame into three bytes
 * @dst: the destination
 * @src: the pixels
 * @count: how many; a multiple of %DBILCD_NEON_PACK
 */
void dbilcd_neon_pack444(u8 *dst, const u8 *src, unsigned int count)
{
	const u8 *end = src + 2 * count;

	for (; src < end; src += 2 * DBILCD_NEON_PACK, dst += 3 * DBILCD_NEON_PACK / 2) {
		uint8x16x4_t v = vld4q_u8(src);
		uint8x16x3_t wire = { { vsriq_n_u8(vshlq_n_u8(v.val[0], 4), v.val[1], 4),
					vsliq_n_u8(v.val[2], v.val[1], 4), v.val[3] } };

		vst3q_u8(dst, wire);
	}
}

/**
 * dbilcd_neon_reduce444() - as dbilcd_neon_pack444(), from the top bits of RGB565 pixels
 * @dst: the destination
 * @src: the pixels
 * @count: how many; a multiple of %DBILCD_NEON_PACK
 */
void dbilcd_neon_reduce444(u8 *dst, const u8 *src, unsigned int count)
{
	const u8 *end = src + 2 * count;

	for (; src < end; src += 2 * DBILCD_NEON_PACK, dst += 3 * DBILCD_NEON_PACK / 2) {
		uint8x16x4_t v = vld4q_u8(src);
		/* Each channel at the top of a byte, as red already is. */
		uint8x16_t g0 = vsriq_n_u8(vshlq_n_u8(v.val[0], 5), v.val[1], 3);
		uint8x16_t g1 = vsriq_n_u8(vshlq_n_u8(v.val[2], 5), v.val[3], 3);
		uint8x16_t b0 = vshlq_n_u8(v.val[1], 3), b1 = vshlq_n_u8(v.val[3], 3);
		uint8x16x3_t wire = { { vsriq_n_u8(v.val[0], g0, 4), vsriq_n_u8(b0, v.val[2], 4),
					vsriq_n_u8(g1, b1, 4) } };

		vst3q_u8(dst, wire);
	}
}

#endif
