// SPDX-License-Identifier: GPL-2.0
/*
 * The fast paths against plain arithmetic, on seeded cases. On the host this
 * runs the scalar paths; ../neon/ builds it for a guest, where NEON runs too.
 */
#include <kselftest_harness.h>

#include "frames.h"

#define MAX_SIDE	80
#define ROOM		(MAX_SIDE * (MAX_SIDE * 4 + 8))

static u8 noise[2 * ROOM];

FIXTURE(paths) {
};

FIXTURE_VARIANT(paths) {
	bool neon;
};

FIXTURE_VARIANT_ADD(paths, scalar) { false };

#ifdef CONFIG_KERNEL_MODE_NEON
FIXTURE_VARIANT_ADD(paths, neon) { true };
#endif

struct neon_state neon_state;

FIXTURE_SETUP(paths)
{
	neon_state.present = variant->neon;
	srandom(1);
	for (size_t i = 0; i < sizeof(noise); i++)
		noise[i] = random();
}

FIXTURE_TEARDOWN(paths)
{
	EXPECT_EQ(variant->neon, neon_state.begun > 0);
	EXPECT_EQ(neon_state.begun, neon_state.ended);
}

static unsigned int between(unsigned int low, unsigned int high)
{
	return low + random() % (high - low + 1);
}

static void expected_pixel(u8 *out, const u8 *in, const struct dbilcd_source *source,
			   enum dbilcd_wire_format format)
{
	bool big = source->order == DBILCD_ORDER_RGB_BE;
	unsigned int rgb[3], word;

	if (source->cpp == 2) {
		word = in[!big] << 8 | in[big];
		rgb[0] = word / 2048 * 33 / 4;
		rgb[1] = word / 32 % 64 * 65 / 16;
		rgb[2] = word % 32 * 33 / 4;
	}
	for (int i = 0; i < 3; i++) {
		if (source->cpp == 1)
			rgb[i] = *in;
		else if (source->cpp > 2)
			rgb[i] = in[source->order == DBILCD_ORDER_RGB ? 2 - i : i + big];
		if (source->lut)
			rgb[i] = source->lut->rgb[rgb[i]][i];
		if (format == DBILCD_RGB666)
			out[i] = rgb[i] / 4 * 4;
	}

	if (format != DBILCD_RGB666) {
		word = format == DBILCD_RGB565 ? rgb[0] / 8 * 2048 + rgb[1] / 4 * 32 + rgb[2] / 8 :
						 rgb[0] / 16 * 256 + rgb[1] / 16 * 16 + rgb[2] / 16;
		out[0] = word >> 8;
		out[1] = word;
	}
}

/* Converts @columns by @rows of the glass, and checks those and every byte around them. */
static bool converts(struct dbilcd_source source, enum dbilcd_wire_format format,
		     unsigned int orientation, unsigned int columns, unsigned int rows)
{
	unsigned int left = between(0, 3), top = between(0, 1);
	struct dbilcd_frame frame = {
		NULL, left + columns + between(0, 1), top + rows + between(0, 1), format,
	};
	bool swap = orientation & DBILCD_SWAP_XY;
	unsigned int width = swap ? frame.height : frame.width;
	unsigned int height = swap ? frame.width : frame.height;
	struct dbilcd_window clip = { left, top, left + columns, top + rows };
	size_t size = frame.width * frame.height * dbilcd_frame_cpp(&frame), bytes;
	unsigned int offset = between(0, 15);
	struct dbilcd_frame expected = frame;
	u8 *picture;
	bool same;

	if (swap)
		clip = (struct dbilcd_window){ clip.y1, clip.x1, clip.y2, clip.x2 };

	/* No byte follows the last pixel, so the sanitizer sees a read beyond it. */
	source.pitch = width * source.cpp + between(0, 7);
	bytes = offset + (height - 1) * source.pitch + width * source.cpp;
	picture = memcpy(malloc(bytes), noise + between(0, ROOM), bytes);
	source.pixels = picture + offset;
	frame.pixels = memcpy(malloc(size), noise, size);
	expected.pixels = memcpy(malloc(size), noise, size);

	for (unsigned int y = clip.y1; y < clip.y2; y++) {
		for (unsigned int x = clip.x1; x < clip.x2; x++) {
			unsigned int column = swap ? y : x, row = swap ? x : y;

			if (orientation & DBILCD_FLIP_X)
				column = frame.width - 1 - column;
			if (orientation & DBILCD_FLIP_Y)
				row = frame.height - 1 - row;
			expected_pixel(dbilcd_frame_at(&expected, column, row),
				       source.pixels + y * source.pitch + x * source.cpp, &source,
				       format);
		}
	}

	dbilcd_convert(&frame, &source, orientation, &clip);
	same = !memcmp(frame.pixels, expected.pixels, size);
	free(picture);
	free(frame.pixels);
	free(expected.pixels);

	return same;
}

TEST_F(paths, every_pair_converts_at_every_rotation_and_width)
{
	static const struct dbilcd_source sources[] = {
		{ .cpp = 4 }, { .cpp = 4, .order = DBILCD_ORDER_BGR },
		{ .cpp = 4, .order = DBILCD_ORDER_RGB_BE },
		{ .cpp = 3 }, { .cpp = 3, .order = DBILCD_ORDER_BGR },
		{ .cpp = 2 }, { .cpp = 2, .order = DBILCD_ORDER_RGB_BE },
		{ .cpp = 1 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(sources) * 2 * 3 * 8; i++) {
		unsigned int orientation = i % 8, format = i / 8 % 3;
		struct dbilcd_source source = sources[i / 48];

		source.lut = i / 24 % 2 ? (const struct dbilcd_lut *)(noise + i) : NULL;

		/* Each remainder of a vector, and then enough for several stretches each way. */
		for (unsigned int columns = 1; columns <= 33; columns++) {
			bool large = columns == 33;

			ASSERT_TRUE(converts(source, format, orientation,
					     large ? between(68, 75) : columns,
					     large ? between(17, 23) : between(1, 6)))
				TH_LOG("source %u, table %d, format %u, orientation %u, %u columns",
				       i / 48, !!source.lut, format, orientation, columns);
		}
	}
}

TEST_F(paths, runs_of_12_bits_pack_from_any_pixel)
{
	for (unsigned int width = 1; width <= MAX_SIDE; width++) {
		for (unsigned int round = 0; round < 8; round++) {
			/* Half of them from RGB565, as under wire_format=auto. */
			static const int shifts[][3] = { { 8, 4, 0 }, { 12, 7, 1 } };
			unsigned int x = round / 2, reduced = round % 2;
			struct dbilcd_frame frame = frame_new(x + width, 5, DBILCD_RGB565);
			struct dbilcd_window window = { x, 1, x + width, 5 };
			unsigned int first = between(0, width - 1) & ~1;
			unsigned int count = 4 * width - first - between(0, 1);
			u8 wire[6 * MAX_SIDE + 1], expected[sizeof(wire)];

			frame.format = reduced ? DBILCD_RGB565 : DBILCD_RGB444;
			frame.reduced = reduced;
			for (unsigned int i = 0; i < 10 * frame.width; i++)
				frame.pixels[i] = random() % (i % 2 || reduced ? 256 : 16);
			memset(wire, 0xa5, sizeof(wire));
			memset(expected, 0xa5, sizeof(wire));

			for (unsigned int i = 0; i < 3 * count; i++) {
				unsigned int n = first + i / 3;
				const u8 *pixel = dbilcd_frame_at(&frame, x + n % width,
								  1 + n / width);
				u16 word = pixel[0] << 8 | pixel[1];
				u8 nibble = word >> shifts[reduced][i % 3] & 0xf;

				expected[i / 2] = i % 2 ? expected[i / 2] | nibble : nibble << 4;
			}

			ASSERT_EQ((3 * count + 1) / 2,
				  dbilcd_pack(wire, &frame, &window, first, count));
			ASSERT_EQ(0, memcmp(wire, expected, sizeof(wire)))
				TH_LOG("%u columns from %u", width, x);
			free(frame.pixels);
		}
	}
}

/* Plans for 8 rows, and checks that the result is @window alone. */
static bool plans(const struct dbilcd_frame *old, const struct dbilcd_frame *new,
		  struct dbilcd_window window)
{
	struct dbilcd_diff diff = { .old = old, .new = new, .window_cost = 180 };
	static struct dbilcd_plan plan;

	dbilcd_plan(&plan, &diff, &(struct dbilcd_span){ 0, 8 }, 1);

	return plan.count == 1 && !memcmp(plan.windows, &window, sizeof(window));
}

TEST_F(paths, one_changed_bit_is_found_in_any_byte)
{
	static const unsigned int widths[] = { 3, 63, 64, 65, 70, 135 };

	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(widths); i++) {
		unsigned int width = widths[i / 2];
		enum dbilcd_wire_format format = i % 2 ? DBILCD_RGB666 : DBILCD_RGB565;
		struct dbilcd_frame new = frame_new(width, 8, format);
		struct dbilcd_frame old = { noise + i, width, 8, format };
		unsigned int cpp = dbilcd_frame_cpp(&new);

		memcpy(new.pixels, old.pixels, width * 8 * cpp);
		for (unsigned int byte = 0; byte < width * cpp; byte++) {
			unsigned int x = byte / cpp / 4 * 4, y = between(0, 7);
			u8 bit = BIT(between(0, 7));

			dbilcd_frame_at(&new, 0, y)[byte] ^= bit;
			ASSERT_TRUE(plans(&old, &new,
					  (struct dbilcd_window){ x, y, min(x + 4, width), y + 1 }))
				TH_LOG("byte %u of %u by %u", byte, width, cpp);
			dbilcd_frame_at(&new, 0, y)[byte] ^= bit;
		}

		/* Rows are left unread only once they can add nothing. */
		frame_touch(&new, 0, 0, width, 1);
		frame_touch(&new, 0, 3, 1, 1);
		ASSERT_TRUE(plans(&old, &new, (struct dbilcd_window){ 0, 0, width, 4 }));
		frame_touch(&new, 0, 7, 1, 1);
		ASSERT_TRUE(plans(&old, &new, (struct dbilcd_window){ 0, 0, width, 8 }));
	}
}

TEST_HARNESS_MAIN
