// SPDX-License-Identifier: GPL-2.0
/* From client pixels to the bytes on the wire. */
#include <kselftest_harness.h>

#include "frames.h"

TEST(formats)
{
	static const struct {
		int cpp;
		u8 in[4];
		enum dbilcd_wire_format format;
		u8 out[3];
		enum dbilcd_order order;
	} cases[] = {
		{ 4, { 0x00, 0x00, 0xff, 0x55 }, DBILCD_RGB565, { 0xf8, 0x00 } },
		{ 4, { 0x56, 0x34, 0x12, 0xff }, DBILCD_RGB565, { 0x11, 0xaa } },
		{ 4, { 0x57, 0x35, 0x13, 0xff }, DBILCD_RGB666, { 0x10, 0x34, 0x54 } },
		{ 4, { 0x56, 0x34, 0x12, 0xff }, DBILCD_RGB444, { 0x01, 0x35 } },
		{ 2, { 0x00, 0xf8 }, DBILCD_RGB565, { 0xf8, 0x00 } },
		{ 2, { 0x10, 0xf8 }, DBILCD_RGB666, { 0xfc, 0x00, 0x84 } },
		{ 1, { 0x80 }, DBILCD_RGB565, { 0x84, 0x10 } },
		{ 4, { 0x12, 0x34, 0x56, 0xff }, DBILCD_RGB565, { 0x11, 0xaa }, DBILCD_ORDER_BGR },
		{ 4, { 0xff, 0x12, 0x34, 0x56 }, DBILCD_RGB565, { 0x11, 0xaa },
		  DBILCD_ORDER_RGB_BE },
		{ 3, { 0x56, 0x34, 0x12 }, DBILCD_RGB565, { 0x11, 0xaa } },
		{ 3, { 0x12, 0x34, 0x56 }, DBILCD_RGB444, { 0x01, 0x35 }, DBILCD_ORDER_BGR },
		{ 2, { 0x11, 0xaa }, DBILCD_RGB565, { 0x11, 0xaa }, DBILCD_ORDER_RGB_BE },
		{ 2, { 0xf8, 0x10 }, DBILCD_RGB666, { 0xfc, 0x00, 0x84 }, DBILCD_ORDER_RGB_BE },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		/* Wide enough for the fast loop and for what is left over. */
		struct dbilcd_frame frame = frame_new(19, 1, cases[i].format);
		u8 row[19 * 4];
		struct dbilcd_source source = {
			row, sizeof(row), cases[i].cpp, .order = cases[i].order,
		};

		for (int x = 0; x < 19; x++)
			memcpy(row + x * cases[i].cpp, cases[i].in, cases[i].cpp);
		dbilcd_convert(&frame, &source, 0, &(struct dbilcd_window){ 0, 0, 19, 1 });
		for (int x = 0; x < 19; x++)
			EXPECT_EQ(0, memcmp(dbilcd_frame_at(&frame, x, 0), cases[i].out,
					    dbilcd_frame_cpp(&frame)));
	}
}

TEST(rotations)
{
	static const u16 picture[] = { '1', '2', '3', '4', '5', '6' };
	static const char * const turned[] = {
		"123456", "415263", "654321", "362514", "142536", "456123", "635241", "321654",
	};

	for (int i = 0; i < 8; i++) {
		int width = (i + i / 4) % 2 ? 2 : 3;
		struct dbilcd_frame frame = frame_new(width, 6 / width, DBILCD_RGB565);
		struct dbilcd_source source = { (const u8 *)picture, 6, 2 };

		dbilcd_convert(&frame, &source, dbilcd_orientation(i % 4 * 90, i / 4),
			       &(struct dbilcd_window){ 0, 0, 3, 2 });
		for (int n = 0; n < 6; n++)
			EXPECT_EQ(turned[i][n], frame.pixels[2 * n + 1]);
	}
}

TEST(pairs_of_12_bits_straddle_rows)
{
	u8 pixels[] = { 0, 0, 0x01, 0x23, 0, 0, 0x04, 0x56, 0, 0, 0x07, 0x89 }, wire[6];
	struct dbilcd_frame frame = { pixels, 2, 3, DBILCD_RGB444 };

	EXPECT_EQ(5, dbilcd_pack(wire, &frame, &(struct dbilcd_window){ 1, 0, 2, 3 }, 0, 3));
	EXPECT_EQ(0, memcmp(wire, "\x12\x34\x56\x78\x90", 5));
}

TEST(overlay_pixels)
{
	static const struct {
		u32 argb;
		struct dbilcd_blend blend;
		u8 out[3];
	} cases[] = {
		{ 0x1fffffff, { 0xffff, true, true }, { 0x00, 0x00, 0x00 } },
		{ 0x20ff8008, { 0xffff, true, true }, { 0xf8, 0x80, 0x0c } },
		{ 0x80804000, { 0xffff, true, true, true }, { 0xf8, 0x84, 0x00 } },
		{ 0x00ff8008, { 0xc000, true }, { 0xf8, 0x84, 0x0c } },
		{ 0x00ff8008, { 0xffff }, { 0xfc, 0x80, 0x08 } },
		{ 0x00ff8008, { 0xffff, .blink_ms = 1000 }, { 0xfc, 0x84, 0x08 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct dbilcd_frame frame = frame_new(1, 1, DBILCD_RGB666);
		struct dbilcd_source source = {
			(const u8 *)&cases[i].argb, 4, 4, NULL, &cases[i].blend,
		};

		dbilcd_convert(&frame, &source, 0, &(struct dbilcd_window){ 0, 0, 1, 1 });
		EXPECT_EQ(0, memcmp(frame.pixels, cases[i].out, 3));
	}
}

TEST(monochrome_pixels_share_a_word)
{
	static const u32 picture[17] = { 0xffffff, 0x7f7f7f, 0x00ff00, 0xff0000, [16] = 0x808080 };
	struct dbilcd_source source = { (const u8 *)picture, sizeof(picture), 4 };
	struct dbilcd_window all = { 0, 0, 17, 1 }, some = { 1, 0, 4, 1 };
	u8 bits[4] = { }, nibbles[12] = { };
	struct dbilcd_frame mono = { bits, 2, 1, DBILCD_RGB565, .packed = 16, .columns = 17 };
	struct dbilcd_frame grey = { nibbles, 6, 1, DBILCD_RGB444, .packed = 3, .columns = 17 };

	dbilcd_convert(&mono, &source, 0, &all);
	EXPECT_EQ(2, dbilcd_frame_part(&mono, 0, &all).x2);
	EXPECT_EQ(0, memcmp(bits, "\xa0\x00\x80\x00", 4));

	dbilcd_convert(&grey, &source, 0, &some);
	EXPECT_EQ(2, dbilcd_frame_part(&grey, 0, &some).x2);
	EXPECT_EQ(0, memcmp(nibbles, "\x00\x79\x04\x00", 4));
}

/* A picture that notes how it is read. */
struct watched {
	const u8 *bytes;
	bool *seen;
	size_t end;
	unsigned int reads;
	bool backwards;
};

static void watched_read(void *context, void *dst, size_t offset, size_t bytes)
{
	struct watched *watched = context;

	watched->backwards |= offset < watched->end;
	watched->end = offset + bytes;
	watched->reads++;
	memset(watched->seen + offset, true, bytes);
	memcpy(dst, watched->bytes + offset, bytes);
}

/* Converts @count clips directly and by strips. The first is the whole picture if it is alone. */
static const char *strips_fault(struct dbilcd_frame direct, struct dbilcd_source source,
				unsigned int orientation, int width, int height, int count)
{
	/* With padding, the runs of two rows never adjoin. */
	size_t pitch = width * source.cpp + 3, size = pitch * height;
	size_t frame_size = direct.width * direct.height * dbilcd_frame_cpp(&direct);
	u8 *bytes = malloc(size);
	bool *needed = calloc(size, 1);
	struct watched watched = { bytes, calloc(size, 1) };
	struct dbilcd_reader reader = { malloc(DBILCD_STRIP_BYTES), watched_read, &watched };
	struct dbilcd_frame strips = direct;
	struct dbilcd_clips clips = { };
	unsigned int runs = 0;

	for (size_t i = 0; i < size; i++)
		bytes[i] = random();
	source.pitch = pitch;
	source.pixels = bytes;
	direct.pixels = calloc(frame_size, 1);
	strips.pixels = calloc(frame_size, 1);

	for (int i = 0; i < count; i++) {
		int x = random() % width, y = random() % height;
		struct dbilcd_window clip = {
			x, y, min(x + 1 + random() % (width / 3), width),
			y + 1 + random() % (height - y),
		};

		if (count == 1)
			clip = (struct dbilcd_window){ 0, 0, width, height };
		dbilcd_clips_add(&clips, clip);
		dbilcd_convert(&direct, &source, orientation, &clip);
		for (y = clip.y1; y < clip.y2; y++)
			memset(needed + y * pitch + clip.x1 * source.cpp, true,
			       (clip.x2 - clip.x1) * source.cpp);
	}

	source.pixels = NULL;
	dbilcd_convert_strips(&strips, &source, orientation, &clips, &reader);

	for (size_t i = 0; i < size; i++) {
		if (needed[i] && !watched.seen[i])
			return "a damaged byte was not read";
		runs += needed[i] && (!i || !needed[i - 1]);
	}
	if (watched.backwards)
		return "a byte was read twice, or out of order";
	if (count > DBILCD_MAX_CLIPS)
		return "";
	if (memcmp(needed, watched.seen, size))
		return "an undamaged byte was read";
	if (watched.reads != runs)
		return "a run was read in pieces";

	return memcmp(direct.pixels, strips.pixels, frame_size) ? "the frames differ" : "";
}

TEST(strips_are_read_once_in_order_and_convert_alike)
{
	static const struct dbilcd_blend blend = { 0xffff, true, true, true };
	static const int counts[] = { 1, 2, 7, DBILCD_MAX_CLIPS, 3 * DBILCD_MAX_CLIPS };
	static struct dbilcd_lut lut;
	/* The last is so wide that fewer rows fit in a strip. */
	static const struct {
		int width, height, cpp;
		enum dbilcd_wire_format format;
		int packed;
		const struct dbilcd_lut *lut;
		const struct dbilcd_blend *blend;
	} kinds[] = {
		{ 53, 41, 4, DBILCD_RGB565, 1 },
		{ 53, 41, 2, DBILCD_RGB565, 1 },
		{ 53, 41, 3, DBILCD_RGB565, 1 },
		{ 53, 41, 1, DBILCD_RGB565, 1, &lut },
		{ 53, 41, 4, DBILCD_RGB666, 1, &lut },
		{ 53, 41, 2, DBILCD_RGB444, 1 },
		{ 53, 41, 4, DBILCD_RGB666, 1, NULL, &blend },
		{ 53, 41, 2, DBILCD_RGB666, 1, NULL, &blend },
		{ 53, 41, 4, DBILCD_RGB444, 3 },
		{ 53, 41, 2, DBILCD_RGB565, 16 },
		{ DBILCD_MAX_WIDTH, 20, 4, DBILCD_RGB565, 1 },
	};

	for (int i = 0; i < 3 * DBILCD_LUT_SIZE; i++)
		lut.rgb[i / 3][i % 3] = random();

	for (size_t i = 0; i < ARRAY_SIZE(kinds) * 8; i++) {
		typeof(*kinds) kind = kinds[i / 8];
		unsigned int orientation = i % 8;
		int columns = orientation & DBILCD_SWAP_XY ? kind.height : kind.width;
		struct dbilcd_source source = { NULL, 0, kind.cpp, kind.lut, kind.blend };
		struct dbilcd_frame frame = {
			NULL, DIV_ROUND_UP(columns, kind.packed),
			kind.width * kind.height / columns, kind.format,
			.packed = kind.packed, .columns = columns,
		};

		for (size_t n = 0; n < ARRAY_SIZE(counts); n++) {
			const char *fault = strips_fault(frame, source, orientation, kind.width,
							 kind.height, counts[n]);

			ASSERT_STREQ("", fault)
				TH_LOG("kind %zu, orientation %u, %d clips", i / 8, orientation,
				       counts[n]);
		}
	}
}

TEST_HARNESS_MAIN
